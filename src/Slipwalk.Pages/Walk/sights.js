// What a view shows of a recorded walk at a time.
import { lastUpTo } from 'numbers.js';
import { poseAt } from 'trace.js';

/** @import { Point, Trace } from 'trace.js' */
/** @import { Footprint, Sight } from 'walker.js' */

// More points than this in the path would slow each frame, and not show.
const pathPointsMax = 4000;

/**
 * @param {Trace} trace
 * @param {number} time
 * @returns {Sight}
 */
export function sightAt(trace, time) {
  const { t, x, y, z, left } = trace.steps;
  /** @type {Footprint[]} */
  const footprints = Array.from({ length: lastUpTo(t, time) + 1 }, (_, i) => ({
    foot: [x[i], y[i], z[i]],
    left: left[i] !== 0,
  }));
  return { pose: poseAt(trace, time), trail: pathUntil(trace, trace.ticks.z, time), footprints };
}

/**
 * A line along the mass's path.
 * @param {Trace} trace
 * @param {Float64Array} heights The column that gives its z.
 * @param {number} time
 * @returns {Point[]}
 */
export function pathUntil({ ticks }, heights, time) {
  const stride = Math.ceil(ticks.t.length / pathPointsMax);
  const length = Math.floor(lastUpTo(ticks.t, time) / stride) + 1;
  const drawn = Array.from({ length }, (_, i) => i * stride);
  return drawn.map((i) => [ticks.x[i], ticks.y[i], heights[i]]);
}
