// A sweep's keys and counts, as SweepReport.cs wrote them, and how they are put in words.
import { plain } from 'plots.js';

/**
 * @typedef {{count: number, low: number, high: number}} Share Some walks, and the ends of their share's interval.
 * @typedef {object} Group
 * @property {number} walks
 * @property {Share} clean
 * @property {Share | null} across Those that got across: the clean ones without a safe stop. Null if that is all.
 * @property {number[]} causes
 * @typedef {{key: string, values: string[], names: string[], groups: Group[]}} Axis
 * @typedef {{name: string, title: string, of: (group: Group) => Share}} Measure What counts as a success.
 */

/** @type {Record<'clean' | 'across', Measure>} */
export const measures = {
  clean: { name: 'Clean rate', title: 'Clean walks (%)', of: (group) => group.clean },
  across: { name: 'Getting across', title: 'Clean, with no safe stop (%)', of: (group) => group.across ?? group.clean },
};

// A label has the fewest of these digits that keep the values apart.
const labelDigits = [4, 6, 8, 10];

/**
 * @param {Group} group
 * @returns {number} The clean walks that ended in a safe stop.
 */
export function safeStops(group) {
  return group.clean.count - measures.across.of(group).count;
}

/**
 * @param {Group} group
 * @param {Measure} measure
 * @returns {number} The share of successes, in per cent.
 */
export function percent(group, measure) {
  return 100 * measure.of(group).count / group.walks;
}

/**
 * @param {Group} group
 * @param {Measure} measure
 * @returns {string} What is shown when it is pointed at.
 */
export function describe(group, measure) {
  const { count, low, high } = measure.of(group);
  const lines = [
    `${count} of ${group.walks} ${measure === measures.across ? 'got across' : 'clean'}`,
    `95% interval ${(100 * low).toFixed(1)} to ${(100 * high).toFixed(1)}%`,
  ];
  if (safeStops(group) > 0) lines.push(`${safeStops(group)} ended in a safe stop`);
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
  return order(axis).map((i) => plain(axis.names[i]));
}
