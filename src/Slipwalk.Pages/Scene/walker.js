// Draws the spring-mass walker, and the forces and track of any walker, through any view's projection.
import { clamp } from 'numbers.js';
import { colour } from 'palette.js';
import { coil } from 'spring.js';

/** @import { Pen } from 'pen.js' */
/** @import { Leg, Point, Pose } from 'trace.js' */
/**
 * A point's place on the canvas, and the pixels in a metre there. All are NaN behind the camera.
 * @typedef {(point: Point) => number[]} Projection
 */
/** @typedef {{height: number, mass: number}} Walker */
/** @typedef {{foot: Point, left: boolean}} Footprint */
/**
 * @typedef {object} Sight What any view shows of one moment.
 * @property {Pose} pose
 * @property {Point[]} [trail] The mass's path so far.
 * @property {Footprint[]} [footprints]
 * @property {{place: Point, current: boolean}[]} [violations]
 * @property {boolean} [isBare] Whether what only helps to find one's way in the view is left out, as in a film.
 * @property {boolean} [hidesForces] Those of the ground.
 */

const gravity = 9.81;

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
 * The path so far, and the footprints.
 * @param {Pen} pen
 * @param {Sight} sight
 * @param {number} height The walker's, m.
 * @param {Projection} project
 */
export function drawTrack(pen, { trail = [], footprints = [] }, height, project) {
  pen.stroke(trail.map(project), colour.faint, 1.5);
  for (const { foot, left } of footprints) {
    const [x, y, scale] = project(foot);
    if (!pen.shows([x, y])) continue;
    const size = clamp(footprintSize * scale * height, 3, 9);
    const triangle = [[x, y], [x - 0.6 * size, y + size], [x + 0.6 * size, y + size], [x, y]];
    pen.fill(triangle, left ? colour.blue : '#fff');
    pen.stroke(triangle, left ? colour.blue : colour.orange, 1.4);
  }
}

/**
 * @param {Pen} pen
 * @param {Pose} pose
 * @param {number} height The walker's, m.
 * @param {Projection} project
 */
export function drawSpringMass(pen, pose, height, project) {
  const hip = project(pose.mass);
  const size = hip[2] * height;
  const legs = [{ leg: pose.left, style: colour.blue }, { leg: pose.right, style: colour.orange }];
  const farthestFirst = legs.sort((a, b) => project(a.leg.foot)[2] - project(b.leg.foot)[2]);
  for (const { leg, style } of farthestFirst) {
    const foot = project(leg.foot);
    const line = coil(hip, foot, leg.squeeze / height, size);
    pen.stroke([hip, line[0]], style, Math.max(widths.rod * size, 1.5));
    pen.stroke(line, style, Math.max(widths.coil * size, 1));
    pen.disc(foot, radii.foot * size, style);
  }
  pen.disc(hip, Math.max(radii.mass * size, 3), colour.ink);
  pen.disc(hip, radii.hub * size, colour.air);
}

/**
 * @param {Pose} pose
 * @param {number} height The walker's, m.
 * @returns {Point[]} The spring-mass walker's feet, and the edges of its mass.
 */
export function springMassOutline({ mass, left, right }, height) {
  /** @type {Point[]} */
  const axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const edges = axes.flatMap((axis) => [-1, 1].map((side) => moved(mass, axis, side * radii.mass * height)));
  return [left.foot, right.foot, ...edges];
}

/**
 * The forces on the walker, and a cross for each violation.
 * @param {Pen} pen
 * @param {Sight} sight
 * @param {Walker} walker
 * @param {Projection} project
 */
export function drawStrains(pen, { pose, violations = [], hidesForces = false }, walker, project) {
  drawForces(pen, pose, hidesForces ? [] : [pose.left, pose.right], walker, project);
  for (const { place, current } of violations) {
    const at = project(place);
    if (pen.shows(at)) drawCross(pen, at, current);
  }
}

/**
 * Arrows for the ground's forces and for a push.
 * @param {Pen} pen
 * @param {Pose} pose
 * @param {Leg[]} legs Those whose forces are shown.
 * @param {Walker} walker
 * @param {Projection} project
 */
function drawForces(pen, pose, legs, { height, mass }, project) {
  const hip = project(pose.mass);
  const size = hip[2] * height;
  const metresPerNewton = arrowPerWeight * height / (gravity * mass);
  for (const leg of legs.filter(({ contact }) => contact)) {
    drawForce(pen, leg, pose.mass, metresPerNewton, project, size);
  }

  const push = Math.hypot(...pose.push);
  if (push > 0) {
    const gap = pushGap * height;
    const behind = (/** @type {number} */ metres) => project(moved(pose.mass, pose.push, -metres / push));
    const tail = behind(gap + pushGain * push * metresPerNewton);
    pen.arrow(tail, behind(gap), colour.purple, Math.max(widths.push * size, 2));

    // The figure stands above the walker's middle, or below an arrow that comes from the viewer's side.
    const above = Math.min(tail[1], hip[1] - radii.mass * size) - 12;
    const level = tail[1] > hip[1] + radii.mass * size ? tail[1] + 14 : above;
    pen.label(`push, ${push.toFixed(0)} N`, [tail[0], level], 'center', colour.purple, '600 14px');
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
 * @param {number[]} at
 * @param {boolean} current
 */
function drawCross(pen, [x, y], current) {
  const arm = current ? 7 : 5;
  const cross = [[x - arm, y - arm], [x + arm, y + arm], [NaN, NaN], [x - arm, y + arm], [x + arm, y - arm]];
  if (current) pen.disc([x, y], 20, '#b3261e30');
  pen.stroke(cross, '#fff', 5.5);
  pen.stroke(cross, colour.bad, 2.8);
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
