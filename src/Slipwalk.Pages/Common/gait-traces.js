// The curves of the paper's plots, which the report of a walk and the reproduction share.
import { lastUpTo, span, unzip } from 'numbers.js';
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

// An orbital line ends at these multiples of the data's range: just beyond it, so that it does not stretch the axes.
const positionReach = 1.15;
const velocityReach = 1.1;

/**
 * @param {State[]} states
 * @returns {[number[], number[]]} Their positions, and their velocities.
 */
export function stateColumns(states) {
  return unzip(states.map(({ position, velocity }) => [position, velocity]));
}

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
    const changedFeet = leftContact[i - 1] === rightContact[i] && rightContact[i - 1] === leftContact[i];
    if (leftContact[i] === rightContact[i] || changedFeet) return NaN;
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
  const [orbitP, orbitV] = stateColumns(orbits.flatMap((arc) => [...arc, { position: NaN, velocity: NaN }]));
  const [leastP, mostP] = span([...span(p), ...orbitP, 0]);
  const velocities = span([...span(v), ...orbitV, 0]);
  const ends = lines.flatMap(({ slope, offset }) => {
    const [from, to] = span(velocities.map((velocity) => (velocityReach * velocity - offset) / slope));
    const positions = [Math.max(from, positionReach * leastP), Math.min(to, positionReach * mostP), NaN];
    return positions.map((position) => [position, slope * position + offset]);
  });
  const walker = line('walker', p, v, { color: colour.blue, width: 1.1 });
  return [
    { ...walker, customdata: Array.from(trace.ticks.t), opacity: 0.75 },
    line('H-LIP orbit', orbitP, orbitV, { color: colour.ink, width: 2.6 }),
    line('orbital lines', ...unzip(ends), { color: colour.green, dash: '6px,4px' }),
  ];
}

/**
 * @param {Trace} trace
 * @returns {Plotly.Trace[]}
 */
export function forceTraces(trace) {
  const left = peaks(trace, 'leftForce');
  const right = peaks(trace, 'rightForce');
  return [
    area('admissible tube', ...unzip(tubeOutlines(trace)), '#8a97a355'),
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
    if (k < 2) return NaN;
    const values = ticks[column].subarray(lastUpTo(ticks.t, steps.t[k - 2]) + 1, lastUpTo(ticks.t, time) + 1);
    return values.reduce((sum, value) => sum + value, 0) / values.length;
  });
}

/**
 * @param {Sets} sets
 * @returns {Plotly.Trace[]}
 */
export function setTraces({ residualBound, vertices }) {
  const outline = (/** @type {State[]} */ corners) => stateColumns([...corners, corners[0]]);
  const errorSet = area('E', ...outline(vertices), '#009e731c', { color: colour.green });
  return [
    // Only a trace with markers gets a margin around it.
    { ...errorSet, mode: 'lines+markers', marker: { opacity: 0 } },
    line('W', ...outline(residualBound), { color: colour.muted, dash: '2px,3px', width: 1.2 }),
  ];
}

/**
 * A polygon for each double support: forwards along the tube's upper edge, and back along its lower one.
 * @param {Trace} trace
 * @returns {number[][]}
 */
function tubeOutlines({ ticks: { t, leftContact, rightContact, tubeLow, tubeHigh } }) {
  /** @type {number[][]} */
  const outlines = [];
  /** @type {number[]} */
  let phase = [];
  // The index past the last tick closes the last phase.
  for (let i = 0; i <= t.length; i++) {
    if (leftContact[i] && rightContact[i] && tubeHigh[i] > tubeLow[i]) {
      phase.push(i);
    } else if (phase.length > 0) {
      phase.forEach((j) => outlines.push([t[j], tubeHigh[j]]));
      phase.reverse().forEach((j) => outlines.push([t[j], tubeLow[j]]));
      outlines.push([NaN, NaN]);
      phase = [];
    }
  }
  return outlines;
}
