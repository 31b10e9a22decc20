// Has the browser encode a canvas's pictures as a video. It takes as long as they take to draw, and drops none.
import { mp4 } from 'mp4.js';
import { videoFrame } from 'video-frame.js';

/** @import { Track } from 'mp4.js' */

export const frameRate = 30;
const frameMicroseconds = 1e6 / frameRate;

// H.264's constrained baseline at level 4, which holds 1080p. Every player has it, and it never reorders frames.
const codec = 'avc1.42e028';

// Enough to keep thin lines and text sharp: 12 Mbit/s at 1080p.
const bitsPerPixel = 0.2;

// A key frame each second lets a player seek.
const keyInterval = frameRate;

// The pictures that may wait for the encoder, at 3 MB each.
const waitingMax = 4;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} count The frames.
 * @param {(frame: number) => void} draw Draws one on the canvas.
 * @param {AbortSignal} signal
 * @returns {Promise<Blob>} An MP4 file.
 */
export async function encodeVideo(canvas, count, draw, signal) {
  const { width, height } = canvas;
  const config = { codec, width, height, framerate: frameRate, bitrate: bitsPerPixel * width * height * frameRate };
  if (!globalThis.VideoEncoder || !(await VideoEncoder.isConfigSupported(config)).supported) {
    throw new Error('this browser offers this page no H.264 encoder. Open it from a file in Chrome or Edge.');
  }

  /** @type {Track} */
  const track = { width, height, rate: frameRate, description: new Uint8Array(), colours: {}, frames: [] };
  const failure = new AbortController();
  const encoder = new VideoEncoder({
    output: (chunk, metadata) => keep(track, chunk, metadata?.decoderConfig),
    error: (error) => failure.abort(error),
  });
  try {
    encoder.configure(config);
    for (let i = 0; i < count; i++) {
      draw(i);
      const frame = videoFrame(canvas, i * frameMicroseconds, frameMicroseconds);
      encoder.encode(frame, { keyFrame: i % keyInterval === 0 });
      frame.close();
      do {
        await breathe(encoder);
        [signal, failure.signal].forEach((each) => each.throwIfAborted());
      } while (encoder.encodeQueueSize > waitingMax);
    }
    await encoder.flush();
    signal.throwIfAborted();
  } finally {
    if (encoder.state !== 'closed') encoder.close();
  }
  if (track.frames.length !== count) throw new Error(`the browser encoded ${track.frames.length} of ${count} frames.`);
  return mp4(track);
}

/**
 * @param {Track} track
 * @param {EncodedVideoChunk} chunk
 * @param {VideoDecoderConfig} [config] It comes with the first.
 */
function keep(track, chunk, config) {
  const bytes = new Uint8Array(chunk.byteLength);
  chunk.copyTo(bytes);
  track.frames.push({ bytes, isKey: chunk.type === 'key' });
  if (!config?.description) return;
  const { description, colorSpace = {} } = config;
  track.colours = colorSpace;
  track.description = ArrayBuffer.isView(description)
    ? new Uint8Array(description.buffer, description.byteOffset, description.byteLength)
    : new Uint8Array(description);
}

/**
 * Lets the page take input, and the encoder catch up. A message is not slowed in a hidden tab, as a timer is.
 * @param {VideoEncoder} encoder
 * @returns {Promise<unknown>}
 */
function breathe(encoder) {
  return new Promise((resolve) => {
    if (encoder.encodeQueueSize > waitingMax) {
      encoder.addEventListener('dequeue', resolve, { once: true });
    } else {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    }
  });
}
