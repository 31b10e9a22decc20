// A robot's torques against their limits: one motor's over time and against its speed, and the loads of all.
import { plotEnvelope } from 'envelope-plot.js';
import { clamp } from 'numbers.js';
import { append } from 'page.js';
import { colour } from 'palette.js';
import { line, plain, plot, points } from 'plots.js';
import { peaks } from 'trace.js';

/** @import { Motor, Robot } from 'joint-trace.js' */
/** @import { Figure } from 'plots.js' */
/** @import { WalkPlots } from 'walk-plots.js' */

// In pixels: the least height of both plots, a motor's row, and what the axis and the legend take.
const heightMin = 310;
const rowHeight = 15;
const frameHeight = 80;

// The plot over time opens on this many steps around the peak.
const stepsShown = 10;

// A longer name is cut, so that it leaves room for its bar.
const nameLengthMax = 28;

const limitStyle = { color: colour.bad, dash: '6px,4px', width: 1.3 };

/**
 * @param {WalkPlots} plots
 * @param {Robot} robot
 */
export async function showTorques(plots, robot) {
  const { motors, hardest } = robot;
  const height = Math.max(heightMin, frameHeight + rowHeight * motors.length);
  const choice = motorList(motors);
  const overTime = await plots.overTime({
    id: 'torque',
    title: 'Torque',
    shows: () => `Torque of ${motors[choice.selectedIndex].name}`,
    caption: 'It opens on the motor that came nearest its limit, at its peak.',
    y: '',
    height,
    traces: [
      line('torque', [], [], { color: colour.blue, width: 1.3 }),
      line('limits', [], [], limitStyle),
      points('peak', [], [], { color: colour.ink, symbol: 'circle-open', size: 11 }),
    ],
  }, stepsShown);
  const loads = await plot(plots.parent, { ...loadFigure(motors), height });
  const showEnvelope = await plotEnvelope(plots.parent, robot, heightMin);

  overTime.closest('figure')?.querySelector('h3')?.after(choice);
  const show = (/** @type {number} */ index) => {
    choice.selectedIndex = index;
    return Promise.all([showMotor(overTime, robot, index, plots), showEnvelope(index)]);
  };
  choice.addEventListener('change', () => show(choice.selectedIndex));
  loads.on('plotly_click', ({ points: [{ customdata }] }) => customdata !== undefined && show(customdata));
  await show(hardest);
}

/**
 * @param {Motor[]} motors
 * @returns {HTMLSelectElement}
 */
function motorList(motors) {
  const choice = Object.assign(document.createElement('select'), { id: 'motor', ariaLabel: 'Motor' });
  motors.forEach(({ name }) => append(choice, 'option', '', name));
  return choice;
}

/**
 * @param {Plotly.Graph} graph
 * @param {Robot} robot
 * @param {number} index
 * @param {WalkPlots} plots
 * @returns {Promise<unknown>}
 */
function showMotor(graph, { motors, torques }, index, { player: { time, end }, trace: { period } }) {
  const { min, max, unit } = motors[index];
  const { t, values } = peaks({ ticks: torques }, String(index));
  const peak = peakOf(values.map((torque) => torque / (torque < 0 ? min : max) || 0), t, time);
  const traces = { x: [t, [0, end, NaN, 0, end], [t[peak]]], y: [values, [max, max, NaN, min, min], [values[peak]]] };
  const length = Math.min(stepsShown * period, end || 1);
  const from = clamp(t[peak] - length / 2, 0, Math.max(end - length, 0));
  const title = `${unit === 'N' ? 'force' : 'torque'} (${unit})`;
  const layout = { 'xaxis.range': [from, from + length], 'yaxis.title.text': title, 'yaxis.autorange': true };
  return Plotly.update(graph, traces, layout);
}

/**
 * @param {Float64Array} loads
 * @param {Float64Array} times
 * @param {number} now
 * @returns {number} The index of the largest load. A motor may often be at its limit: then of the nearest in time.
 */
function peakOf(loads, times, now) {
  const isNearer = (/** @type {number} */ i, /** @type {number} */ j) =>
    Math.abs(times[i] - now) < Math.abs(times[j] - now);
  return loads.reduce((peak, load, i) => {
    const isBetter = load > loads[peak] || (load === loads[peak] && isNearer(i, peak));
    return isBetter ? i : peak;
  }, 0);
}

/**
 * @param {Motor[]} motors
 * @returns {Figure}
 */
function loadFigure(motors) {
  const rows = motors.map((_, i) => i);
  const [top, bottom] = [-0.6, motors.length - 0.4];
  /** @type {(name: string, shares: number[], color: string) => Plotly.Trace} */
  const bars = (name, shares, color) => ({
    type: 'bar',
    orientation: 'h',
    name,
    x: shares.map((share) => 100 * share),
    y: rows,
    customdata: rows,
    marker: { color },
    hovertemplate: '%{x:.0f}%',
  });
  const ticktext = motors.map(({ name }) => plain(shortened(name)));
  return {
    id: 'loads',
    title: 'Motor loads',
    caption: 'Over the whole walk. Click a bar to plot that motor.',
    x: 'share of the limit (%)',
    y: '',
    xaxis: { range: [0, 104] },
    yaxis: { tickvals: rows, ticktext, tickfont: { size: 11 }, range: [bottom, top], showgrid: false, zeroline: false },
    layout: { barmode: 'overlay', bargap: 0.3 },
    traces: [
      bars('largest', motors.map(({ peak }) => peak), colour.sky),
      bars('RMS', motors.map(({ rms }) => rms), colour.blue),
      { ...line('limit', [100, 100], [top, bottom], limitStyle), hoverinfo: 'skip' },
    ],
  };
}

/**
 * @param {string} name
 * @returns {string}
 */
function shortened(name) {
  return name.length > nameLengthMax ? `${name.slice(0, nameLengthMax - 1)}…` : name;
}
