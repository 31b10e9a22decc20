// The curves, bars and heat map of a sweep's plots.
import { series } from 'palette.js';
import { describe, isNumeric, labels, order, percent } from 'sweep-axes.js';

/** @import { Axis, Group } from 'sweep-axes.js' */

export const rateTitle = 'Clean walks (%)';

// With more points than this, full-size markers would run together.
const largeMarkersMax = 40;

// Causes differ by these as well as by colour.
const patterns = ['', '/', '.', '\\', 'x', '-', '+'];

/**
 * The clean rate along a key.
 * @param {Axis} axis
 * @param {(value: number) => Group} groupAt
 * @param {string} name
 * @param {number} index Which of the plot's curves it is.
 * @returns {Plotly.Trace}
 */
export function curve(axis, groupAt, name, index) {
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
    marker: { symbol, size: groups.length > largeMarkersMax ? 4 : 8 },
    showlegend: name !== '',
    error_y: {
      array: groups.map((group) => 100 * group.high - percent(group)),
      arrayminus: groups.map((group) => percent(group) - 100 * group.low),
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
 * The clean rate over two keys.
 * @param {Axis} across
 * @param {Axis} up
 * @param {(i: number, j: number) => Group} groupAt
 * @param {boolean} roomy Whether each cell has room for its figures.
 * @returns {Plotly.Trace}
 */
export function heatMap(across, up, groupAt, roomy) {
  const rows = order(up).map((j) => order(across).map((i) => groupAt(i, j)));
  const gap = roomy ? 2 : 0;
  return {
    type: 'heatmap',
    x: labels(across),
    y: labels(up),
    z: rows.map((row) => row.map(percent)),
    text: rows.map((row) => row.map(cellText)),
    hovertext: rows.map((row) => row.map(describe)),
    hoverinfo: 'x+y+text',
    texttemplate: roomy ? '%{text}' : '',
    textfont: { size: 12 },
    zmin: 0,
    zmax: 100,
    xgap: gap,
    ygap: gap,
    colorscale: [[0, '#fdf0d9'], [0.5, '#86bcd9'], [1, '#004f7c']],
    colorbar: { title: { text: rateTitle, side: 'right' }, thickness: 12, outlinewidth: 0 },
  };
}

/**
 * @param {Group} group
 * @returns {string} Its share, over its interval.
 */
function cellText(group) {
  if (group.walks === 0) return '';
  // Rounding must not turn a failure into 100%.
  const share = group.clean < group.walks ? Math.min(Math.round(percent(group)), 99) : 100;
  return `<b>${share}%</b><br>${Math.floor(100 * group.low)}–${Math.ceil(100 * group.high)}`;
}
