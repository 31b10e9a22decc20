// The plots under the animation, each with its cursor.
import { dotCursor, timeCursor } from 'cursor.js';
import {
  errorAxes, forceTraces, phaseAxes, phaseTraces, setTraces, singleSupport, strideMeans,
} from 'gait-traces.js';
import { lastUpTo, span } from 'numbers.js';
import { colour } from 'palette.js';
import { line, plot, points } from 'plots.js';
import { peaks } from 'trace.js';

/** @import { Axis, Hlip, Sets } from 'gait-traces.js' */
/** @import { Player } from 'player.js' */
/** @import { Figure } from 'plots.js' */
/** @import { Trace } from 'trace.js' */

// A plot of a longer walk opens on this many steps, and follows the animation.
const stepsShown = 100;
const forceStepsShown = 5;

// The plot of the height spans at least this share of the walker's, or it would show the rounding of its numbers.
const heightSpanMin = 0.04;

export class WalkPlots {
  /**
   * @param {Element} parent
   * @param {Player} player
   * @param {Trace} trace
   * @param {string} mass What the walker's mass is called.
   */
  constructor(parent, player, trace, mass) {
    this.parent = parent;
    this.player = player;
    this.trace = trace;
    this.mass = mass;
  }

  /**
   * @param {Axis} axis
   * @param {Hlip} hlip
   */
  async phase(axis, hlip) {
    const { p, v } = singleSupport(this.trace, axis);
    await this.withDot({
      ...named(axis, 'phase', 'Phase portrait'),
      caption: 'Each single support, from measured lift-off to measured touchdown, '
        + "and the model's orbit at the commanded speed.",
      ...phaseAxes,
      traces: phaseTraces(this.trace, axis, hlip),
    }, this.trace.ticks.t, p, v);
  }

  async forces() {
    await this.overTime({
      id: 'forces',
      title: 'Leg forces',
      caption: 'In double support the trailing leg unloads inside the tube. The plot follows the animation.',
      y: 'force (N)',
      traces: forceTraces(this.trace),
    }, forceStepsShown);
  }

  /** @param {Axis} axis */
  async speed(axis) {
    const { ticks, steps } = this.trace;
    const [speed, target] = axis === 'lateral' ? ['lateralSpeed', 'lateralTarget'] : ['speed', 'target'];
    const direction = axis === 'lateral' ? 'to the left of' : 'along';
    await this.overTime({
      ...named(axis, 'speed', 'Speed'),
      caption: `The ${this.mass}'s speed ${direction} the heading. `
        + 'The target is a mean speed, so compare it with the dots.',
      y: 'speed (m/s)',
      wide: axis === 'lateral',
      traces: [
        line('speed', ticks.t, ticks[speed], { color: colour.sky, width: 1.2 }),
        line('target', ticks.t, ticks[target], { color: colour.ink, dash: '6px,4px' }),
        points('mean of two steps', steps.t, strideMeans(this.trace, speed), { color: colour.blue }),
      ],
    });
  }

  async height() {
    const { t, z, heightError } = this.trace.ticks;
    const reference = z.map((value, i) => value - heightError[i]);
    const error = peaks(this.trace, 'heightError');
    const millimetres = error.values.map((metres) => 1000 * metres);
    const [lowest, highest] = span(z);
    const [middle, half] = [(lowest + highest) / 2, heightSpanMin * this.trace.height / 2];
    await this.overTime({
      id: 'height',
      title: 'Height',
      caption: `The ${this.mass}, and the reference that the controller makes from its map.`,
      y: 'z (m)',
      yaxis: highest - lowest < half ? { range: [middle - half, middle + half] } : {},
      traces: [
        line(this.mass, t, z, { color: colour.sky, width: 3.5 }),
        line('reference', t, reference, { color: colour.ink, dash: '6px,4px', width: 1.3 }),
      ],
    }, Infinity);
    await this.overTime({
      id: 'height-error',
      title: 'Height error',
      caption: 'The difference between those two.',
      y: 'error (mm)',
      traces: [line(`${this.mass} − reference`, error.t, millimetres, { color: colour.blue, width: 1.2 })],
    });
  }

  /**
   * @param {Axis} axis
   * @param {Sets | null} sets
   */
  async errors(axis, sets) {
    const { steps } = this.trace;
    const [p, v] = axis === 'lateral' ? [steps.lateralErrorP, steps.lateralErrorV] : [steps.errorP, steps.errorV];
    const dots = points('errors e', p, v, { color: colour.blue, opacity: 0.8 });
    await this.withDot({
      ...named(axis, 'errors', 'Step errors'),
      caption: "Each touchdown's difference from the H-LIP. "
        + "W bounds this walk's own disturbances, so E must hold them all: its size is what tells.",
      ...errorAxes,
      traces: [...(sets ? setTraces(sets) : []), { ...dots, customdata: Array.from(steps.t) }],
    }, steps.t, p, v);
  }

  /**
   * A plot whose cursor is at the latest of some points.
   * @param {Figure} figure
   * @param {Float64Array} times
   * @param {Float64Array} x
   * @param {Float64Array} y
   */
  async withDot(figure, times, x, y) {
    const graph = await plot(this.parent, figure);
    dotCursor(graph, this.player, (time) => {
      const i = lastUpTo(times, time);
      return i < 0 ? [NaN, NaN] : [x[i], y[i]];
    });
  }

  /**
   * A plot whose cursor is at the present time.
   * @param {Omit<Figure, 'x'>} figure
   * @param {number} [steps] How many it opens on.
   * @returns {Promise<Plotly.Graph>}
   */
  async overTime(figure, steps = stepsShown) {
    const range = [0, Math.min(steps * this.trace.period, this.player.end || 1)];
    const graph = await plot(this.parent, { x: 'time (s)', xaxis: { range }, ...figure });
    timeCursor(graph, this.player);
    return graph;
  }
}

/**
 * @param {Axis} axis
 * @param {string} id
 * @param {string} title
 * @returns {{id: string, title: string}}
 */
function named(axis, id, title) {
  return axis === 'lateral' ? { id: `sideways-${id}`, title: `${title}, sideways` } : { id, title };
}
