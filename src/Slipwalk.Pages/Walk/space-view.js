// A recorded 3D walk in the 3D view.
import { postureAt } from 'joint-trace.js';
import { span } from 'numbers.js';
import { Scene } from 'scene.js';
import { pathUntil } from 'sights.js';
import { focusAt } from 'trace.js';

/** @import { Moving } from 'joint-trace.js' */
/** @import { Framing, View } from 'recording.js' */
/** @import { Framing as Lens } from 'scene.js' */
/** @import { Land, Place, Point, Trace } from 'trace.js' */

// The whole view looks from this many times the walk's size, which then just fits.
const wholeDistance = 1.7;

/**
 * @param {HTMLCanvasElement} back
 * @param {HTMLCanvasElement} front
 * @param {Trace} trace
 * @param {Land<Float64Array>} land
 * @param {Place[]} waypoints
 * @param {Moving | null} robot
 * @returns {View}
 */
export function spaceView(back, front, trace, land, waypoints, robot) {
  const { ticks, height, mass } = trace;
  const scene = new Scene(back, front, { height, mass, figure: robot?.figure ?? null });
  scene.setGround(land);
  const mapped = pathUntil(trace, ticks.map, Infinity);
  const [west, east] = span([...span(ticks.x), ...waypoints.map(({ x }) => x)]);
  const [south, north] = span([...span(ticks.y), ...waypoints.map(({ y }) => y)]);
  const [lowest, highest] = span(ticks.z);
  /** @type {Point} */
  const middle = [(west + east) / 2, (south + north) / 2, (lowest + highest) / 2 - height + scene.level];
  const size = Math.hypot(east - west, north - south, highest - lowest) + 2 * height;

  /** @type {(time: number, framing: Framing) => [Point, Lens]} */
  const shot = (time, framing) => (framing.whole
    ? [middle, { ...framing, distance: wholeDistance * size }]
    : [focusAt(trace, time, scene.level), framing]);

  return {
    aim(time, framing) {
      scene.aim(...shot(time, framing));
      return scene.project;
    },
    draw(time, sight, framing) {
      const extras = { posture: robot && postureAt(robot, time), waypoints, hint: 'drag to turn' };
      scene.draw({ ...sight, ...extras, mapped: sight.isBare ? [] : mapped }, ...shot(time, framing));
      return scene.project;
    },
  };
}
