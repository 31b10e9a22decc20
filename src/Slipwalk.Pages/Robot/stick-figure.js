// A robot as thick lines on a pen's canvas: all that a browser without WebGL shows, and else a mask for the shaded one.
import { inWorld } from 'figure.js';
import { colour } from 'palette.js';

/** @import { Figure, Posture } from 'figure.js' */
/** @import { Pen } from 'pen.js' */
/** @import { Projection } from 'walker.js' */

const styles = { left: colour.blue, right: colour.orange, trunk: colour.muted };

/**
 * Rubs out what the pen has drawn over a robot that is shaded behind its canvas.
 * @param {Pen} pen
 * @param {Figure} figure
 * @param {Posture} posture
 * @param {Projection} project
 */
export function uncover(pen, figure, posture, project) {
  pen.context.globalCompositeOperation = 'destination-out';
  drawSticks(pen, figure, posture, project);
  pen.context.globalCompositeOperation = 'source-over';
}

/**
 * Each solid as a line along its longest axis, as thick as its shortest.
 * @param {Pen} pen
 * @param {Figure} figure
 * @param {Posture} posture
 * @param {Projection} project
 */
export function drawSticks(pen, { solids }, posture, project) {
  for (const { link, frame, kind, size, part } of solids) {
    const radius = Math.min(...size);
    const axis = kind === 'capsule' ? 2 : size.indexOf(Math.max(...size));
    const half = kind === 'capsule' ? size[axis] : size[axis] - radius;
    const ends = [-half, half]
      .map((along) => [0, 1, 2].map((i) => frame[12 + i] + along * frame[4 * axis + i]))
      .map((point) => project(inWorld(posture, link, point)));
    pen.stroke(ends, styles[part], 2 * radius * ends[0][2]);
  }
}
