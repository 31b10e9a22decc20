// Steering by keys, a gamepad or the stick on the screen. Each value is a share of the walker's range, from -1 to 1.
import { clamp } from 'numbers.js';
import { byId } from 'page.js';

/** @import { Send } from 'link.js' */
/** @typedef {{forward: number, left: number, turn: number}} Course */
/** @typedef {{stop: () => void, pause: () => void, restart: () => void}} Actions */

// The input is read and sent this often, ms.
const interval = 50;

// A stick's settings to each side, as the tool has them, and the share around its middle that counts as none.
const notches = 10;
const deadZone = 0.15;

// What one press of a key adds to the speed.
const speedStep = 0.2;

// Keys go by their place, so they suit any layout.
/** @type {Record<string, number>} */
const speedKeys = { ArrowUp: 1, KeyW: 1, ArrowDown: -1, KeyS: -1 };
/** @type {Record<string, number>} */
const turnKeys = { ArrowLeft: 1, KeyA: 1, ArrowRight: -1, KeyD: -1 };
/** @type {Record<string, number>} */
const sideKeys = { KeyQ: 1, KeyE: -1 };
/** @type {Record<string, keyof Actions>} */
const actionKeys = { KeyX: 'stop', Space: 'pause', KeyR: 'restart' };

// In a standard gamepad, these are the lower and the upper button on the right, and Start.
/** @type {[number, keyof Actions][]} */
const actionButtons = [[0, 'stop'], [3, 'restart'], [9, 'pause']];

export class Helm {
  /** The forward speed that the keys have set, or null while the walker does as something else told it. */
  #cruise = /** @type {number | null} */ (null);
  #held = new Set(/** @type {string[]} */ ([]));
  /** Keys pressed since the last reading, so that the shortest tap counts. */
  #tapped = new Set(/** @type {string[]} */ ([]));
  #pressed = new Set(/** @type {string[]} */ ([]));
  #thumb = [0, 0];
  #sent = '';
  #send;
  #actions;
  #commanded;

  /**
   * @param {Send} send
   * @param {Actions} actions
   * @param {() => number} commanded The forward speed now, from which the keys take over.
   */
  constructor(send, actions, commanded) {
    this.#send = send;
    this.#actions = actions;
    this.#commanded = commanded;
    addEventListener('keydown', (event) => this.#press(event));
    addEventListener('keyup', (event) => this.#held.delete(event.code));
    addEventListener('blur', () => this.#held.clear());
    watchStick((thumb) => { this.#thumb = thumb; });
    setInterval(() => this.#read(), interval);
  }

  /** Sends nothing more until the next input. */
  letGo() {
    this.#cruise = null;
    this.#sent = '';
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { code, target } = event;
    const isTheirs = target instanceof HTMLSelectElement || (target instanceof HTMLButtonElement && code === 'Space');
    if (isTheirs || event.ctrlKey || event.metaKey || event.altKey) return;
    if (code in actionKeys) {
      if (!event.repeat) this.#actions[actionKeys[code]]();
    } else if (code in speedKeys || code in turnKeys || code in sideKeys) {
      const cruise = this.#cruise ?? this.#commanded();
      this.#cruise = notched(cruise + speedStep * (speedKeys[code] ?? 0));
      this.#held.add(code);
      this.#tapped.add(code);
    } else {
      return;
    }
    event.preventDefault();
  }

  #read() {
    const pads = navigator.getGamepads?.().filter((pad) => pad !== null) ?? [];
    this.#readButtons(pads);
    const stick = [this.#thumb, ...pads.map((pad) => pad.axes)].map(deflection).find(Boolean);

    // A stick that is let go stops the walker.
    if (stick) this.#cruise = 0;
    if (this.#cruise === null) return;
    const course = stick ?? { forward: this.#cruise, left: this.#sum(sideKeys), turn: this.#sum(turnKeys) };
    this.#tapped.clear();
    if (JSON.stringify(course) !== this.#sent) this.#send('steer', course);
    this.#sent = JSON.stringify(course);
  }

  /** @param {Gamepad[]} pads */
  #readButtons(pads) {
    const down = actionButtons.filter(([i]) => pads.some((pad) => pad.buttons[i]?.pressed)).map(([, name]) => name);
    for (const name of down) {
      if (!this.#pressed.has(name)) this.#actions[name]();
    }
    this.#pressed = new Set(down);
  }

  /**
   * @param {Record<string, number>} keys
   * @returns {number}
   */
  #sum(keys) {
    const down = Object.keys(keys).filter((code) => this.#held.has(code) || this.#tapped.has(code));
    return Math.sign(down.reduce((sum, code) => sum + keys[code], 0));
  }
}

/**
 * @param {number} share
 * @returns {number}
 */
function notched(share) {
  return Math.round(notches * clamp(share, -1, 1)) / notches;
}

/**
 * @param {readonly number[]} axes The left stick's to the right and down, and the right stick's to the right.
 * @returns {Course | null} Null at rest.
 */
function deflection(axes) {
  const [turn, forward, left] = [0, 1, 2].map((i) => {
    const axis = axes[i] ?? 0;
    return notched(-Math.sign(axis) * Math.max(0, Math.abs(axis) - deadZone) / (1 - deadZone));
  });
  return turn || forward || left ? { forward, left, turn } : null;
}

/** @param {(axes: number[]) => void} onMove Gets how far the stick on the screen is to the right and down. */
function watchStick(onMove) {
  const stick = byId('stick', HTMLElement);
  const knob = byId('knob', HTMLElement);

  /** @param {PointerEvent | null} event */
  const move = (event) => {
    const { left, top, width } = stick.getBoundingClientRect();
    const travel = (width - knob.offsetWidth) / 2;
    const offset = event ? [event.clientX - left - width / 2, event.clientY - top - width / 2] : [0, 0];
    const axes = offset.map((part) => part / Math.max(travel, Math.hypot(...offset)));
    knob.style.translate = axes.map((axis) => `${axis * travel}px`).join(' ');
    onMove(axes);
  };
  stick.onpointerdown = (event) => {
    stick.setPointerCapture(event.pointerId);
    move(event);
  };
  stick.onpointermove = (event) => stick.hasPointerCapture(event.pointerId) && move(event);
  stick.addEventListener('lostpointercapture', () => move(null));
}
