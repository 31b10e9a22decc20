// What a robot's own sensors made of its base, against the truth.
import { colour } from 'palette.js';
import { line } from 'plots.js';

/** @import { WalkPlots } from 'walk-plots.js' */

// The plot of the velocity opens on this many steps, and follows the animation.
const stepsShown = 10;

/**
 * @param {WalkPlots} plots
 * @param {Record<string, Float64Array>} estimates
 */
export async function showEstimate(plots, { t, forward, left, estimatedForward, estimatedLeft, x, y, z }) {
  const [truth, estimate] = [{ color: colour.sky, width: 3.5 }, { color: colour.ink, width: 1 }];
  await plots.overTime({
    id: 'estimated-velocity',
    title: 'Estimated velocity',
    caption: "The base's, along the heading and to its left. The estimate is as late as the sensors are.",
    y: 'velocity (m/s)',
    traces: [
      line('true', t, forward, truth),
      line('', t, left, truth),
      line('estimated', t, estimatedForward, estimate),
      line('', t, estimatedLeft, estimate),
    ],
  }, stepsShown);

  /** @type {(name: string, metres: Float64Array, color: string) => Plotly.Trace} */
  const error = (name, metres, color) => line(name, t, metres.map((value) => 100 * value), { color });
  await plots.overTime({
    id: 'drift',
    title: 'Drift of the estimate',
    caption: "The base's estimated place less its true one. Only a map is misplaced by it.",
    y: 'error (cm)',
    traces: [error('x', x, colour.blue), error('y', y, colour.sky), error('z', z, colour.ink)],
  }, Infinity);
}
