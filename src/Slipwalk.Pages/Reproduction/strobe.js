// A planar walk along x as one picture: the walker at every few touchdowns, over the ground.
import { span } from 'numbers.js';
import { colour } from 'palette.js';
import { area, line, points } from 'plots.js';
import { coil } from 'spring.js';
import { poseAt } from 'trace.js';

/** @import { Figure } from 'plots.js' */
/** @import { Section, Trace } from 'trace.js' */

const stepsApart = 3;

/**
 * @param {Trace} trace
 * @param {number} length How much of the course to show, m.
 * @returns {Omit<Figure, 'id' | 'title'>}
 */
export function strobe(trace, length) {
  const { from, step, ground } = /** @type {Section<Float64Array>} */ (trace.section);
  const shown = (/** @type {number} */ x) => x >= -0.4 && x <= length + 0.4;
  const outline = Array.from(ground, (z, i) => [from + i * step, z]).filter(([x]) => shown(x));
  const path = Array.from(trace.ticks.x, (x, i) => [x, trace.ticks.z[i]]).filter(([x]) => x <= length);
  const poses = Array.from(trace.steps.t.filter((_, k) => k % stepsApart === 1), (time) => poseAt(trace, time + 0.05)).filter(({ mass }) => mass[0] <= length);
  const floor = span(outline.map(([, z]) => z))[0] - 0.25;

  const split = (/** @type {number[][]} */ places) => /** @type {[number[], number[]]} */ ([0, 1].map((axis) => places.map((place) => place[axis])));
  const legs = (/** @type {'left' | 'right'} */ side) => split(poses.flatMap(({ mass, [side]: { foot, squeeze } }) =>
    [[mass[0], mass[2]], ...coil([mass[0], mass[2]], [foot[0], foot[2]], squeeze / trace.height, trace.height), [NaN, NaN]]));
  return {
    x: 'x (m)',
    y: 'z (m)',
    xaxis: { zeroline: false, showgrid: false, range: [-0.4, length + 0.4], constrain: 'domain' },
    yaxis: { zeroline: false, showgrid: false, range: [floor, span(path.map(([, z]) => z))[1] + 0.25], scaleanchor: 'x', constrain: 'domain' },
    traces: [
      area('', ...split([[outline[0][0], floor], ...outline, [outline[outline.length - 1][0], floor]]), colour.soil),
      line('ground', ...split(outline), { color: colour.ground, width: 1.3 }),
      line('path', ...split(path), { color: colour.faint }),
      line('left leg', ...legs('left'), { color: colour.blue, width: 1.2 }),
      line('right leg', ...legs('right'), { color: colour.orange, width: 1.2 }),
      points('', ...split(poses.map(({ mass }) => [mass[0], mass[2]])), { color: colour.ink, size: innerWidth > 760 ? 13 : 8 }),
    ],
  };
}
