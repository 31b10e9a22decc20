// A robot's recorded motion, as JointTrace.cs wrote it.
import { posture, readFigure } from 'figure.js';
import { readAt } from 'trace.js';
import { unpackAll } from 'unpack.js';

/** @import { Figure, PackedFigure, Posture } from 'figure.js' */
/** @import { Packed } from 'unpack.js' */
/**
 * Its peak and rms are shares of its limit.
 * @typedef {{name: string, min: number, max: number, unit: string, peak: number, rms: number} & Speeds} Motor
 */

/** @typedef {Record<'cornerSpeed' | 'noLoadSpeed' | 'speedLimit', number | null>} Speeds Null where it has none. */
/**
 * @template Numbers
 * @typedef {object} RecordedRobot
 * @property {Numbers extends Packed ? PackedFigure : Figure} figure
 * @property {Record<string, Numbers>} poses The time, and each position by its index.
 * @property {Record<string, Numbers>} torques The time, and each motor's by its index.
 * @property {Record<string, Numbers> | null} estimates On onboard sensors: the base's true and estimated velocity, and
 *   the error of its estimated place.
 * @property {Motor[]} motors
 * @property {Record<string, Numbers>[]} regions For each motor, the speeds and torques at which it has been.
 * @property {number} hardest The motor that worked hardest.
 */
/** @typedef {RecordedRobot<Float64Array>} Robot */
/** @typedef {Pick<Robot, 'figure' | 'poses'>} Moving All that it takes to draw it. */

/**
 * @param {RecordedRobot<Packed>} recorded
 * @returns {Promise<Robot>}
 */
export async function readRobot(recorded) {
  const figure = await readFigure(recorded.figure);
  const [poses, torques] = [await unpackAll(recorded.poses), await unpackAll(recorded.torques)];
  const regions = await Promise.all(recorded.regions.map(unpackAll));
  const estimates = recorded.estimates && await unpackAll(recorded.estimates);
  return { ...recorded, figure, poses, torques, regions, estimates };
}

/**
 * @param {Moving} robot
 * @param {number} time
 * @returns {Posture}
 */
export function postureAt({ figure, poses }, time) {
  const at = readAt({ ticks: poses }, time);
  return posture(figure, (index) => at(String(index)));
}
