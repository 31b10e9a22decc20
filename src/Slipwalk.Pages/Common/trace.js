// A recorded walk, as WalkTrace.cs wrote it: its columns, and its pose at any time.
import { clamp, lastUpTo, unzip } from 'numbers.js';
import { unpack, unpackAll } from 'unpack.js';

/** @import { Packed } from 'unpack.js' */
/** @typedef {[number, number, number]} Point */
/** @typedef {{x: number, y: number}} Place */
/** @typedef {{x: number, y: number, step: number, columns: number, rows: number}} Lattice */
/** @typedef {{foot: Point, contact: boolean, force: number, squeeze: number}} Leg */
/** @typedef {{mass: Point, left: Leg, right: Leg, push: Point}} Pose */
/**
 * @template Numbers
 * @typedef {{origin: Place, heading: number, from: number, step: number, ground: Numbers, map: Numbers}} Section
 */
/**
 * @template Numbers
 * @typedef {Lattice & {heights: Numbers, east: Numbers, north: Numbers}} Patch As GroundPatch.cs describes it.
 */
/**
 * @template Numbers
 * @typedef {object} Land
 * @property {Patch<Numbers> | null} whole All of a grid, coarsely.
 * @property {Place[] | null} extent That grid's south-west and north-east corners.
 * @property {Patch<Numbers>} region The surroundings of the walk.
 * @property {Patch<Numbers>[]} tiles The true ground near the path.
 * @property {number} reach The side of a tile, m.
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

// In heights of the walker: how far a camera's focus may lag behind the mass, and its usual level above the ground.
const focusLagMax = 0.5;
const focusLevel = 0.4;

/**
 * @param {Recorded<Packed>} recorded
 * @returns {Promise<Trace>}
 */
export async function readTrace(recorded) {
  const { section, land } = recorded;
  return {
    ...recorded,
    ticks: await unpackAll(recorded.ticks),
    steps: await unpackAll(recorded.steps),
    section: section && { ...section, ground: await unpack(section.ground), map: await unpack(section.map) },
    land: land && await readLand(land),
  };
}

/**
 * @param {Land<Packed>} land
 * @returns {Promise<Land<Float64Array>>}
 */
export async function readLand(land) {
  const read = async (/** @type {Patch<Packed>} */ patch) => {
    const [heights, east, north] = await Promise.all([patch.heights, patch.east, patch.north].map(unpack));
    return { ...patch, heights, east, north };
  };
  return {
    ...land,
    whole: land.whole && await read(land.whole),
    region: await read(land.region),
    tiles: await Promise.all(land.tiles.map(read)),
  };
}

/**
 * @param {Patch<unknown>} patch
 * @returns {Place} Its north-east sample.
 */
export function farCorner({ x, y, step, columns, rows }) {
  return { x: x + (columns - 1) * step, y: y + (rows - 1) * step };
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
 * @param {Pick<Trace, 'ticks'>} trace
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
    const contact = at(`${side}Contact`) > 0.5;
    return { foot, contact, force: at(`${side}Force`), squeeze: at(`${side}Rest`) - length };
  };
  return { mass, left: leg('left'), right: leg('right'), push: [at('pushX'), at('pushY'), at('pushZ')] };
}

/**
 * Where a camera that follows the walker looks. The mean over one step hides the body's sway, but never loses
 * a walker that is thrown.
 * @param {Trace} trace
 * @param {number} time
 * @param {number} [level] How far above the ground it looks, m.
 * @returns {Point}
 */
export function focusAt(trace, time, level = focusLevel * trace.height) {
  const before = readAt(trace, time - trace.period / 2);
  const after = readAt(trace, time + trace.period / 2);
  const now = readAt(trace, time);
  const lag = focusLagMax * trace.height;
  /** @type {(column: string) => number} */
  const mean = (column) => (before(column) + after(column)) / 2;
  /** @type {(column: string, value: number) => number} */
  const near = (column, value) => clamp(value, now(column) - lag, now(column) + lag);
  const reference = mean('z') - mean('heightError');
  return [near('x', mean('x')), near('y', mean('y')), near('z', reference) - trace.height + level];
}

/**
 * A column that keeps its peaks, as a curve through all of them.
 * @param {Pick<Trace, 'ticks'>} trace
 * @param {string} column
 * @returns {{t: Float64Array, values: Float64Array}}
 */
export function peaks({ ticks }, column) {
  const [low, lowDelay, high, highDelay] = ['Low', 'LowDelay', 'High', 'HighDelay'].map((part) => ticks[column + part]);
  /** @type {number[][]} */
  const curve = [];
  ticks.t.forEach((start, i) => {
    const trough = [start + lowDelay[i], low[i]];
    const crest = [start + highDelay[i], high[i]];
    const [first, second] = lowDelay[i] <= highDelay[i] ? [trough, crest] : [crest, trough];
    curve.push(first);
    if (low[i] !== high[i]) curve.push(second);
  });
  const [t, values] = unzip(curve);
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
