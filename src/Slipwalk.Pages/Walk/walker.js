// Draws the walker and what it leaves behind, through any view's projection.
import { clamp, lastUpTo } from 'numbers.js';
import { colour } from 'palette.js';
import { coil } from 'spring.js';
import { poseAt } from 'trace.js';

/** @import { Pen } from 'pen.js' */
/** @import { Leg, Point, Trace } from 'trace.js' */
/**
 * A point's place on the canvas, and the pixels in a metre there. All are NaN behind the camera.
 * @typedef {(point: Point) => number[]} Projection
 */

const pathPointsMax = 4000;
const arrowPerWeight = 0.36;

/**
 * A line along the mass's path.
 * @param {Trace} trace
 * @param {Projection} project
 * @param {Float64Array} heights The column that gives its z.
 * @param {number} until
 * @returns {number[][]}
 */
export function pathLine({ ticks }, project, heights, until) {
  const [last, stride] = [lastUpTo(ticks.t, until), Math.ceil(ticks.t.length / pathPointsMax)];
  return Array.from({ length: Math.floor(last / stride) + 1 }, (_, i) => project([ticks.x[i * stride], ticks.y[i * stride], heights[i * stride]]));
}

/**
 * @param {Pen} pen
 * @param {Trace} trace
 * @param {number} time
 * @param {Projection} project
 */
export function drawWalker(pen, trace, time, project) {
  pen.stroke(pathLine(trace, project, trace.ticks.z, time), colour.faint, 1.5);
  drawFootprints(pen, trace, time, project);

  const pose = poseAt(trace, time);
  const hip = project(pose.mass);
  const size = hip[2] * trace.height;
  const metresPerNewton = arrowPerWeight * trace.height / (9.81 * trace.mass);
  const legs = [{ leg: pose.left, style: colour.blue }, { leg: pose.right, style: colour.orange }];
  for (const { leg, style } of legs.sort((a, b) => project(a.leg.foot)[2] - project(b.leg.foot)[2])) {
    const foot = project(leg.foot);
    const line = coil(hip, foot, leg.squeeze / trace.height, size);
    pen.stroke([hip, line[0]], style, Math.max(0.034 * size, 1.5));
    pen.stroke(line, style, Math.max(0.012 * size, 1));
    pen.disc(foot, 0.02 * size, style);
    if (leg.contact) drawForce(pen, leg, pose.mass, metresPerNewton, project, size);
  }
  pen.disc(hip, Math.max(0.105 * size, 3), colour.ink);
  pen.disc(hip, 0.022 * size, colour.air);

  const push = Math.hypot(...pose.push);
  if (push > 0) {
    const gap = 0.13 * trace.height;
    const [tail, tip] = [gap + 2 * push * metresPerNewton, gap].map((back) => project(moved(pose.mass, pose.push, -back / push)));
    pen.arrow(tail, tip, colour.purple, Math.max(0.025 * size, 2));
    pen.label(`push, ${push.toFixed(0)} N`, [tail[0], Math.min(tail[1], hip[1] - 0.105 * size) - 12], 'center', colour.purple);
  }
}

/**
 * The ground's force on a foot, as an arrow that ends there.
 * @param {Pen} pen
 * @param {Leg} leg
 * @param {Point} mass
 * @param {number} metresPerNewton
 * @param {Projection} project
 * @param {number} size
 */
function drawForce(pen, { foot, force }, mass, metresPerNewton, project, size) {
  /** @type {Point} */
  const axis = [mass[0] - foot[0], mass[1] - foot[1], mass[2] - foot[2]];
  const tail = project(moved(foot, axis, -force * metresPerNewton / Math.hypot(...axis)));
  pen.arrow(tail, project(foot), colour.ink, Math.max(0.015 * size, 1));
  if (size > 70 && Math.abs(force) >= 1) {
    const outwards = tail[0] < project(mass)[0];
    pen.label(`${force.toFixed(0)} N`, [tail[0] + (outwards ? -6 : 6), tail[1] + 8], outwards ? 'right' : 'left', colour.ink);
  }
}

/**
 * @param {Pen} pen
 * @param {Trace} trace
 * @param {number} time
 * @param {Projection} project
 */
function drawFootprints(pen, { steps, height }, time, project) {
  for (let i = lastUpTo(steps.t, time); i >= 0; i--) {
    const [x, y, scale] = project([steps.x[i], steps.y[i], steps.z[i]]);
    if (!pen.shows([x, y])) continue;
    const size = clamp(0.045 * scale * height, 3, 9);
    const triangle = [[x, y], [x - 0.6 * size, y + size], [x + 0.6 * size, y + size], [x, y]];
    pen.fill(triangle, steps.left[i] ? colour.blue : '#fff');
    pen.stroke(triangle, steps.left[i] ? colour.blue : colour.orange, 1.4);
  }
}

/**
 * @param {Point} point
 * @param {Point} direction
 * @param {number} times
 * @returns {Point}
 */
function moved(point, direction, times) {
  return [point[0] + times * direction[0], point[1] + times * direction[1], point[2] + times * direction[2]];
}
