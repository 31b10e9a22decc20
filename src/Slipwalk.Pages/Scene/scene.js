// The 3D view: a walker on its ground at one moment. It knows nothing of where the moments come from.
import { Camera } from 'camera.js';
import { drawCompass, drawFootholds, drawRoute, drawWaypoints } from 'guides.js';
import { clamp, roundStep, span } from 'numbers.js';
import { colour } from 'palette.js';
import { Pen } from 'pen.js';
import { firstHit, heightAt, isHidden } from 'relief.js';
import { RobotView } from 'robot-view.js';
import { roundShadow } from 'shaders.js';
import { drawSticks, uncover } from 'stick-figure.js';
import { Surface } from 'surface.js';
import { drawSpringMass, drawStrains, drawTrack } from 'walker.js';

/** @import { Figure, Posture } from 'figure.js' */
/** @import { Land, Place, Point } from 'trace.js' */
/** @import { Footprint, Projection, Sight, Walker } from 'walker.js' */
/**
 * @typedef {object} Extras What only the 3D view shows.
 * @property {Posture | null} [posture] A robot's.
 * @property {Footprint[]} [footholds] The steps that are planned.
 * @property {Place[]} [route] The way that is planned.
 * @property {Point[]} [mapped] The path on the controller's map.
 * @property {Place[]} [waypoints]
 * @property {string} [hint] What the corner says of the controls.
 */
/**
 * @typedef {object} Framing
 * @property {number} zoom
 * @property {number} turn The direction in which the camera looks, from x towards y, rad.
 * @property {number} tilt How far down it looks, rad.
 * @property {number} [distance] The camera's before zooming, m, if the walker is not to fill the picture.
 */

/** From just above the ground to just short of straight down, rad. */
export const tiltRange = { least: 0.05, most: 1.5 };

// In radians. The view opens from the side and a little behind and above, where both legs show.
const opening = { turn: 1.05, tilt: 0.36 };
const dragPerPixel = { turn: 0.008, tilt: 0.006 };

// In heights of the walker: its shadow's radius, a waypoint's flag, and how far the camera's focus may lag.
const shadowRadius = 0.12;
const flagHeight = 0.6;
const lagMax = 0.5;

// Ground hides a mark once it rises above the line of sight by so many of the walker's heights and of its own cells.
// Less may come of its noise, or of its coarse sampling.
const [hidingHeight, hidingCells] = [0.03, 0.5];

// The camera's distance and the level at which it looks: in heights of a spring-mass walker, and statures of a robot.
const springMassShot = { distance: 5.4, level: 0.4 };
const robotShot = { distance: 3.1, level: 0.42 };

// The time constant with which the camera follows, s: about a step, which hides the body's sway.
const followSeconds = 0.35;

// The ground has at most this many squares over the camera's distance.
const squaresMax = 10;

export class Scene {
  /** @type {Land<Float64Array> | null} */
  #land = null;
  /** @type {{time: number, at: number[]} | null} */
  #followed = null;
  #camera = new Camera([0, 0, 0], 1, 0, 0, 1, 1);
  #summit = 0;
  #walker;
  #distance;
  #robot;
  #surface;

  /**
   * @param {HTMLCanvasElement} back For what is shaded.
   * @param {HTMLCanvasElement} front For lines and labels. It lies over the other.
   * @param {Walker & {figure: Figure | null}} walker The spring-mass model has no figure.
   */
  constructor(back, front, walker) {
    const { figure, height } = walker;
    const gl = back.getContext('webgl2', { preserveDrawingBuffer: true });
    const [shot, size] = figure ? [robotShot, figure.stature] : [springMassShot, height];
    this.pen = new Pen(front);
    /** How far above the ground the camera looks, m. */
    this.level = shot.level * size;
    this.#distance = shot.distance * size;
    this.#walker = walker;
    this.#robot = gl && figure && new RobotView(gl, figure);
    this.#surface = gl && new Surface(gl, this.#robot?.shadow ?? roundShadow(shadowRadius * height));
  }

  /** @param {Land<Float64Array>} land In place of any before it. */
  setGround(land) {
    this.#land = land;
    [, this.#summit] = span(land.region.heights);
    this.#surface?.setLand(land);
  }

  /**
   * The point to look at, for a walk whose future is unknown. It starts anew when the time goes back.
   * @param {number} time
   * @param {Point} mass
   * @returns {Point}
   */
  follow(time, mass) {
    const before = this.#followed && time >= this.#followed.time ? this.#followed : { time, at: mass };
    const kept = Math.exp((before.time - time) / followSeconds);
    const { height } = this.#walker;
    const at = mass.map((now, i) => now + clamp(kept * (before.at[i] - now), -lagMax * height, lagMax * height));
    this.#followed = { time, at };
    return [at[0], at[1], at[2] - height + this.level];
  }

  /**
   * Places the camera.
   * @param {Point} focus The point in the picture's middle.
   * @param {Framing} framing
   */
  aim(focus, { zoom, turn, tilt, distance = this.#distance }) {
    this.pen.measure();
    this.#camera = new Camera(focus, distance / zoom, turn, tilt, this.pen.width, this.pen.height);
  }

  /**
   * @param {Sight & Extras} sight
   * @param {Point} focus
   * @param {Framing} framing
   */
  draw(sight, focus, framing) {
    this.aim(focus, framing);
    const [pen, camera] = [this.pen, this.#camera];
    pen.begin();
    const spacing = roundStep(camera.distance / squaresMax);
    if (sight.posture) this.#robot?.pose(camera, sight.posture);
    this.#surface?.draw(camera, sight.pose.mass, spacing);
    if (sight.posture) this.#robot?.draw(camera);

    this.#drawLines(sight);
    if (sight.isBare) return;
    drawCompass(pen, camera);
    this.#drawCorner(sight, spacing);
  }

  /**
   * A point's place in the last picture, and the pixels in a metre there.
   * @param {Point} point
   * @returns {number[]}
   */
  project = (point) => this.#camera.project(point);

  /**
   * The ground under a pixel of the last picture, or null if there is none.
   * @param {number} x
   * @param {number} y
   * @returns {Point | null}
   */
  groundAt(x, y) {
    return this.#land && firstHit(this.#land, this.#camera.eye(), this.#camera.ray(x, y));
  }

  /**
   * The level direction of a drag across the last picture, in which up is away from the eye.
   * @param {number} right In pixels.
   * @param {number} down
   * @returns {[number, number]} Its x and y, of unit length unless the drag has none.
   */
  dragDirection(right, down) {
    const [x, y] = this.#camera.axes[0];
    const length = Math.hypot(right, down) || 1;
    return [(right * x + down * y) / length, (right * y - down * x) / length];
  }

  /** Frees its share of the graphics card, so that another scene can take over the canvases. */
  dispose() {
    this.#robot?.dispose();
    this.#surface?.dispose();
  }

  /** @param {Sight & Extras} sight */
  #drawLines(sight) {
    const { pen, project } = this;
    const { figure, height } = this.#walker;
    const inSight = this.#inSight();
    const onGround = (/** @type {Place} */ { x, y }) => inSight([x, y, this.#land ? heightAt(this.#land, x, y) : NaN]);
    pen.stroke((sight.mapped ?? []).map(inSight), '#1c263080', 1.1, [5, 5]);
    drawRoute(pen, sight.route ?? [], onGround);
    drawFootholds(pen, sight.footholds ?? [], height, inSight);
    drawTrack(pen, sight, height, inSight);
    if (figure && sight.posture) {
      (this.#robot ? uncover : drawSticks)(pen, figure, sight.posture, project);
    } else {
      const [x, y] = sight.pose.mass;
      pen.stroke([project(sight.pose.mass), onGround({ x, y })], '#1c263050', 1, [1, 3]);
      drawSpringMass(pen, sight.pose, height, project);
    }
    drawWaypoints(pen, sight.waypoints ?? [], flagHeight * height, onGround);
    drawStrains(pen, sight, this.#walker, project);
  }

  /** @returns {Projection} One that gives NaN for a point behind a wall or a hill. */
  #inSight() {
    const [land, eye] = [this.#land, this.#camera.eye()];
    const clearance = hidingHeight * this.#walker.height + hidingCells * (land?.region.step ?? 0);
    return (point) => {
      const at = this.project(point);
      const isBehind = land && this.pen.shows(at) && isHidden(land.region, this.#summit, point, eye, clearance);
      return isBehind ? [NaN, NaN, NaN] : at;
    };
  }

  /**
   * @param {Sight & Extras} sight
   * @param {number} spacing Of the ground's squares, m.
   */
  #drawCorner({ pose, hint }, spacing) {
    const { pen } = this;
    const [x, y, z] = pose.mass.map((coordinate) => coordinate.toFixed(2));
    const note = this.#surface
      ? [`squares of ${spacing} m`, hint].filter(Boolean).join(' · ')
      : 'This browser has no WebGL, so the surface is not shown.';
    pen.label(`x ${x}   y ${y}   z ${z} m`, [pen.width - 10, pen.height - 28], 'right', colour.ink);
    pen.label(note, [pen.width - 10, pen.height - 12], 'right');
  }
}

/**
 * Starting from an axis of the map, and not the heading itself, the view never begins edge-on to stairs.
 * @param {number} heading The walker's at the start, rad.
 * @returns {{turn: number, tilt: number}}
 */
export function openingAngles(heading) {
  const rightAngle = Math.PI / 2;
  return { turn: Math.round(heading / rightAngle) * rightAngle + opening.turn, tilt: opening.tilt };
}

/**
 * Moves the camera round its focus.
 * @param {Framing} framing
 * @param {number} right The drag, in pixels.
 * @param {number} down
 */
export function turnByDrag(framing, right, down) {
  framing.turn -= dragPerPixel.turn * right;
  framing.tilt = clamp(framing.tilt + dragPerPixel.tilt * down, tiltRange.least, tiltRange.most);
}
