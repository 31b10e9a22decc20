// Reads the numbers that Packed.cs wrote.

/** @typedef {{quantum: number, count: number, bytes: string}} Packed */

const nanCode = 0;

// A varint's byte holds seven bits of the number, and is at least this if another follows.
const varintBase = 128;

/**
 * @param {Packed} packed
 * @returns {Promise<Float64Array>}
 */
export async function unpack({ quantum, count, bytes }) {
  if (count === 0) return new Float64Array();
  let quanta = 0;
  return readVarints(await inflate(bytes), count).map((code) => {
    if (code === nanCode) return NaN;
    quanta += code % 2 === 1 ? (code - 1) / 2 : -code / 2;
    return quanta * quantum;
  });
}

/**
 * @param {Record<string, Packed>} table
 * @returns {Promise<Record<string, Float64Array>>}
 */
export async function unpackAll(table) {
  const columns = Object.entries(table).map(async ([name, column]) => [name, await unpack(column)]);
  return Object.fromEntries(await Promise.all(columns));
}

/**
 * @param {string} base64
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function fromBase64(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

/**
 * @param {string} base64
 * @returns {Promise<Uint8Array>}
 */
async function inflate(base64) {
  const stream = /** @type {ReadableStream} */ (new Response(fromBase64(base64)).body);
  const inflated = new Response(stream.pipeThrough(new DecompressionStream('deflate')));
  return new Uint8Array(await inflated.arrayBuffer());
}

/**
 * In plain arithmetic, since JavaScript's bit operators stop at 32 bits.
 * @param {Uint8Array} bytes
 * @param {number} count
 * @returns {Float64Array}
 */
function readVarints(bytes, count) {
  const numbers = new Float64Array(count);
  let index = 0;
  let weight = 1;
  for (const byte of bytes) {
    numbers[index] += (byte % varintBase) * weight;
    if (byte >= varintBase) {
      weight *= varintBase;
    } else {
      index++;
      weight = 1;
    }
  }
  return numbers;
}
