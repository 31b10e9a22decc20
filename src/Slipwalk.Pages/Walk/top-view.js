// A 3D walk from above: the ground's height, the path, the waypoints and the footprints, on the map's own axes.
import { span } from 'numbers.js';
import { colour } from 'palette.js';
import { line, points } from 'plots.js';

/** @import { Moment } from 'moments.js' */
/** @import { Figure } from 'plots.js' */
/** @import { Land, Patch, Place, Trace } from 'trace.js' */

/**
 * @param {Trace} trace
 * @param {Land<Float64Array>} land
 * @param {Place[]} waypoints
 * @param {Moment[]} moments
 * @returns {Figure}
 */
export function topView({ ticks, steps, height }, { whole, region, extent }, waypoints, moments) {
  const [xs, ys] = [span([...span(ticks.x), ...waypoints.map(({ x }) => x)]), span([...span(ticks.y), ...waypoints.map(({ y }) => y)])];
  const margin = 1.5 * height + 0.1 * Math.max(xs[1] - xs[0], ys[1] - ys[0]);
  const [zmin, zmax] = span([...span(region.heights), ...span(whole?.heights ?? [])]);

  // The region is drawn over the whole terrain, which must not show through the region's holes.
  const overlap = whole?.step ?? 0;
  const inRegion = within([
    { x: region.x + overlap, y: region.y + overlap },
    { x: region.x + (region.columns - 1) * region.step - overlap, y: region.y + (region.rows - 1) * region.step - overlap },
  ]);
  const ground = whole && whole.step <= region.step ? [heatmap(whole, () => true)] : [
    ...(whole ? [heatmap(whole, (x, y) => !inRegion(x, y))] : []),
    heatmap(region, extent ? within(extent) : () => true),
  ];
  /** @type {(name: string, left: number, style: Plotly.Options) => Plotly.Trace} */
  const footprints = (name, left, style) => {
    const pick = (/** @type {Float64Array} */ column) => Array.from(column.filter((_, i) => steps.left[i] === left));
    return { ...points(name, pick(steps.x), pick(steps.y), { symbol: 'triangle-up', size: 7, ...style }), customdata: pick(steps.t) };
  };
  const violations = moments.flatMap(({ place, time }) => (place ? [{ x: place[0], y: place[1], time }] : []));
  const [least, most] = extent ?? [];

  return {
    id: 'top',
    title: 'From above',
    caption: `North is up. The ground is shown without its noise.${extent ? ' Grey has no data.' : ''}`,
    x: 'x, east (m)',
    y: 'y, north (m)',
    wide: true,
    height: innerWidth > 760 ? 520 : 440,
    xaxis: { range: [xs[0] - margin, xs[1] + margin], showgrid: false, zeroline: false, hoverformat: '.2f' },
    yaxis: { range: [ys[0] - margin, ys[1] + margin], showgrid: false, zeroline: false, hoverformat: '.2f', scaleanchor: 'x' },
    layout: {
      plot_bgcolor: '#e9ecf0',
      coloraxis: {
        colorscale: [[0, '#7f9470'], [0.5, '#d3c9a2'], [1, '#fffaf0']],
        cmin: zmin - 0.005,
        cmax: zmax + 0.005,
        colorbar: { title: { text: 'ground height (m)', side: 'right' }, thickness: 10, outlinewidth: 0, exponentformat: 'none' },
      },
    },
    traces: [
      ...ground,
      ...(extent ? [line('terrain\'s edge', [least.x, most.x, most.x, least.x, least.x], [least.y, least.y, most.y, most.y, least.y], { color: colour.muted, dash: '2px,3px' })] : []),
      { ...line('path', ticks.x, ticks.y, { color: colour.ink }), customdata: Array.from(ticks.t) },
      footprints('left foot', 1, { color: colour.blue }),
      footprints('right foot', 0, { color: '#fff', line: { color: colour.orange, width: 1.4 } }),
      {
        ...points('waypoints', waypoints.map(({ x }) => x), waypoints.map(({ y }) => y), { color: colour.green, symbol: 'circle-open', size: 16, line: { width: 2.5 } }),
        mode: 'markers+text',
        text: waypoints.map((_, i) => `${i + 1}`),
        textposition: 'top center',
      },
      { ...points('violations', violations.map(({ x }) => x), violations.map(({ y }) => y), { color: colour.bad, symbol: 'x', size: 9 }), customdata: violations.map(({ time }) => time) },
    ],
  };
}

/**
 * @param {Patch<Float64Array>} patch
 * @param {(x: number, y: number) => boolean} shown
 * @returns {Plotly.Trace}
 */
function heatmap({ x, y, step, columns, rows, heights }, shown) {
  const z = Array.from({ length: rows }, (_, row) =>
    heights.slice(row * columns, (row + 1) * columns).map((level, column) => (shown(x + column * step, y + row * step) ? level : NaN)));
  return { type: 'heatmap', x0: x, dx: step, y0: y, dy: step, z, coloraxis: 'coloraxis', hoverongaps: false, hovertemplate: 'x %{x:.2f}, y %{y:.2f}: %{z:.3f} m<extra></extra>' };
}

/**
 * @param {Place[]} box Its south-west and north-east corners.
 * @returns {(x: number, y: number) => boolean}
 */
function within([least, most]) {
  return (x, y) => x >= least.x && x <= most.x && y >= least.y && y <= most.y;
}
