// A recorded walk, as WalkTrace.cs wrote it: its columns, and its pose at any time.
import { clamp, lastUpTo } from 'numbers.js';
import { unpack, unpackAll } from 'unpack.js';

/** @import { Packed } from 'unpack.js' */
/** @typedef {[number, number, number]} Point */
/** @typedef {{x: number, y: number}} Place */
/** @typedef {{foot: Point, contact: boolean, force: number, squeeze: number}} Leg */
/** @typedef {{mass: Point, left: Leg, right: Leg, push: Point}} Pose */
/**
 * @template Numbers
 * @typedef {{origin: Place, heading: number, from: number, step: number, ground: Numbers, map: Numbers}} Section
 */
/**
 * @template Numbers
 * @typedef {{x: number, y: number, step: number, columns: number, rows: number, heights: Numbers}} Patch
 */
/**
 * @template Numbers
 * @typedef {{whole: Patch<Numbers> | null, extent: Place[] | null, region: Patch<Numbers>, tiles: Patch<Numbers>[], reach: number}} Land
 */
/**
 * @template Numbers
 * @typedef {object} Recorded
 * @property {number} height The gait's, m.
 * @property {number} mass
 * @property {number} period Of a step, s.
 * @property {Record<string, Numbers>} ticks
 * @property {Record<string, Numbers>} steps
 * @property {Section<Numbers> | null} section The ground of a planar walk.
 * @property {Land<Numbers> | null} land The ground of a 3D walk.
 */
/** @typedef {Recorded<Float64Array>} Trace */

/**
 * @param {Recorded<Packed>} recorded
 * @returns {Promise<Trace>}
 */
export async function readTrace(recorded) {
  const { section, land } = recorded;
  const patch = async (/** @type {Patch<Packed>} */ packed) => ({ ...packed, heights: await unpack(packed.heights) });
  return {
    ...recorded,
    ticks: await unpackAll(recorded.ticks),
    steps: await unpackAll(recorded.steps),
    section: section && { ...section, ground: await unpack(section.ground), map: await unpack(section.map) },
    land: land && { ...land, whole: land.whole && await patch(land.whole), region: await patch(land.region), tiles: await Promise.all(land.tiles.map(patch)) },
  };
}

/**
 * @param {Trace} trace
 * @returns {number} The time of the last tick.
 */
export function endOf(trace) {
  return trace.ticks.t[trace.ticks.t.length - 1];
}

/**
 * Reads columns at a time, straight between the ticks on either side.
 * @param {Trace} trace
 * @param {number} time
 * @returns {(column: string) => number}
 */
export function readAt({ ticks }, time) {
  const i = Math.max(lastUpTo(ticks.t, time), 0);
  const j = Math.min(i + 1, ticks.t.length - 1);
  const share = j > i ? clamp((time - ticks.t[i]) / (ticks.t[j] - ticks.t[i]), 0, 1) : 0;
  return (column) => ticks[column][i] + share * (ticks[column][j] - ticks[column][i]);
}

/**
 * @param {Trace} trace
 * @param {number} time
 * @returns {Pose}
 */
export function poseAt(trace, time) {
  const at = readAt(trace, time);
  /** @type {Point} */
  const mass = [at('x'), at('y'), at('z')];
  /** @type {(side: string) => Leg} */
  const leg = (side) => {
    /** @type {Point} */
    const foot = [at(`${side}X`), at(`${side}Y`), at(`${side}Z`)];
    const length = Math.hypot(mass[0] - foot[0], mass[1] - foot[1], mass[2] - foot[2]);
    return { foot, contact: at(`${side}Contact`) > 0.5, force: at(`${side}Force`), squeeze: at(`${side}Rest`) - length };
  };
  return { mass, left: leg('left'), right: leg('right'), push: [at('pushX'), at('pushY'), at('pushZ')] };
}

/**
 * Where a camera that follows the walker looks. The mean over one step hides the body's sway, but never loses a walker that is thrown.
 * @param {Trace} trace
 * @param {number} time
 * @returns {Point}
 */
export function focusAt(trace, time) {
  const [before, after] = [readAt(trace, time - trace.period / 2), readAt(trace, time + trace.period / 2)];
  const mean = (/** @type {string} */ column) => (before(column) + after(column)) / 2;
  const now = readAt(trace, time);
  const near = (/** @type {string} */ column, /** @type {number} */ value) => clamp(value, now(column) - 0.5 * trace.height, now(column) + 0.5 * trace.height);
  return [near('x', mean('x')), near('y', mean('y')), near('z', mean('z') - mean('heightError')) - 0.6 * trace.height];
}

/**
 * A column that keeps its peaks, as a curve through all of them.
 * @param {Trace} trace
 * @param {string} column
 * @returns {{t: Float64Array, values: Float64Array}}
 */
export function peaks({ ticks }, column) {
  const [low, lowDelay, high, highDelay] = ['Low', 'LowDelay', 'High', 'HighDelay'].map((part) => ticks[column + part]);
  /** @type {[number[], number[]]} */
  const [t, values] = [[], []];
  ticks.t.forEach((start, i) => {
    const pair = [[lowDelay[i], low[i]], [highDelay[i], high[i]]].sort((a, b) => a[0] - b[0]);
    for (const [delay, value] of low[i] === high[i] ? [pair[0]] : pair) {
      t.push(start + delay);
      values.push(value);
    }
  });
  return { t: Float64Array.from(t), values: Float64Array.from(values) };
}

/**
 * A point's place on the horizontal axis of a planar walk.
 * @param {Section<unknown>} section
 * @param {number} x
 * @param {number} y
 * @returns {number}
 */
export function along({ origin, heading }, x, y) {
  return Math.cos(heading) * (x - origin.x) + Math.sin(heading) * (y - origin.y);
}
