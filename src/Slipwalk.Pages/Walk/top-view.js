// A 3D walk from above: the ground's height, the path, the waypoints and the footprints, on the map's own axes.
import { span, unzip } from 'numbers.js';
import { isWideScreen } from 'page.js';
import { colour } from 'palette.js';
import { line, points } from 'plots.js';
import { farCorner } from 'trace.js';

/** @import { Moment } from 'moments.js' */
/** @import { Figure } from 'plots.js' */
/** @import { Land, Patch, Place, Trace } from 'trace.js' */

// The view reaches beyond the walk by this many heights of the walker, and this share of the walk's size.
const marginHeights = 1.5;
const marginShare = 0.1;

// The colours reach this far beyond the ground's heights, m, so that level ground has a range too.
const heightMargin = 0.005;

/**
 * @param {Trace} trace
 * @param {Land<Float64Array>} land
 * @param {Place[]} waypoints
 * @param {Moment[]} moments
 * @returns {Figure}
 */
export function topView(trace, land, waypoints, moments) {
  const { ticks } = trace;
  const [west, east] = span([...span(ticks.x), ...waypoints.map(({ x }) => x)]);
  const [south, north] = span([...span(ticks.y), ...waypoints.map(({ y }) => y)]);
  const margin = marginHeights * trace.height + marginShare * Math.max(east - west, north - south);
  const bareAxis = { showgrid: false, zeroline: false, hoverformat: '.2f' };
  return {
    id: 'top',
    title: 'From above',
    caption: `North is up. The ground is shown without its noise.${land.extent ? ' Grey has no data.' : ''}`,
    x: 'x, east (m)',
    y: 'y, north (m)',
    wide: true,
    height: isWideScreen() ? 520 : 440,
    xaxis: { ...bareAxis, range: [west - margin, east + margin] },
    yaxis: { ...bareAxis, range: [south - margin, north + margin], scaleanchor: 'x' },
    layout: { plot_bgcolor: '#e9ecf0', coloraxis: heightColours(land) },
    traces: [
      ...groundTraces(land),
      ...(land.extent ? [edgeTrace(land.extent)] : []),
      { ...line('path', ticks.x, ticks.y, { color: colour.ink }), customdata: Array.from(ticks.t) },
      footprints(trace, 'left', { color: colour.blue }),
      footprints(trace, 'right', { color: '#fff', line: { color: colour.orange, width: 1.4 } }),
      waypointTrace(waypoints),
      violationTrace(moments),
    ],
  };
}

/**
 * @param {Land<Float64Array>} land
 * @returns {Plotly.Options}
 */
function heightColours({ whole, region }) {
  const [lowest, highest] = span([...span(region.heights), ...span(whole?.heights ?? [])]);
  const title = { text: 'ground height (m)', side: 'right' };
  return {
    colorscale: [[0, '#7f9470'], [0.5, '#d3c9a2'], [1, '#fffaf0']],
    cmin: lowest - heightMargin,
    cmax: highest + heightMargin,
    colorbar: { title, thickness: 10, outlinewidth: 0, exponentformat: 'none' },
  };
}

/**
 * @param {Land<Float64Array>} land
 * @returns {Plotly.Trace[]}
 */
function groundTraces({ whole, region, extent }) {
  if (!whole || !extent) return [heatmap(region)];
  if (whole.step <= region.step) return [heatmap(whole)];

  // The finer region is drawn over the whole terrain, which must not show through the region's holes.
  const far = farCorner(region);
  const overlap = whole.step;
  const inRegion = within([
    { x: region.x + overlap, y: region.y + overlap },
    { x: far.x - overlap, y: far.y - overlap },
  ]);
  return [heatmap(whole, (x, y) => !inRegion(x, y)), heatmap(region, within(extent))];
}

/**
 * @param {Place[]} extent The terrain's south-west and north-east corners.
 * @returns {Plotly.Trace}
 */
function edgeTrace([least, most]) {
  const corners = [[least.x, least.y], [most.x, least.y], [most.x, most.y], [least.x, most.y], [least.x, least.y]];
  return line("terrain's edge", ...unzip(corners), { color: colour.muted, dash: '2px,3px' });
}

/**
 * @param {Trace} trace
 * @param {'left' | 'right'} side
 * @param {Plotly.Options} style
 * @returns {Plotly.Trace}
 */
function footprints({ steps }, side, style) {
  const left = side === 'left' ? 1 : 0;
  const pick = (/** @type {Float64Array} */ column) => Array.from(column.filter((_, i) => steps.left[i] === left));
  const marks = points(`${side} foot`, pick(steps.x), pick(steps.y), { symbol: 'triangle-up', size: 7, ...style });
  return { ...marks, customdata: pick(steps.t) };
}

/**
 * @param {Place[]} waypoints
 * @returns {Plotly.Trace}
 */
function waypointTrace(waypoints) {
  const ring = { color: colour.green, symbol: 'circle-open', size: 16, line: { width: 2.5 } };
  return {
    ...points('waypoints', ...unzip(waypoints.map(({ x, y }) => [x, y])), ring),
    mode: 'markers+text',
    text: waypoints.map((_, i) => `${i + 1}`),
    textposition: 'top center',
  };
}

/**
 * @param {Moment[]} moments
 * @returns {Plotly.Trace}
 */
function violationTrace(moments) {
  const placed = moments.flatMap(({ place, time }) => (place ? [{ place, time }] : []));
  const cross = { color: colour.bad, symbol: 'x', size: 9 };
  return {
    ...points('violations', ...unzip(placed.map(({ place }) => place)), cross),
    customdata: placed.map(({ time }) => time),
  };
}

/**
 * @param {Patch<Float64Array>} patch
 * @param {(x: number, y: number) => boolean} [shown]
 * @returns {Plotly.Trace}
 */
function heatmap({ x, y, step, columns, rows, heights }, shown = () => true) {
  const z = Array.from({ length: rows }, (_, row) => heights
    .slice(row * columns, (row + 1) * columns)
    .map((level, column) => (shown(x + column * step, y + row * step) ? level : NaN)));
  return {
    type: 'heatmap',
    x0: x,
    dx: step,
    y0: y,
    dy: step,
    z,
    coloraxis: 'coloraxis',
    hoverongaps: false,
    hovertemplate: 'x %{x:.2f}, y %{y:.2f}: %{z:.3f} m<extra></extra>',
  };
}

/**
 * @param {Place[]} box Its south-west and north-east corners.
 * @returns {(x: number, y: number) => boolean}
 */
function within([least, most]) {
  return (x, y) => x >= least.x && x <= most.x && y >= least.y && y <= most.y;
}
