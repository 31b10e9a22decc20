// The plots of a sweep: how often the walk is clean, and what goes wrong when it is not.
import { byId, pageData } from 'page.js';
import { plain, plot } from 'plots.js';
import { isNumeric, labels, measures, order } from 'sweep-axes.js';
import { causeBars, curve, heatMap } from 'sweep-traces.js';
import { WalkList } from 'walk-list.js';

/** @import { Axis, Group, Measure } from 'sweep-axes.js' */
/** @import { Choice, Walk } from 'walk-list.js' */
/**
 * @typedef {object} Sweep
 * @property {string[]} causes
 * @property {Group} total
 * @property {Axis[]} axes
 * @property {Group[]} pair For each value of the first key, and within that of the second.
 * @property {Group[]} byDistance
 * @property {number} binWidth m
 * @property {number} seeds
 * @property {Walk[]} walks
 */

// More curves than this in one plot cannot be told apart.
const curvesMax = 5;

// In pixels: a plot's height, the width from which two plots share a row, and what a heat map's axis and scale take.
const height = 340;
const twoPlotsWidth = 740;
const heatMapMargins = 170;

// A cell has room for its figures if it is this many pixels wide, and one of at most this many rows.
const roomyWidth = 52;
const roomyRowsMax = 9;

// A little beyond 0 and 100%, so that no marker is cut off.
const rateRange = [-3, 103];

const intervals = "Bars are Wilson's 95% intervals.";
const pooled = 'Pooled over the other keys. They share their seeds, so the intervals are only a guide.';

const sweep = /** @type {Sweep} */ (pageData());
const plots = byId('plots', HTMLElement);
const anyFailed = sweep.total.clean.count < sweep.total.walks;
const anyStopped = sweep.total.across !== null;
const list = new WalkList(sweep.axes, sweep.seeds, sweep.walks, sweep.total.walks);

// Standing still is clean too, so the clean rate can rise where the ground gets too hard to try.
const success = anyStopped ? measures.across : measures.clean;

if (sweep.axes.length === 0) await plotTotal();
if (sweep.axes.length > 1) await plotPair(sweep.axes[0], sweep.axes[1]);
for (const [n, axis] of sweep.axes.entries()) {
  // The plots of a pair say all there is about two keys, but for their safe stops.
  if (sweep.axes.length !== 2 || anyStopped) await plotAlong(`rate-${n}`, axis);
  if (anyFailed) await plotCauses(`causes-${n}`, axis);
}
if (sweep.byDistance.some((group) => group.walks > 0)) await plotPlaces();

/** A sweep that varies no key. */
async function plotTotal() {
  const all = { key: 'all seeds', values: ['all seeds'], names: ['all seeds'], groups: [sweep.total] };
  await plot(plots, {
    id: 'rate',
    title: 'Clean rate',
    caption: intervals,
    x: '',
    y: measures.clean.title,
    yaxis: { range: [...rateRange] },
    height,
    traces: rateCurves(all),
  });
  if (!anyFailed) return;
  await plot(plots, {
    id: 'causes',
    title: 'What went wrong first',
    x: '',
    y: 'Walks',
    height,
    layout: { barmode: 'stack' },
    traces: causeBars(sweep.causes, [], [sweep.total]).map((bar) => ({ ...bar, x: [bar.name], showlegend: false })),
  });
}

/**
 * The first two keys: a heat map, and curves if one of them has few values.
 * @param {Axis} first
 * @param {Axis} second
 */
async function plotPair(first, second) {
  /** @type {(i: number, j: number) => Group} */
  const at = (i, j) => sweep.pair[i * second.values.length + j];
  const note = sweep.axes.length > 2 ? ` ${pooled}` : '';
  const hasCurves = Math.min(first.values.length, second.values.length) <= curvesMax;
  const plotsInRow = hasCurves && plots.clientWidth > twoPlotsWidth ? 2 : 1;
  const cellWidth = (plots.clientWidth / plotsInRow - heatMapMargins) / first.values.length;
  const roomy = cellWidth >= roomyWidth && second.values.length <= roomyRowsMax;
  const hint = roomy ? "Under each share is Wilson's 95% interval." : "Point at a cell for Wilson's 95% interval.";
  const graph = await plot(plots, {
    id: 'heat-map',
    title: success.name,
    shows: () => `${success.name} by ${first.key} and ${second.key}`,
    caption: (anyStopped ? 'A safe stop is clean, but does not get across. ' : '') + hint + note,
    x: plain(first.key),
    y: plain(second.key),
    xaxis: { type: 'category', showgrid: false },
    yaxis: { type: 'category', showgrid: false },
    wide: !hasCurves,
    height: hasCurves ? height : 440,
    layout: { showlegend: false, margin: { l: 56, r: 10, t: 10, b: 42 } },
    traces: [heatMap(success, first, second, at, roomy)],
  });
  leadToWalks(graph, ({ pointNumber }) => {
    const [row, column] = /** @type {number[]} */ (pointNumber);
    return { ...choice(first, column), ...choice(second, row) };
  });
  if (!hasCurves) return;

  // The key with fewer values gets a curve for each.
  if (second.values.length <= first.values.length) {
    await plotCurves(first, second, at, intervals + note);
  } else {
    await plotCurves(second, first, (j, i) => at(i, j), intervals + note);
  }
}

/**
 * @param {Axis} along
 * @param {Axis} across The key with a curve for each value.
 * @param {(along: number, across: number) => Group} groupAt
 * @param {string} caption
 */
async function plotCurves(along, across, groupAt, caption) {
  const names = labels(across);
  const traces = order(across).map((j, n) => curve(success, along, (i) => groupAt(i, j), names[n], n));
  const graph = await plot(plots, {
    ...rateFigure(success, along),
    id: 'curves',
    title: `${success.name} by ${along.key} and ${across.key}`,
    caption,
    legendTitle: plain(across.key),
    traces,
  });
  leadToWalks(graph, (point) => ({ ...choice(along, point.pointNumber), ...choice(across, point.curveNumber) }));
}

/**
 * @param {string} id
 * @param {Axis} axis
 */
async function plotAlong(id, axis) {
  const graph = await plot(plots, {
    ...rateFigure(measures.clean, axis),
    id,
    title: `Clean rate by ${axis.key}`,
    caption: sweep.axes.length > 1 ? pooled : intervals,
    traces: rateCurves(axis),
  });
  leadToWalks(graph, ({ pointNumber }) => choice(axis, pointNumber));
}

/**
 * @param {Axis} axis
 * @returns {Plotly.Trace[]} Its clean rate, and where that counts safe stops, the rate of getting across.
 */
function rateCurves(axis) {
  const groupAt = (/** @type {number} */ i) => axis.groups[i];
  const clean = curve(measures.clean, axis, groupAt, anyStopped ? 'clean' : '', 0);
  return anyStopped ? [clean, curve(measures.across, axis, groupAt, 'clean, with no safe stop', 1)] : [clean];
}

/**
 * @param {Measure} measure
 * @param {Axis} axis
 */
function rateFigure(measure, axis) {
  const xaxis = { type: isNumeric(axis) ? 'linear' : 'category' };
  return { x: plain(axis.key), y: measure.title, xaxis, yaxis: { range: [...rateRange] }, height };
}

/**
 * @param {string} id
 * @param {Axis} axis
 */
async function plotCauses(id, axis) {
  const groups = order(axis).map((i) => axis.groups[i]);
  const graph = await plot(plots, {
    id,
    title: `What went wrong first, by ${axis.key}`,
    caption: 'Each failed walk counts once: under its first violation, or as a fall if it had none.',
    x: plain(axis.key),
    y: 'Walks (%)',
    xaxis: { type: 'category' },
    height,
    layout: { barmode: 'stack' },
    traces: causeBars(sweep.causes, labels(axis), groups, (count, group) => 100 * count / group.walks),
  });
  leadToWalks(graph, ({ pointNumber }) => choice(axis, pointNumber));
}

async function plotPlaces() {
  const middles = sweep.byDistance.map((_, i) => (i + 0.5) * sweep.binWidth);
  await plot(plots, {
    id: 'places',
    title: 'Where walks ended early',
    caption: 'The walks that fell or were stopped. A peak marks a hard place on the course.',
    x: 'Distance from the start (m)',
    y: 'Walks',
    xaxis: { range: [0, sweep.byDistance.length * sweep.binWidth] },
    wide: true,
    height: 260,
    layout: { barmode: 'stack', bargap: 0.08 },
    traces: causeBars(sweep.causes, middles, sweep.byDistance),
  });
}

/**
 * Has a click on a plot list the walks behind what was clicked.
 * @param {Plotly.Graph} graph
 * @param {(point: Plotly.Clicked) => Choice} choiceAt
 */
function leadToWalks(graph, choiceAt) {
  graph.on('plotly_click', ({ points: [point] }) => list.show(choiceAt(point)));
}

/**
 * @param {Axis} axis
 * @param {Plotly.Clicked['pointNumber']} place A value's, in the order of drawing.
 * @returns {Choice}
 */
function choice(axis, place) {
  return { [sweep.axes.indexOf(axis)]: order(axis)[Number(place)] };
}
