// The ground of a 3D walk in perspective, with its axes and waypoints, and a robot on it.
import { Camera } from 'camera.js';
import { postureAt } from 'joint-trace.js';
import { clamp, roundStep, span } from 'numbers.js';
import { colour } from 'palette.js';
import { RobotView } from 'robot-view.js';
import { roundShadow } from 'shaders.js';
import { drawSticks, uncover } from 'stick-figure.js';
import { surface } from 'surface.js';
import { focusAt, readAt } from 'trace.js';
import { drawTrack, pathLine } from 'walker.js';

/** @import { Robot } from 'joint-trace.js' */
/** @import { Pen } from 'pen.js' */
/** @import { View } from 'stage.js' */
/** @import { Land, Patch, Place, Point, Trace } from 'trace.js' */
/** @import { Projection } from 'walker.js' */

// In heights of the walker: its shadow's radius, a waypoint's flag, and the distance of the camera that follows it.
const shadowRadius = 0.12;
const flagHeight = 0.6;
const closeDistance = 5.4;

// In statures of a robot: the distance of that camera, and the level at which it looks.
const robotDistance = 3.1;
const robotLevel = 0.42;

// The whole view looks this many heights below the path, from this many times the walk's size, which then just fits.
const wholeBelow = 0.7;
const wholeDistance = 1.7;

// The ground has at most this many squares over the camera's distance.
const squaresMax = 10;

// A compass's arrow, in pixels.
const compassArrow = 32;

// An axis that is foreshortened to less than this share points at the eye, and is left out.
const compassSeenMin = 0.15;

/**
 * @param {Pen} pen
 * @param {HTMLCanvasElement} canvas The one behind the pen's.
 * @param {Trace} trace
 * @param {Land<Float64Array>} land
 * @param {Place[]} waypoints
 * @param {Robot | null} robot
 * @returns {View}
 */
export function spaceView(pen, canvas, trace, land, waypoints, robot) {
  const { ticks, height } = trace;
  const gl = canvas.getContext('webgl2', { preserveDrawingBuffer: true });
  const robotView = gl && robot && new RobotView(gl, robot.figure);
  const drawSurface = gl && surface(gl, land, robotView?.shadow ?? roundShadow(shadowRadius * height));
  const close = robot ? robotDistance * robot.figure.stature : closeDistance * height;
  const level = robot ? robotLevel * robot.figure.stature : undefined;
  const [west, east] = span(ticks.x);
  const [south, north] = span(ticks.y);
  const [lowest, highest] = span(ticks.z);
  /** @type {Point} */
  const middle = [(west + east) / 2, (south + north) / 2, (lowest + highest) / 2 - wholeBelow * height];
  const size = Math.hypot(east - west, north - south, highest - lowest) + 2 * height;

  return (time, { whole, zoom, turn, tilt }) => {
    const target = whole ? middle : focusAt(trace, time, level);
    const distance = (whole ? wholeDistance * size : close) / zoom;
    const camera = new Camera(target, distance, turn, tilt, pen.width, pen.height);
    const project = (/** @type {Point} */ point) => camera.project(point);
    const [x, y, z, mapped] = ['x', 'y', 'z', 'map'].map(readAt(trace, time));
    const spacing = roundStep(distance / squaresMax);
    const posture = robot && postureAt(robot, time);
    if (posture) robotView?.pose(camera, posture);
    drawSurface?.(camera, [x, y, z], spacing);
    robotView?.draw(camera);

    // The path on the map, and a plumb line down to it.
    pen.stroke(pathLine(trace, project, ticks.map, Infinity), '#1c263080', 1.1, [5, 5]);
    pen.stroke([project([x, y, z]), project([x, y, mapped])], '#1c263050', 1, [1, 3]);
    drawTrack(pen, trace, time, project);
    if (posture) (gl ? uncover : drawSticks)(pen, robot.figure, posture, project);
    drawWaypoints(pen, waypoints, land.region, flagHeight * height, project);
    drawCompass(pen, camera);

    const position = `x ${x.toFixed(2)}   y ${y.toFixed(2)}   z ${z.toFixed(2)} m`;
    const hint = drawSurface
      ? `squares of ${spacing} m · drag to turn`
      : 'This browser has no WebGL, so the surface is not shown.';
    pen.label(position, [pen.width - 10, pen.height - 28], 'right', colour.ink);
    pen.label(hint, [pen.width - 10, pen.height - 12], 'right');
    return project;
  };
}

/**
 * A numbered flag at each.
 * @param {Pen} pen
 * @param {Place[]} waypoints
 * @param {Patch<Float64Array>} ground
 * @param {number} pole Its height, m.
 * @param {Projection} project
 */
function drawWaypoints(pen, waypoints, ground, pole, project) {
  for (const [i, { x, y }] of waypoints.entries()) {
    const z = heightNear(ground, x, y);
    const base = project([x, y, z]);
    if (!pen.shows(base)) continue;
    const top = project([x, y, z + pole]);
    pen.stroke([base, top], colour.green, 2);
    pen.fill([top, [top[0] + 14, top[1] + 5], [top[0], top[1] + 10]], colour.green);
    pen.label(`${i + 1}`, [top[0], top[1] - 9], 'center', colour.ink);
  }
}

/**
 * @param {Pen} pen
 * @param {Camera} camera
 */
function drawCompass(pen, { axes: [right, up] }) {
  const centre = [72, pen.height - 52];
  for (const [i, name] of ['x east', 'y north', 'z up'].entries()) {
    const seen = Math.hypot(right[i], up[i]);
    if (seen < compassSeenMin) continue;
    /** @type {(across: number, down: number) => number[]} */
    const out = (across, down) => [centre[0] + across * right[i], centre[1] - down * up[i]];
    pen.arrow(centre, out(compassArrow, compassArrow), colour.ink, 1.6);

    // A label keeps its distance from the tip, however foreshortened the arrow is.
    pen.label(name, out(compassArrow + 22 / seen, compassArrow + 10 / seen), 'center', colour.ink);
  }
}

/**
 * @param {Patch<Float64Array>} patch
 * @param {number} x
 * @param {number} y
 * @returns {number}
 */
function heightNear({ x: west, y: south, step, columns, rows, heights }, x, y) {
  const column = clamp(Math.round((x - west) / step), 0, columns - 1);
  const row = clamp(Math.round((y - south) / step), 0, rows - 1);
  return heights[row * columns + column];
}
