// Draws the spring-mass walker, and the forces and track of any walker, through any view's projection.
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

const gravity = 9.81;

// More points than this in the path would slow each frame, and not show.
const pathPointsMax = 4000;

// As shares of the walker's height: the widths of lines, the radii of discs, and the size of a footprint.
const widths = { rod: 0.034, coil: 0.012, force: 0.015, push: 0.025 };
const radii = { mass: 0.105, hub: 0.022, foot: 0.02 };
const footprintSize = 0.045;

// The arrow of a force equal to the walker's weight, and the space between a push's arrow and the mass's centre.
const arrowPerWeight = 0.36;
const pushGap = 0.13;

// A push is small beside the weight, so its arrow is drawn this many times as long.
const pushGain = 2;

// A walker of fewer pixels than this has no room for its forces' figures.
const labelledSizeMin = 70;

/**
 * A line along the mass's path.
 * @param {Trace} trace
 * @param {Projection} project
 * @param {Float64Array} heights The column that gives its z.
 * @param {number} until
 * @returns {number[][]}
 */
export function pathLine({ ticks }, project, heights, until) {
  const stride = Math.ceil(ticks.t.length / pathPointsMax);
  const length = Math.floor(lastUpTo(ticks.t, until) / stride) + 1;
  const drawn = Array.from({ length }, (_, i) => i * stride);
  return drawn.map((i) => project([ticks.x[i], ticks.y[i], heights[i]]));
}

/**
 * The path so far, and the footprints.
 * @param {Pen} pen
 * @param {Trace} trace
 * @param {number} time
 * @param {Projection} project
 */
export function drawTrack(pen, trace, time, project) {
  pen.stroke(pathLine(trace, project, trace.ticks.z, time), colour.faint, 1.5);
  drawFootprints(pen, trace, time, project);
}

/**
 * @param {Pen} pen
 * @param {Trace} trace
 * @param {number} time
 * @param {Projection} project
 */
export function drawSpringMass(pen, trace, time, project) {
  const pose = poseAt(trace, time);
  const hip = project(pose.mass);
  const size = hip[2] * trace.height;
  const legs = [{ leg: pose.left, style: colour.blue }, { leg: pose.right, style: colour.orange }];
  const farthestFirst = legs.sort((a, b) => project(a.leg.foot)[2] - project(b.leg.foot)[2]);
  for (const { leg, style } of farthestFirst) {
    const foot = project(leg.foot);
    const line = coil(hip, foot, leg.squeeze / trace.height, size);
    pen.stroke([hip, line[0]], style, Math.max(widths.rod * size, 1.5));
    pen.stroke(line, style, Math.max(widths.coil * size, 1));
    pen.disc(foot, radii.foot * size, style);
  }
  pen.disc(hip, Math.max(radii.mass * size, 3), colour.ink);
  pen.disc(hip, radii.hub * size, colour.air);
}

/**
 * Arrows for the ground's forces and for a push.
 * @param {Pen} pen
 * @param {Trace} trace
 * @param {number} time
 * @param {Projection} project
 */
export function drawForces(pen, trace, time, project) {
  const pose = poseAt(trace, time);
  const hip = project(pose.mass);
  const size = hip[2] * trace.height;
  const metresPerNewton = arrowPerWeight * trace.height / (gravity * trace.mass);
  for (const leg of [pose.left, pose.right].filter(({ contact }) => contact)) {
    drawForce(pen, leg, pose.mass, metresPerNewton, project, size);
  }

  const push = Math.hypot(...pose.push);
  if (push > 0) {
    const gap = pushGap * trace.height;
    const behind = (/** @type {number} */ metres) => project(moved(pose.mass, pose.push, -metres / push));
    const tail = behind(gap + pushGain * push * metresPerNewton);
    pen.arrow(tail, behind(gap), colour.purple, Math.max(widths.push * size, 2));
    const top = Math.min(tail[1], hip[1] - radii.mass * size);
    pen.label(`push, ${push.toFixed(0)} N`, [tail[0], top - 12], 'center', colour.purple);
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
  pen.arrow(tail, project(foot), colour.ink, Math.max(widths.force * size, 1));
  if (size > labelledSizeMin && Math.abs(force) >= 1) {
    // The figure stands on the side away from the walker.
    const onLeft = tail[0] < project(mass)[0];
    const at = [tail[0] + (onLeft ? -6 : 6), tail[1] + 8];
    pen.label(`${force.toFixed(0)} N`, at, onLeft ? 'right' : 'left', colour.ink);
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
    const size = clamp(footprintSize * scale * height, 3, 9);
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
