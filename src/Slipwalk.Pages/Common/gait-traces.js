// The curves of the paper's plots, which the report of a walk and the reproduction share.
import { lastUpTo, span } from 'numbers.js';
import { colour } from 'palette.js';
import { area, line } from 'plots.js';
import { peaks } from 'trace.js';

/** @import { Trace } from 'trace.js' */
/** @typedef {{position: number, velocity: number}} State */
/** @typedef {{orbits: State[][], lines: {slope: number, offset: number}[]}} Hlip */
/** @typedef {{residualBound: State[], vertices: State[]}} Sets */
/** @typedef {'forward' | 'lateral'} Axis */

export const phaseAxes = { x: 'p, from the stance foot to the mass (m)', y: 'v (m/s)' };
export const errorAxes = { x: 'error in p (m)', y: 'error in v (m/s)' };

/**
 * The horizontal state at each tick of single support, as the feet's contacts measure it, and NaN at the others.
 * @param {Trace} trace
 * @param {Axis} axis
 * @returns {{p: Float64Array, v: Float64Array}}
 */
export function singleSupport({ ticks }, axis) {
  const { leftContact, rightContact } = ticks;
  const p = ticks.heading.map((heading, i) => {
    // Where ticks are far apart, a whole double support may lie between two of them.
    if (leftContact[i] === rightContact[i] || (leftContact[i - 1] === rightContact[i] && rightContact[i - 1] === leftContact[i])) return NaN;
    const [footX, footY] = leftContact[i] ? [ticks.leftX, ticks.leftY] : [ticks.rightX, ticks.rightY];
    const angle = heading + (axis === 'lateral' ? Math.PI / 2 : 0);
    return Math.cos(angle) * (ticks.x[i] - footX[i]) + Math.sin(angle) * (ticks.y[i] - footY[i]);
  });
  return { p, v: axis === 'lateral' ? ticks.lateralSpeed : ticks.speed };
}

/**
 * @param {Trace} trace
 * @param {Axis} axis
 * @param {Hlip} hlip
 * @returns {Plotly.Trace[]}
 */
export function phaseTraces(trace, axis, { orbits, lines }) {
  const { p, v } = singleSupport(trace, axis);
  const orbit = orbits.flatMap((arc) => [...arc, { position: NaN, velocity: NaN }]);
  const [ps, vs] = [span([...span(p), ...orbit.map((state) => state.position), 0]), span([...span(v), ...orbit.map((state) => state.velocity), 0])];
  // Each orbital line ends at the edge of the data, so that it does not stretch the axes.
  const ends = lines.flatMap(({ slope, offset }) => {
    const [from, to] = span(vs.map((velocity) => (1.1 * velocity - offset) / slope));
    return [Math.max(from, 1.15 * ps[0]), Math.min(to, 1.15 * ps[1]), NaN].map((position) => [position, slope * position + offset]);
  });
  return [
    { ...line('walker', p, v, { color: colour.blue, width: 1.1 }), customdata: Array.from(trace.ticks.t), opacity: 0.75 },
    line('H-LIP orbit', orbit.map((state) => state.position), orbit.map((state) => state.velocity), { color: colour.ink, width: 2.6 }),
    line('orbital lines', ends.map((end) => end[0]), ends.map((end) => end[1]), { color: colour.green, dash: '6px,4px' }),
  ];
}

/**
 * @param {Trace} trace
 * @returns {Plotly.Trace[]}
 */
export function forceTraces(trace) {
  const { t, leftContact, rightContact, tubeLow, tubeHigh } = trace.ticks;
  /** @type {number[][]} */
  const tube = [];
  /** @type {number[]} */
  let phase = [];
  for (let i = 0; i <= t.length; i++) {
    if (leftContact[i] && rightContact[i] && tubeHigh[i] > tubeLow[i]) {
      phase.push(i);
    } else if (phase.length > 0) {
      phase.forEach((j) => tube.push([t[j], tubeHigh[j]]));
      phase.reverse().forEach((j) => tube.push([t[j], tubeLow[j]]));
      tube.push([NaN, NaN]);
      phase = [];
    }
  }
  const [left, right] = [peaks(trace, 'leftForce'), peaks(trace, 'rightForce')];
  return [
    area('admissible tube', tube.map((point) => point[0]), tube.map((point) => point[1]), '#8a97a355'),
    line('left', left.t, left.values, { color: colour.blue }),
    line('right', right.t, right.values, { color: colour.orange, dash: '7px,2px' }),
  ];
}

/**
 * The mean of a column over the two steps before each touchdown, which cancels the sway from side to side.
 * @param {Trace} trace
 * @param {string} column
 * @returns {Float64Array}
 */
export function strideMeans({ ticks, steps }, column) {
  return steps.t.map((time, k) => {
    const values = ticks[column].subarray(lastUpTo(ticks.t, steps.t[k - 2]) + 1, lastUpTo(ticks.t, time) + 1);
    return k < 2 ? NaN : values.reduce((sum, value) => sum + value, 0) / values.length;
  });
}

/**
 * @param {Sets} sets
 * @returns {Plotly.Trace[]}
 */
export function setTraces({ residualBound, vertices }) {
  const outline = (/** @type {State[]} */ corners, /** @type {keyof State} */ part) => [...corners, corners[0]].map((corner) => corner[part]);
  return [
    // Only a trace with markers gets a margin around it.
    { ...area('E', outline(vertices, 'position'), outline(vertices, 'velocity'), '#009e731c', { color: colour.green }), mode: 'lines+markers', marker: { opacity: 0 } },
    line('W', outline(residualBound, 'position'), outline(residualBound, 'velocity'), { color: colour.muted, dash: '2px,3px', width: 1.2 }),
  ];
}
