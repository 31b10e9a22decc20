// One motor's torque against its speed, inside its envelope.

import { colour } from 'palette.js';
import { line, plot, points } from 'plots.js';

/** @import { Motor, Robot } from 'joint-trace.js' */

// An envelope without a top speed is drawn to this many times the fastest that the motor went.
const openShare = 1.15;

/**
 * @param {Element} parent
 * @param {Robot} robot
 * @param {number} height
 * @returns {Promise<(index: number) => Promise<unknown>>} Shows a motor.
 */
export async function plotEnvelope(parent, { motors, regions }, height) {
  let shown = 0;
  const title = () => `Torque against speed of ${motors[shown].name}`;
  const graph = await plot(parent, {
    id: 'envelope',
    title: 'Torque against speed',
    shows: title,
    caption: 'Every tick of the chosen motor. It drives where both have one sign, and brakes elsewhere.',
    x: '',
    y: '',
    height,
    traces: [
      points('reached', [], [], { color: colour.blue, size: 4 }),
      line('envelope', [], [], { color: colour.bad, dash: '6px,4px', width: 1.3 }),
    ],
  });

  return (index) => {
    shown = index;
    const [motor, { speed, torque }] = [motors[index], regions[index]];
    const outline = envelope(motor, speed.reduce((most, each) => Math.max(most, Math.abs(each)), 0));
    const [effort, speedUnit] = motor.unit === 'N' ? ['force', 'm/s'] : ['torque', 'rad/s'];
    graph.closest('figure')?.querySelector('h3')?.replaceChildren(title());
    return Plotly.update(graph, { x: [speed, outline.x], y: [torque, outline.y] }, {
      'xaxis.title.text': `speed (${speedUnit})`,
      'yaxis.title.text': `${effort} (${motor.unit})`,
      'xaxis.autorange': true,
      'yaxis.autorange': true,
    });
  };
}

/**
 * A motor brakes with its whole torque at any speed. Without a top speed, the outline is open at both sides.
 * @param {Motor} motor
 * @param {number} fastest
 * @returns {{x: number[], y: number[]}}
 */
function envelope({ min, max, cornerSpeed, noLoadSpeed, speedLimit }, fastest) {
  const top = speedLimit ?? noLoadSpeed;
  if (top === null) {
    const end = openShare * fastest;
    return { x: [-end, end, NaN, -end, end], y: [max, max, NaN, min, min] };
  }

  const corner = Math.min(cornerSpeed ?? top, top);
  const left = noLoadSpeed === null || noLoadSpeed === corner ? 1 : (noLoadSpeed - top) / (noLoadSpeed - corner);
  return { x: [-top, corner, top, top, -corner, -top, -top], y: [max, max, left * max, min, min, left * min, max] };
}
