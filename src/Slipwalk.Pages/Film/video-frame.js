// A canvas's picture in the colours of ordinary video: BT.709, in the limited range. Left to itself a browser may use
// the full range, and a player that ignores that flag shows all pale ground as white.

/** @type {VideoColorSpaceInit} */
const colorSpace = { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false };

// BT.709's shares of red, green and blue in the luma.
const [redShare, greenShare, blueShare] = [0.2126, 0.7152, 0.0722];

// The levels of black and of no colour, and the factors from the canvas's 255 levels to the limited range.
const [black, neutral] = [16, 128];
const [lumaScale, chromaScale] = [219 / 255, 224 / 255];

// The bytes of a canvas's pixel, and the pixels that share a colour: two by two.
const pixelBytes = 4;
const sharing = 4;

/**
 * @param {HTMLCanvasElement} canvas With an even width and height.
 * @param {number} timestamp µs.
 * @param {number} duration
 * @returns {VideoFrame}
 */
export function videoFrame(canvas, timestamp, duration) {
  const { width, height } = canvas;
  const { data } = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d')).getImageData(0, 0, width, height);
  const [pixels, blocks] = [width * height, width * height / sharing];
  const planes = new Uint8ClampedArray(pixels + 2 * blocks);
  const [blues, reds] = [new Float32Array(blocks), new Float32Array(blocks)];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const red = data[pixelBytes * i];
      const blue = data[pixelBytes * i + 2];
      const luma = redShare * red + greenShare * data[pixelBytes * i + 1] + blueShare * blue;
      const block = (y >> 1) * (width >> 1) + (x >> 1);
      planes[i] = black + lumaScale * luma;
      blues[block] += (blue - luma) / (2 * (1 - blueShare));
      reds[block] += (red - luma) / (2 * (1 - redShare));
    }
  }

  const level = (/** @type {number} */ sum) => neutral + chromaScale * sum / sharing;
  planes.set(blues.map(level), pixels);
  planes.set(reds.map(level), pixels + blocks);
  const size = { codedWidth: width, codedHeight: height };
  return new VideoFrame(planes, { format: 'I420', ...size, colorSpace, timestamp, duration });
}
