// The curves, bars and heat map of a sweep's plots.
import { series } from 'palette.js';
import { describe, isNumeric, labels, order, percent, safeStops } from 'sweep-axes.js';

/** @import { Axis, Group, Measure } from 'sweep-axes.js' */

// With more points than this, full-size markers would run together.
const largeMarkersMax = 40;

// Causes differ by these as well as by colour.
const patterns = ['', '/', '.', '\\', 'x', '-', '+'];

/**
 * A rate along a key.
 * @param {Measure} measure
 * @param {Axis} axis
 * @param {(value: number) => Group} groupAt
 * @param {string} name
 * @param {number} index Which of the plot's curves it is.
 * @returns {Plotly.Trace}
 */
export function curve(measure, axis, groupAt, name, index) {
  const groups = order(axis).map(groupAt);
  const { color, dash, symbol } = series(index);
  return {
    name,
    x: labels(axis),
    y: groups.map((group) => percent(group, measure)),
    text: groups.map((group) => describe(group, measure)),
    hoverinfo: 'x+text',
    mode: isNumeric(axis) ? 'lines+markers' : 'markers',
    line: { color, dash, width: 2 },
    marker: { symbol, size: groups.length > largeMarkersMax ? 4 : 8 },
    showlegend: name !== '',
    error_y: {
      array: groups.map((group) => 100 * measure.of(group).high - percent(group, measure)),
      arrayminus: groups.map((group) => percent(group, measure) - 100 * measure.of(group).low),
      thickness: 1,
      width: 3,
      color,
    },
  };
}

/**
 * Stacked bars, one for each cause that occurs.
 * @param {string[]} causes Their names.
 * @param {ArrayLike<string | number>} x
 * @param {Group[]} groups
 * @param {(count: number, group: Group) => number} [height] By default, the count.
 * @returns {Plotly.Trace[]}
 */
export function causeBars(causes, x, groups, height = (count) => count) {
  const occurring = [...causes.keys()].filter((i) => groups.some((group) => group.causes[i] > 0));
  const hatching = { fillmode: 'overlay', fgcolor: '#fff', fgopacity: 0.5, size: 6, solidity: 0.2 };
  return occurring.map((i) => ({
    type: 'bar',
    name: causes[i],
    x,
    y: groups.map((group) => height(group.causes[i], group)),
    marker: { color: series(i).color, pattern: { shape: patterns[i % patterns.length], ...hatching } },
  }));
}

/**
 * A rate over two keys.
 * @param {Measure} measure
 * @param {Axis} across
 * @param {Axis} up
 * @param {(i: number, j: number) => Group} groupAt
 * @param {boolean} roomy Whether each cell has room for its figures.
 * @returns {Plotly.Trace}
 */
export function heatMap(measure, across, up, groupAt, roomy) {
  const rows = order(up).map((j) => order(across).map((i) => groupAt(i, j)));
  /** @type {(tell: (group: Group, measure: Measure) => unknown) => unknown[][]} */
  const each = (tell) => rows.map((row) => row.map((group) => tell(group, measure)));
  const gap = roomy ? 2 : 0;
  return {
    type: 'heatmap',
    x: labels(across),
    y: labels(up),
    z: each(percent),
    text: each(cellText),
    hovertext: each(describe),
    hoverinfo: 'x+y+text',
    texttemplate: roomy ? '%{text}' : '',
    textfont: { size: 12 },
    zmin: 0,
    zmax: 100,
    xgap: gap,
    ygap: gap,
    colorscale: [[0, '#fdf0d9'], [0.5, '#86bcd9'], [1, '#004f7c']],
    colorbar: { title: { text: measure.title, side: 'right' }, thickness: 12, outlinewidth: 0 },
  };
}

/**
 * @param {Group} group
 * @param {Measure} measure
 * @returns {string} Its share, over its interval. A cell in which most walks stopped says that instead.
 */
function cellText(group, measure) {
  if (group.walks === 0) return '';
  const { count, low, high } = measure.of(group);

  // Rounding must not turn a failure into 100%.
  const share = count < group.walks ? Math.min(Math.round(percent(group, measure)), 99) : 100;
  const below = 2 * safeStops(group) > group.walks ? 'safe stop' : `${Math.floor(100 * low)}–${Math.ceil(100 * high)}`;
  return `<b>${share}%</b><br>${below}`;
}
