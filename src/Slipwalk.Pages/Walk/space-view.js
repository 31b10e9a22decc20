// The ground of a 3D walk in perspective, with its axes and waypoints.
import { Camera } from 'camera.js';
import { clamp, roundStep, span } from 'numbers.js';
import { colour } from 'palette.js';
import { surface } from 'surface.js';
import { focusAt, readAt } from 'trace.js';
import { pathLine } from 'walker.js';

/** @import { Pen } from 'pen.js' */
/** @import { View } from 'stage.js' */
/** @import { Land, Patch, Place, Point, Trace } from 'trace.js' */

/**
 * @param {Pen} pen
 * @param {HTMLCanvasElement} canvas The one behind the pen's.
 * @param {Trace} trace
 * @param {Land<Float64Array>} land
 * @param {Place[]} waypoints
 * @returns {View}
 */
export function spaceView(pen, canvas, trace, land, waypoints) {
  const { ticks, height } = trace;
  const drawSurface = surface(canvas, land, 0.12 * height);
  const [xs, ys, zs] = [span(ticks.x), span(ticks.y), span(ticks.z)];
  /** @type {Point} */
  const middle = [(xs[0] + xs[1]) / 2, (ys[0] + ys[1]) / 2, (zs[0] + zs[1]) / 2 - 0.7 * height];
  const size = Math.hypot(xs[1] - xs[0], ys[1] - ys[0], zs[1] - zs[0]) + 2 * height;
  // Starting from an axis of the map, and not the heading itself, the view never begins edge-on to stairs.
  const quarter = Math.round(ticks.heading[0] / (Math.PI / 2)) * Math.PI / 2;

  return (time, { whole, zoom, turn, tilt }) => {
    const at = readAt(trace, time);
    const distance = (whole ? 1.7 * size : 5.4 * height) / zoom;
    const camera = new Camera(whole ? middle : focusAt(trace, time), distance, quarter + turn, tilt, pen.width, pen.height);
    const project = (/** @type {Point} */ point) => camera.project(point);
    const spacing = roundStep(distance / 10);
    drawSurface?.(camera, [at('x'), at('y'), at('z')], spacing);

    pen.stroke(pathLine(trace, project, ticks.map, Infinity), '#1c263080', 1.1, [5, 5]);
    pen.stroke([project([at('x'), at('y'), at('z')]), project([at('x'), at('y'), at('map')])], '#1c263050', 1, [1, 3]);
    waypoints.forEach(({ x, y }, i) => {
      const z = heightNear(land.region, x, y);
      const [base, top] = [project([x, y, z]), project([x, y, z + 0.6 * height])];
      if (!pen.shows(base)) return;
      pen.stroke([base, top], colour.green, 2);
      pen.fill([top, [top[0] + 14, top[1] + 5], [top[0], top[1] + 10]], colour.green);
      pen.label(`${i + 1}`, [top[0], top[1] - 9], 'center', colour.ink);
    });

    drawCompass(pen, camera);
    pen.label(`x ${at('x').toFixed(2)}   y ${at('y').toFixed(2)}   z ${at('z').toFixed(2)} m`, [pen.width - 10, pen.height - 28], 'right', colour.ink);
    pen.label(drawSurface ? `squares of ${spacing} m · drag to turn` : 'This browser has no WebGL, so the surface is not shown.', [pen.width - 10, pen.height - 12], 'right');
    return project;
  };
}

/**
 * @param {Pen} pen
 * @param {Camera} camera
 */
function drawCompass(pen, { axes: [right, up] }) {
  const centre = [72, pen.height - 52];
  ['x east', 'y north', 'z up'].forEach((name, i) => {
    const out = (/** @type {number} */ across, /** @type {number} */ down) => [centre[0] + across * right[i], centre[1] - down * up[i]];
    const seen = Math.hypot(right[i], up[i]);
    pen.arrow(centre, out(32, 32), colour.ink, 1.6);
    pen.label(name, out(32 + 22 / seen, 32 + 10 / seen), 'center', colour.ink);
  });
}

/**
 * @param {Patch<Float64Array>} patch
 * @param {number} x
 * @param {number} y
 * @returns {number}
 */
function heightNear({ x: west, y: south, step, columns, rows, heights }, x, y) {
  return heights[clamp(Math.round((y - south) / step), 0, rows - 1) * columns + clamp(Math.round((x - west) / step), 0, columns - 1)];
}
