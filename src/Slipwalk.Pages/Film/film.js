// The pictures of a film: a recorded walk in a view of its own, which keeps the whole walker in frame.
import { colour } from 'palette.js';
import { Pen } from 'pen.js';
import { outlineAt, sightOf, viewOf } from 'recording.js';
import { captionAt, drawTitles, titleMargins } from 'titles.js';

/** @import { Framing, Recording } from 'recording.js' */
/**
 * @typedef {object} Shot What the user has chosen.
 * @property {number} from s.
 * @property {number} to
 * @property {number} rate The walk's seconds in one of the film.
 * @property {number} height In pixels.
 * @property {boolean} hasForces
 * @property {string} title
 * @property {boolean} hasTitles Whether that, the clock and the captions are shown.
 */

// That of a slide.
const aspect = 16 / 9;

// The walker is checked to be in frame this often, s, but at no more than so many times.
const checkInterval = 0.05;
const checksMax = 2000;

// The camera backs off by this factor until it is, and at most so often: to a hundredth, for a walker that is hurled.
const backOff = 0.97;
const backOffsMax = 150;

export class Film {
  #back = document.createElement('canvas');
  #front = document.createElement('canvas');
  #recording;
  #chosen;
  #framing;
  #view;
  #pen;
  /** @type {Shot | null} */
  #shot = null;

  /**
   * @param {Recording} recording
   * @param {Framing} framing The user's.
   */
  constructor(recording, framing) {
    this.canvas = document.createElement('canvas');
    this.#recording = recording;
    this.#chosen = this.#framing = { ...framing };
    this.#view = viewOf(this.#back, this.#front, recording);
    this.canvas.getContext('2d', { willReadFrequently: true });
    this.#pen = new Pen(this.canvas);
  }

  /** @param {Shot} shot For the pictures that follow. */
  setUp(shot) {
    const { from, to, height } = this.#shot = shot;
    for (const canvas of [this.canvas, this.#back, this.#front]) {
      Object.assign(canvas, { width: Math.round(aspect * height), height });
    }
    this.#pen.begin();

    // One zoom serves the whole span, so that the picture does not breathe.
    const framing = this.#framing = { ...this.#chosen };
    const checks = Math.min(Math.ceil((to - from) / checkInterval), checksMax) || 1;
    let backOffs = 0;
    for (let i = 0; i <= checks; i++) {
      while (!this.#holdsWalker(from + (to - from) * i / checks) && backOffs++ < backOffsMax) framing.zoom *= backOff;
    }
  }

  /** @param {number} time */
  draw(time) {
    const { rate, title, hasForces, hasTitles } = /** @type {Shot} */ (this.#shot);
    const pen = this.#pen;
    const sight = sightOf(this.#recording, time, time);
    this.#view.draw(time, { ...sight, isBare: true, hidesForces: !hasForces }, this.#framing);

    pen.begin();
    pen.fill([[0, 0], [pen.width, 0], [pen.width, pen.height], [0, pen.height]], colour.air);
    for (const layer of [this.#back, this.#front]) pen.context.drawImage(layer, 0, 0, pen.width, pen.height);
    if (hasTitles) drawTitles(pen, title, time, rate, captionAt(this.#recording, time, rate));
  }

  /** Frees its share of the graphics card. */
  dispose() {
    this.#back.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
  }

  /**
   * @param {number} time
   * @returns {boolean} Whether all of the walker is in the picture, and clear of the titles.
   */
  #holdsWalker(time) {
    const { width, height } = this.#pen;
    const { top, bottom, side } = titleMargins;
    return outlineAt(this.#recording, time).map(this.#view.aim(time, this.#framing))
      .every(([x, y]) => x >= side && x <= width - side && y >= top && y <= height - bottom);
  }
}
