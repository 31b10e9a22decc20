// Hands files to the user, under names that say what they hold.

// What a name keeps of each of its parts. Three parts then fit any file system's 255 bytes.
const partBytesMax = 75;

// How long a file stays in memory for the browser to fetch, ms.
const keptMilliseconds = 60_000;

/**
 * @param {string[]} parts Up to three, of any text.
 * @returns {string} Their letters and digits, joined by hyphens.
 */
export function fileName(...parts) {
  return parts.map(slug).filter(Boolean).join('-');
}

/**
 * @param {string} name With its extension.
 * @param {Blob} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), keptMilliseconds);
}

/**
 * @param {string} text
 * @returns {string}
 */
function slug(text) {
  const words = text.toLowerCase().match(/[\p{L}\p{M}\p{N}_]+(\.\p{N}+)?/gu)?.join('-') ?? '';
  const { read } = new TextEncoder().encodeInto(words, new Uint8Array(partBytesMax));
  return words.slice(0, read);
}
