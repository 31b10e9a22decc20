// A sweep's keys and counts, as SweepReport.cs wrote them, and how they are put in words.
import { plain } from 'plots.js';

/**
 * @typedef {{clean: number, walks: number, low: number, high: number, safeStops: number, causes: number[]}} Group
 * @typedef {{key: string, values: string[], groups: Group[]}} Axis
 */

// A label has the fewest of these digits that keep the values apart.
const labelDigits = [4, 6, 8, 10];

/**
 * @param {Group} group
 * @returns {number} The share of clean walks, in per cent.
 */
export function percent(group) {
  return 100 * group.clean / group.walks;
}

/**
 * @param {Group} group
 * @returns {string} What is shown when it is pointed at.
 */
export function describe(group) {
  const lines = [
    `${group.clean} of ${group.walks} clean`,
    `95% interval ${(100 * group.low).toFixed(1)} to ${(100 * group.high).toFixed(1)}%`,
  ];
  if (group.safeStops > 0) lines.push(`${group.safeStops} ended in a safe stop`);
  return lines.join('<br>');
}

/**
 * @param {Axis} axis
 * @returns {boolean}
 */
export function isNumeric(axis) {
  return axis.values.every((value) => Number.isFinite(Number(value)));
}

/**
 * An axis's values as indices in the order of drawing.
 * @param {Axis} axis
 * @returns {number[]}
 */
export function order(axis) {
  const indices = [...axis.values.keys()];
  if (isNumeric(axis)) indices.sort((a, b) => Number(axis.values[a]) - Number(axis.values[b]));
  return indices;
}

/**
 * An axis's values in the order of drawing.
 * @param {Axis} axis
 * @returns {string[]}
 */
export function labels(axis) {
  const values = order(axis).map((i) => axis.values[i]);
  if (isNumeric(axis)) {
    for (const digits of labelDigits) {
      const rounded = values.map((value) => String(Number(Number(value).toPrecision(digits))));
      if (new Set(rounded).size === values.length) return rounded;
    }
  }
  return values.map(plain);
}
