// Puts H.264 frames into an MP4 file (ISO/IEC 14496-12): one track, with its index first so that it plays as it loads.

/**
 * @typedef {object} Track
 * @property {number} width
 * @property {number} height
 * @property {number} rate Frames a second, a whole number.
 * @property {Uint8Array} description The encoder's AVCDecoderConfigurationRecord.
 * @property {VideoColorSpaceInit} colours
 * @property {{bytes: Uint8Array<ArrayBuffer>, isKey: boolean}[]} frames In the order in which they are shown.
 */
/** @typedef {number[]} Bytes */

// The numbers of ITU-T H.273. Any other name is written as unspecified.
/** @type {Record<string, number | undefined>} */
const colourCodes = { bt709: 1, bt470bg: 5, smpte170m: 6, 'iec61966-2-1': 13 };
const unspecified = 2;

// 1.0 in the format's fixed point, and a matrix that leaves the picture as it is.
const one = 0x10000;
const identity = words(one, 0, 0, 0, one, 0, 0, 0, 0x40000000);

/**
 * @param {Track} track Under 4 GB.
 * @returns {Blob}
 */
export function mp4(track) {
  const type = box('ftyp', letters('isom'), words(0), letters('isomavc1mp41'));
  const frames = track.frames.map(({ bytes }) => bytes);
  const size = frames.reduce((sum, { length }) => sum + length, 0);
  const dataHeader = [...words(box('mdat').length + size), ...letters('mdat')];
  const start = type.length + movie(track, 0).length + dataHeader.length;
  return new Blob([Uint8Array.from([type, movie(track, start), dataHeader].flat()), ...frames], { type: 'video/mp4' });
}

/**
 * Time counts in frames. A box's first word is its version and flags, and a header's next two are dates.
 * @param {Track} track
 * @param {number} start The first frame's place in the file.
 * @returns {Bytes}
 */
function movie(track, start) {
  const { width, height, rate, frames: { length } } = track;
  const [id, isEnabledInMovie, fullVolume, noLanguage, isInThisFile] = [1, 3, 0x100, 0x55c4, 1];
  const header = box(
    'mvhd', words(0, 0, 0, rate, length, one), halves(fullVolume), zeros(10), identity, zeros(24), words(id + 1));
  const trackHeader = box(
    'tkhd', words(isEnabledInMovie, 0, 0, id, 0, length), zeros(16), identity, words(one * width, one * height));
  const media = box(
    'mdia',
    box('mdhd', words(0, 0, 0, rate, length), halves(noLanguage, 0)),
    box('hdlr', words(0, 0), letters('vide'), zeros(13)),
    box(
      'minf',
      box('vmhd', words(1, 0, 0)),
      box('dinf', box('dref', words(0, 1), box('url ', words(isInThisFile)))),
      sampleTable(track, start)));
  return box('moov', header, box('trak', trackHeader, media));
}

/**
 * The frames' format, their times, the key frames, and their sizes in one chunk.
 * @param {Track} track
 * @param {number} start
 * @returns {Bytes}
 */
function sampleTable(track, start) {
  const { frames } = track;
  const keys = frames.flatMap(({ isKey }, i) => (isKey ? [i + 1] : []));
  return box(
    'stbl',
    box('stsd', words(0, 1), format(track)),
    box('stts', words(0, 1, frames.length, 1)),
    box('stss', words(0, keys.length), keys.flatMap((key) => words(key))),
    box('stsc', words(0, 1, 1, frames.length, 1)),
    box('stsz', words(0, 0, frames.length), frames.flatMap(({ bytes }) => words(bytes.length))),
    box('stco', words(0, 1, start)));
}

/**
 * @param {Track} track
 * @returns {Bytes}
 */
function format({ width, height, description, colours: { primaries, transfer, matrix, fullRange } }) {
  const [dotsPerInch, bitsPerPixel, noPalette] = [72 * one, 24, 0xffff];
  const codes = [primaries, transfer, matrix].map((name) => colourCodes[name ?? ''] ?? unspecified);
  return box(
    'avc1',
    zeros(6), halves(1), zeros(16), halves(width, height), words(dotsPerInch, dotsPerInch, 0), halves(1), zeros(32),
    halves(bitsPerPixel, noPalette),
    box('avcC', [...description]),
    box('colr', letters('nclx'), halves(...codes), [fullRange ? 0x80 : 0]));
}

/**
 * @param {string} type
 * @param {Bytes[]} parts
 * @returns {Bytes}
 */
function box(type, ...parts) {
  const content = [letters(type), ...parts].flat();
  return words(Uint32Array.BYTES_PER_ELEMENT + content.length).concat(content);
}

/** @param {number[]} values */
function words(...values) {
  return values.flatMap((value) => halves(value >>> 16, value & 0xffff));
}

/** @param {number[]} values */
function halves(...values) {
  return values.flatMap((value) => [value >>> 8, value & 0xff]);
}

/** @param {string} text */
function letters(text) {
  return [...text].map((letter) => letter.charCodeAt(0));
}

/**
 * @param {number} count
 * @returns {Bytes}
 */
function zeros(count) {
  return new Array(count).fill(0);
}
