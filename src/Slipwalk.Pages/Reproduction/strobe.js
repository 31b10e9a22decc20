// A planar walk along x as one picture: the walker at every few touchdowns, over the ground.
import { span, unzip } from 'numbers.js';
import { isWideScreen } from 'page.js';
import { colour } from 'palette.js';
import { area, line, points } from 'plots.js';
import { coil } from 'spring.js';
import { poseAt } from 'trace.js';

/** @import { Figure } from 'plots.js' */
/** @import { Pose, Section, Trace } from 'trace.js' */

// Walkers this many steps apart do not overlap.
const stepsApart = 3;

// The time after a touchdown that is drawn, s: the middle of double support.
const poseDelay = 0.05;

// The space around the walk, m.
const sideMargin = 0.4;
const upMargin = 0.25;

/**
 * @param {Trace} trace
 * @param {{metres: number}} shown How much of the course.
 * @returns {Omit<Figure, 'id' | 'title'>}
 */
export function strobe(trace, { metres }) {
  const { from, step, ground } = /** @type {Section<Float64Array>} */ (trace.section);
  const [left, right] = [-sideMargin, metres + sideMargin];
  const outline = Array.from(ground, (z, i) => [from + i * step, z]).filter(([x]) => x >= left && x <= right);
  const path = Array.from(trace.ticks.x, (x, i) => [x, trace.ticks.z[i]]).filter(([x]) => x <= metres);
  const times = trace.steps.t.filter((_, k) => k % stepsApart === 1);
  const poses = Array.from(times, (time) => poseAt(trace, time + poseDelay)).filter(({ mass }) => mass[0] <= metres);
  const masses = poses.map(({ mass }) => [mass[0], mass[2]]);

  const [lowest] = span(outline.map(([, z]) => z));
  const [, highest] = span(path.map(([, z]) => z));
  const floor = lowest - upMargin;
  const soil = [[outline[0][0], floor], ...outline, [outline[outline.length - 1][0], floor]];
  const bareAxis = { zeroline: false, showgrid: false, constrain: 'domain' };
  return {
    x: 'x (m)',
    y: 'z (m)',
    xaxis: { ...bareAxis, range: [left, right] },
    yaxis: { ...bareAxis, range: [floor, highest + upMargin], scaleanchor: 'x' },
    traces: [
      area('', ...unzip(soil), colour.soil),
      line('ground', ...unzip(outline), { color: colour.ground, width: 1.3 }),
      line('path', ...unzip(path), { color: colour.faint }),
      line('left leg', ...unzip(legs(poses, 'left', trace.height)), { color: colour.blue, width: 1.2 }),
      line('right leg', ...unzip(legs(poses, 'right', trace.height)), { color: colour.orange, width: 1.2 }),
      points('', ...unzip(masses), { color: colour.ink, size: isWideScreen() ? 13 : 8 }),
    ],
  };
}

/**
 * One side's leg in every pose, as one broken line.
 * @param {Pose[]} poses
 * @param {'left' | 'right'} side
 * @param {number} height The walker's, m.
 * @returns {number[][]}
 */
function legs(poses, side, height) {
  return poses.flatMap((pose) => {
    const { foot, squeeze } = pose[side];
    const hip = [pose.mass[0], pose.mass[2]];
    return [hip, ...coil(hip, [foot[0], foot[2]], squeeze / height, height), [NaN, NaN]];
  });
}
