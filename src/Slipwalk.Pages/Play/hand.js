// The mouse or a finger on the view: a click picks a goal, a drag from the walker shoves it, and others look around.
import { clamp } from 'numbers.js';
import { colour } from 'palette.js';
import { turnByDrag } from 'scene.js';

/** @import { LiveView } from 'live-view.js' */
/** @import { Point } from 'trace.js' */
/** @typedef {{go: (place: Point) => void, shove: (x: number, y: number) => void, redraw: () => void}} Deeds */
/** @typedef {{id: number, from: number[], at: number[], grips: boolean, hasMoved: boolean}} Drag */

// In pixels: a click may move this far, and the walker can be gripped from at least this far.
const clickSlack = 6;
const gripMin = 28;

// In heights of the walker: how far it can be gripped beside its middle, and above and below its centre of mass.
const grip = { beside: 0.3, above: 0.7, below: 0.8 };

// The hardest shove's drag, as a share of the view's shorter side.
const fullDrag = 0.45;

// A wheel's pixels that zoom by a factor of e.
const wheelPixels = 600;

export class Hand {
  /** @type {LiveView | null} */
  view = null;
  /** @type {Drag | null} */
  #drag = null;
  #canvas;
  #deeds;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Deeds} deeds A shove is a share of the hardest along the world's x and y.
   */
  constructor(canvas, deeds) {
    this.#canvas = canvas;
    this.#deeds = deeds;
    canvas.onpointerdown = (event) => this.#press(event);
    canvas.onpointermove = (event) => this.#move(event);
    canvas.onpointerup = (event) => this.#release(event);
    canvas.onpointercancel = () => {
      this.#drag = null;
      deeds.redraw();
    };
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.view?.zoom(Math.exp(-event.deltaY / wheelPixels));
      deeds.redraw();
    }, { passive: false });
  }

  /** Draws the shove that is being aimed over the view's last picture. */
  draw() {
    const { view } = this;
    if (!view?.frame || !this.#drag?.grips || !this.#drag.hasMoved) return;
    const { right, down, share } = this.#aim(this.#drag);
    const [x, y] = view.scene.project(view.frame.pose.mass);
    const speed = `${(share * view.setting.shoveMax).toFixed(2)} m/s`;
    view.scene.pen.arrow([x, y], [x + right, y + down], colour.purple, 3 + 4 * share);
    view.scene.pen.label(speed, [x + right, y + down - 22], 'center', colour.purple, '600 15px');
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (this.#drag || event.button !== 0) return;
    const at = [event.offsetX, event.offsetY];
    this.#drag = { id: event.pointerId, from: at, at, grips: this.#isOnWalker(at), hasMoved: false };
    this.#canvas.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #move({ pointerId, offsetX: x, offsetY: y }) {
    const drag = this.#drag;
    if (drag?.id !== pointerId) {
      this.#canvas.classList.toggle('grip', this.#isOnWalker([x, y]));
      return;
    }

    drag.hasMoved ||= Math.hypot(x - drag.from[0], y - drag.from[1]) > clickSlack;
    if (drag.hasMoved && !drag.grips && this.view) turnByDrag(this.view.framing, x - drag.at[0], y - drag.at[1]);
    drag.at = [x, y];
    this.#deeds.redraw();
  }

  /** @param {PointerEvent} event */
  #release({ pointerId, offsetX, offsetY }) {
    const drag = this.#drag;
    if (drag?.id !== pointerId) return;
    this.#drag = null;
    this.#deeds.redraw();
    if (!this.view) return;
    if (drag.grips && drag.hasMoved) {
      const { right, down, share } = this.#aim(drag);
      const [x, y] = this.view.scene.dragDirection(right, down);
      this.#deeds.shove(share * x, share * y);
    } else if (!drag.grips && !drag.hasMoved) {
      const place = this.view.scene.groundAt(offsetX, offsetY);
      if (place) this.#deeds.go(place);
    }
  }

  /**
   * @param {Drag} drag
   * @returns {{right: number, down: number, share: number}} The drag, cut to the hardest shove's, and its share of it.
   */
  #aim({ from, at }) {
    const [right, down] = [at[0] - from[0], at[1] - from[1]];
    const share = Math.hypot(right, down) / (fullDrag * Math.min(this.#canvas.clientWidth, this.#canvas.clientHeight));
    const excess = Math.max(1, share);
    return { right: right / excess, down: down / excess, share: share / excess };
  }

  /**
   * @param {number[]} at
   * @returns {boolean}
   */
  #isOnWalker([x, y]) {
    if (!this.view?.frame) return false;
    const { scene, setting: { height }, frame: { pose: { mass } } } = this.view;
    const [east, north, z] = mass;
    const [middle, , scale] = scene.project(mass);
    const [top, bottom] = [grip.above, -grip.below].map((up) => scene.project([east, north, z + up * height]));
    return Math.hypot(x - middle, y - clamp(y, top[1], bottom[1])) < Math.max(gripMin, grip.beside * height * scale);
  }
}
