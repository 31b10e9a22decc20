// Reads the numbers that Packed.cs wrote.

/** @typedef {{quantum: number, count: number, bytes: string}} Packed */

/**
 * @param {Packed} packed
 * @returns {Promise<Float64Array>}
 */
export async function unpack({ quantum, count, bytes }) {
  const values = new Float64Array(count);
  if (count === 0) return values;
  const text = atob(bytes);
  const deflated = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const stream = /** @type {ReadableStream} */ (new Response(deflated).body).pipeThrough(new DecompressionStream('deflate'));
  const varints = new Uint8Array(await new Response(stream).arrayBuffer());

  // Plain arithmetic, since JavaScript's bit operators stop at 32 bits.
  for (let i = 0, at = 0, last = 0; i < count; i++) {
    let code = 0;
    for (let weight = 1, more = true; more; weight *= 128, at++) {
      code += (varints[at] & 127) * weight;
      more = varints[at] > 127;
    }
    last += code % 2 ? (code - 1) / 2 : -code / 2;
    values[i] = code ? last * quantum : NaN;
  }
  return values;
}

/**
 * @param {Record<string, Packed>} table
 * @returns {Promise<Record<string, Float64Array>>}
 */
export async function unpackAll(table) {
  return Object.fromEntries(await Promise.all(Object.entries(table).map(async ([name, column]) => [name, await unpack(column)])));
}
