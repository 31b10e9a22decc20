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

  /** @type {(patch: Patch<Float64Array>) => Plotly.Trace} */
  const heatmap = ({ x, y, step, columns, rows, heights }) => {
    const mapped = (/** @type {number} */ column, /** @type {number} */ row) => !extent || [x + column * step, y + row * step].every((value, i) =>
      value >= (i ? extent[0].y : extent[0].x) - step / 2 && value <= (i ? extent[1].y : extent[1].x) + step / 2);
    const z = Array.from({ length: rows }, (_, row) => heights.slice(row * columns, (row + 1) * columns).map((level, column) => (mapped(column, row) ? level : NaN)));
    return { type: 'heatmap', x0: x, dx: step, y0: y, dy: step, z, coloraxis: 'coloraxis', hoverongaps: false, hovertemplate: 'x %{x:.2f}, y %{y:.2f}: %{z:.3f} m<extra></extra>' };
  };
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
    caption: `North is up. The ground is shown without its noise.${extent ? ' Grey has no data. Double-click to see the whole terrain.' : ''}`,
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
      ...(whole && whole.step <= region.step ? [whole] : [whole ?? [], region].flat()).map(heatmap),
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
