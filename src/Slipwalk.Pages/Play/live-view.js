// A live walk in the 3D view, with the trail that it has left and a camera that turns with it.
import { posture } from 'figure.js';
import { clamp } from 'numbers.js';
import { byId } from 'page.js';
import { openingAngles, Scene } from 'scene.js';

/** @import { Figure } from 'figure.js' */
/** @import { Frame, Setting, Violation } from 'link.js' */
/** @import { Place, Point } from 'trace.js' */
/** @import { Footprint } from 'walker.js' */

// The view opens wider and from higher up than a report's, to show the ground to click on.
const opening = { zoom: 0.72, tilt: 0.42 };
const zoomRange = { least: 0.2, most: 3 };

// The time constant with which the camera turns with the heading, s: a stride, which hides a route's wobble.
const turnSeconds = 1;

// What is kept of the past: the trail's points, the time between them, s, and the footprints.
const trailLength = 150;
const trailInterval = 0.04;
const footprintsMax = 24;

// A violation is marked as current for this long after its end, s.
const currentSeconds = 1;

export class LiveView {
  framing = { ...opening, turn: 0 };
  /** @type {Place[]} */
  route = [];
  /** @type {Violation[]} */
  violations = [];
  /** @type {Frame | null} */
  frame = null;
  /** @type {Point[]} */
  #trail = [];
  /** @type {Footprint[]} */
  #footprints = [];
  #heading = 0;

  /**
   * @param {Setting} setting
   * @param {Figure | null} figure
   */
  constructor(setting, figure) {
    const { height, mass } = setting;
    const [back, front] = [byId('surface', HTMLCanvasElement), byId('scene', HTMLCanvasElement)];
    this.setting = setting;
    this.scene = new Scene(back, front, { height, mass, figure });
    this.figure = figure;
  }

  /** @param {Frame} frame The next. */
  take(frame) {
    const before = this.frame;
    const heading = frame.headingDeg * Math.PI / 180;
    this.frame = frame;
    if (before?.walk !== frame.walk) {
      this.#trail = [];
      this.#footprints = [];
      this.#heading = heading;
      this.framing.turn = openingAngles(heading).turn;
      return;
    }

    const turn = (heading - this.#heading) * (1 - Math.exp((before.time - frame.time) / turnSeconds));
    this.#heading += turn;
    this.framing.turn += turn;
    this.#leaveTracks(before, frame);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.framing.zoom = clamp(factor * this.framing.zoom, zoomRange.least, zoomRange.most);
  }

  draw() {
    if (!this.frame) return;
    const { time, pose, positions, footholds } = this.frame;
    this.scene.draw({
      pose,
      posture: this.figure && positions && posture(this.figure, (i) => positions[i]),
      trail: [...this.#trail, pose.mass],
      footprints: this.#footprints,
      footholds,
      route: this.route,
      waypoints: this.route.slice(-1),
      violations: this.violations.map(({ place, end }) => ({ place, current: time < end + currentSeconds })),
    }, this.scene.follow(time, pose.mass), this.framing);
  }

  /**
   * @param {Frame} before
   * @param {Frame} frame
   */
  #leaveTracks(before, { time, pose }) {
    if (Math.floor(time / trailInterval) > Math.floor(before.time / trailInterval)) {
      this.#trail = [...this.#trail, pose.mass].slice(-trailLength);
    }
    for (const side of /** @type {const} */ (['left', 'right'])) {
      if (pose[side].contact && !before.pose[side].contact) {
        const footprint = { foot: pose[side].foot, left: side === 'left' };
        this.#footprints = [...this.#footprints, footprint].slice(-footprintsMax);
      }
    }
  }
}
