// Small sums that several views share.

/** Times that differ by less than this are the same, s. It is the precision with which a page gets them. */
export const instant = 1e-6;

// The rounding that unpacking may leave in a number.
const rounding = 1e-9;

/**
 * The least and greatest of some numbers, ignoring NaN.
 * @param {Iterable<number>} values
 * @returns {[number, number]}
 */
export function span(values) {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 * @returns {number}
 */
export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

/**
 * The least of 1, 2 and 5 times a power of ten that is at least a value.
 * @param {number} value
 * @returns {number}
 */
export function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((times) => times * power >= value) ?? 10);
}

/**
 * The index of the last of some rising values that is at most a limit, or -1.
 * @param {ArrayLike<number>} values
 * @param {number} limit
 * @returns {number}
 */
export function lastUpTo(values, limit) {
  let low = -1;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= limit + rounding) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

/**
 * @param {number[][]} points
 * @returns {[number[], number[]]} Their first coordinates, and their second.
 */
export function unzip(points) {
  return [points.map((point) => point[0]), points.map((point) => point[1])];
}
