// The plots of a sweep: how often the walk is clean, and what goes wrong when it is not.
import { byId, pageData } from 'page.js';
import { series } from 'palette.js';
import { plain, plot } from 'plots.js';

/**
 * @typedef {{clean: number, walks: number, low: number, high: number, safeStops: number, causes: number[]}} Group
 * @typedef {{key: string, values: string[], groups: Group[]}} Axis
 * @typedef {{causes: string[], total: Group, axes: Axis[], pair: Group[], byDistance: Group[], binWidth: number}} Sweep
 */

const sweep = /** @type {Sweep} */ (pageData());
const plots = byId('plots', HTMLElement);
const curvesMax = 5;
const rateTitle = 'Clean walks (%)';
const intervals = "Bars are Wilson's 95% intervals.";
const pooled = 'Pooled over the other keys. They share their seeds, so the intervals are only a guide.';

/** @type {(group: Group) => number} */
const percent = group => 100 * group.clean / group.walks;

/** @type {(group: Group) => string} */
const interval = group => `${(100 * group.low).toFixed(1)} to ${(100 * group.high).toFixed(1)}%`;

/** @type {(group: Group) => string} */
const describe = group => `${group.clean} of ${group.walks} clean<br>95% interval ${interval(group)}${group.safeStops ? `<br>${group.safeStops} ended in a safe stop` : ''}`;

/** @type {(axis: Axis) => boolean} */
const isNumeric = axis => axis.values.every(value => Number.isFinite(Number(value)));

/**
 * An axis's values as indices in the order of drawing.
 * @param {Axis} axis
 * @returns {number[]}
 */
function order(axis) {
  const indices = [...axis.values.keys()];
  return isNumeric(axis) ? indices.sort((a, b) => Number(axis.values[a]) - Number(axis.values[b])) : indices;
}

/**
 * An axis's values in the order of drawing. Numbers are cut to as few digits as keep them apart, and at least four.
 * @param {Axis} axis
 * @returns {string[]}
 */
function labels(axis) {
  const values = order(axis).map(i => axis.values[i]);
  const roundings = isNumeric(axis) ? [4, 6, 8, 10].map(digits => values.map(value => String(Number(Number(value).toPrecision(digits))))) : [];
  return roundings.find(rounded => new Set(rounded).size === values.length) ?? values.map(plain);
}

/**
 * The clean rate along a key.
 * @param {Axis} axis
 * @param {(value: number) => Group} groupAt
 * @param {string} name
 * @param {number} index Which of the plot's curves it is.
 * @returns {Plotly.Trace}
 */
function curve(axis, groupAt, name, index) {
  const groups = order(axis).map(groupAt);
  const { color, dash, symbol } = series(index);
  return {
    name,
    x: labels(axis),
    y: groups.map(percent),
    text: groups.map(describe),
    hoverinfo: 'x+text',
    mode: isNumeric(axis) ? 'lines+markers' : 'markers',
    line: { color, dash, width: 2 },
    marker: { symbol, size: groups.length > 40 ? 4 : 8 },
    showlegend: name !== '',
    error_y: { array: groups.map(group => 100 * group.high - percent(group)), arrayminus: groups.map(group => percent(group) - 100 * group.low), thickness: 1, width: 3, color },
  };
}

/**
 * @param {string} id
 * @param {Axis} axis
 * @param {Plotly.Trace[]} traces
 * @param {string} caption
 * @param {string} [legend]
 * @returns {Promise<Plotly.Graph>}
 */
function plotRate(id, axis, traces, caption, legend) {
  return plot(plots, {
    id, caption, traces,
    title: `Clean rate by ${axis.key}${legend ? ` and ${legend}` : ''}`,
    x: plain(axis.key),
    y: rateTitle,
    xaxis: { type: isNumeric(axis) ? 'linear' : 'category' },
    yaxis: { range: [-3, 103] },
    height: 340,
  });
}

/**
 * Stacked bars, one for each cause that occurs.
 * @param {ArrayLike<string | number>} x
 * @param {Group[]} groups
 * @param {(count: number, group: Group) => number} height
 * @returns {Plotly.Trace[]}
 */
function causeBars(x, groups, height) {
  const patterns = ['', '/', '.', '\\', 'x', '-', '+'];
  return sweep.causes.flatMap((name, i) => groups.some(group => group.causes[i] > 0) ? [{
    type: 'bar', name, x,
    y: groups.map(group => height(group.causes[i], group)),
    marker: { color: series(i).color, pattern: { shape: patterns[i % patterns.length], fillmode: 'overlay', fgcolor: '#fff', fgopacity: 0.5, size: 6, solidity: 0.2 } },
  }] : []);
}

/**
 * The first two keys: a heat map, and curves if one of them has few values.
 * @param {Axis} first
 * @param {Axis} second
 * @returns {Promise<void>}
 */
async function plotPair(first, second) {
  /** @type {(i: number, j: number) => Group} */
  const at = (i, j) => sweep.pair[i * second.values.length + j];
  const rows = order(second).map(j => order(first).map(i => at(i, j)));
  const note = sweep.axes.length > 2 ? ` ${pooled}` : '';
  const few = Math.min(first.values.length, second.values.length) <= curvesMax;
  const columnWidth = (plots.clientWidth / (few && plots.clientWidth > 740 ? 2 : 1) - 170) / first.values.length;
  const roomy = columnWidth >= 52 && second.values.length <= 9;
  await plot(plots, {
    id: 'heat-map',
    title: 'Clean rate',
    caption: `${roomy ? "Under each share is Wilson's 95% interval." : "Point at a cell for Wilson's 95% interval."}${note}`,
    x: plain(first.key),
    y: plain(second.key),
    xaxis: { type: 'category', showgrid: false },
    yaxis: { type: 'category', showgrid: false },
    wide: !few,
    height: few ? 340 : 440,
    layout: { showlegend: false, margin: { l: 56, r: 10, t: 10, b: 42 } },
    traces: [{
      type: 'heatmap',
      x: labels(first),
      y: labels(second),
      z: rows.map(row => row.map(percent)),
      text: rows.map(row => row.map(group => group.walks ? `<b>${group.clean < group.walks ? Math.min(Math.round(percent(group)), 99) : 100}%</b><br>${Math.floor(100 * group.low)}–${Math.ceil(100 * group.high)}` : '')),
      hovertext: rows.map(row => row.map(describe)),
      hoverinfo: 'x+y+text',
      texttemplate: roomy ? '%{text}' : '',
      textfont: { size: 12 },
      zmin: 0, zmax: 100, xgap: roomy ? 2 : 0, ygap: roomy ? 2 : 0,
      colorscale: [[0, '#fdf0d9'], [0.5, '#86bcd9'], [1, '#004f7c']],
      colorbar: { title: { text: rateTitle, side: 'right' }, thickness: 12, outlinewidth: 0 },
    }],
  });
  if (few && second.values.length <= first.values.length) {
    await plotRate('curves', first, order(second).map((j, n) => curve(first, i => at(i, j), labels(second)[n], n)), intervals + note, second.key);
  } else if (few) {
    await plotRate('curves', second, order(first).map((i, n) => curve(second, j => at(i, j), labels(first)[n], n)), intervals + note, first.key);
  }
}

const failed = sweep.total.clean < sweep.total.walks;
if (sweep.axes.length === 0) {
  const all = { key: 'all seeds', values: ['all seeds'], groups: [sweep.total] };
  await plot(plots, { id: 'rate', title: 'Clean rate', caption: intervals, x: '', y: rateTitle, yaxis: { range: [-3, 103] }, height: 340, traces: [curve(all, () => sweep.total, '', 0)] });
  if (failed) {
    const traces = causeBars([], [sweep.total], count => count).map(trace => ({ ...trace, x: [trace.name], showlegend: false }));
    await plot(plots, { id: 'causes', title: 'What went wrong first', x: '', y: 'Walks', height: 340, layout: { barmode: 'stack' }, traces });
  }
} else if (sweep.axes.length > 1) {
  await plotPair(sweep.axes[0], sweep.axes[1]);
}

for (const [n, axis] of sweep.axes.entries()) {
  // Standing still is clean too, so a rate can rise where the ground gets too hard to try.
  const stops = sweep.total.safeStops > 0;
  if (sweep.axes.length !== 2 || stops) {
    const clean = curve(axis, i => axis.groups[i], stops ? 'clean' : '', 0);
    const stopped = { ...curve(axis, i => axis.groups[i], 'clean, but ended in a safe stop', 1), error_y: {}, y: order(axis).map(i => 100 * axis.groups[i].safeStops / axis.groups[i].walks) };
    await plotRate(`rate-${n}`, axis, stops ? [clean, stopped] : [clean], sweep.axes.length > 1 ? pooled : intervals);
  }
  if (failed) {
    await plot(plots, {
      id: `causes-${n}`,
      title: `What went wrong first, by ${axis.key}`,
      caption: 'Each failed walk counts once: under its first violation, or as a fall if it had none.',
      x: plain(axis.key),
      y: 'Walks (%)',
      xaxis: { type: 'category' },
      height: 340,
      layout: { barmode: 'stack' },
      traces: causeBars(labels(axis), order(axis).map(i => axis.groups[i]), (count, group) => 100 * count / group.walks),
    });
  }
}

if (sweep.byDistance.some(group => group.walks > 0)) {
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
    traces: causeBars(sweep.byDistance.map((_, i) => (i + 0.5) * sweep.binWidth), sweep.byDistance, count => count),
  });
}
