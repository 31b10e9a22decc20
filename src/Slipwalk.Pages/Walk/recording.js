// A recorded walk, and what the animation and a film need of it: a view, a moment's sight, and the walker's outline.
import { cornersOf } from 'figure.js';
import { postureAt } from 'joint-trace.js';
import { instant } from 'numbers.js';
import { sideView } from 'side-view.js';
import { sightAt } from 'sights.js';
import { spaceView } from 'space-view.js';
import { poseAt } from 'trace.js';
import { springMassOutline } from 'walker.js';

/** @import { Moving } from 'joint-trace.js' */
/** @import { Moment } from 'moments.js' */
/** @import { Place, Point, Trace } from 'trace.js' */
/** @import { Projection, Sight } from 'walker.js' */
/**
 * @typedef {object} Recording
 * @property {Trace} trace
 * @property {Moving | null} robot Null for the spring-mass model.
 * @property {Moment[]} moments
 * @property {Place[]} waypoints
 * @property {string | null} causes What led to the failure that ended it.
 */
/** @typedef {{whole: boolean, zoom: number, turn: number, tilt: number}} Framing */
/**
 * @typedef {object} View
 * @property {(time: number, framing: Framing) => Projection} aim Says where it would put things.
 * @property {(time: number, sight: Sight, framing: Framing) => Projection} draw Says where it has put them.
 */

// How long an event is current, s: most of a step.
const currentSeconds = 0.4;

/**
 * @param {HTMLCanvasElement} back
 * @param {HTMLCanvasElement} front
 * @param {Recording} recording
 * @returns {View}
 */
export function viewOf(back, front, { trace, waypoints, robot }) {
  return trace.land
    ? spaceView(back, front, trace, trace.land, waypoints, robot)
    : sideView(front, trace, /** @type {NonNullable<Trace['section']>} */ (trace.section));
}

/**
 * @param {Recording} recording
 * @param {number} time
 * @param {number} markedUntil Later violations get no cross.
 * @returns {Sight}
 */
export function sightOf({ trace, moments }, time, markedUntil) {
  const violations = moments.flatMap((moment) => (moment.place && moment.time <= markedUntil + instant
    ? [{ place: moment.place, current: isCurrent(moment, time) }]
    : []));
  return { ...sightAt(trace, time), violations };
}

/**
 * @param {Moment} moment
 * @param {number} time
 * @returns {boolean}
 */
export function isCurrent(moment, time) {
  const hasBegun = time >= moment.time - instant;
  return hasBegun && (lasts(moment) || time < moment.time + currentSeconds);
}

/**
 * @param {Moment} moment
 * @returns {boolean} Whether it begins a state, and is not over at once.
 */
export function lasts({ kind }) {
  return kind === 'stop' || kind === 'arrival';
}

/**
 * @param {Recording} recording
 * @param {number} time
 * @returns {Point[]} Points between which all of the walker lies.
 */
export function outlineAt({ trace, robot }, time) {
  return robot ? cornersOf(robot.figure, postureAt(robot, time)) : springMassOutline(poseAt(trace, time), trace.height);
}
