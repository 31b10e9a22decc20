// Steering by keys, a gamepad or the stick on the screen. Each value is a share of the walker's range, from -1 to 1.
import { readGamepads } from 'gamepads.js';
import { watchKeys } from 'keyboard.js';
import { clamp } from 'numbers.js';
import { byId } from 'page.js';

/** @import { Send } from 'link.js' */
/** @typedef {{forward: number, left: number, turn: number}} Course */
/** @typedef {{id: string, isStandard: boolean, axes: number[]}} Stick */
/** @typedef {{stop: () => void, pause: () => void, restart: () => void}} Actions */

// The input is read and sent this often, ms.
const interval = 50;

// A stick's settings to each side, as the tool has them, and the share around its middle that counts as none.
const notches = 10;
const deadZone = 0.15;

// What one press of a key adds to the speed.
const speedStep = 0.2;

/** @type {Record<string, number>} */
const speedKeys = { ArrowUp: 1, KeyW: 1, ArrowDown: -1, KeyS: -1 };
/** @type {Record<string, number>} */
const turnKeys = { ArrowLeft: 1, KeyA: 1, ArrowRight: -1, KeyD: -1 };
/** @type {Record<string, number>} */
const sideKeys = { KeyQ: 1, KeyE: -1 };
/** @type {Record<string, keyof Actions>} */
const actionKeys = { KeyX: 'stop', Space: 'pause', KeyR: 'restart' };

export class Helm {
  /** The forward speed that the keys have set, or null while the walker does as something else told it. */
  #cruise = /** @type {number | null} */ (null);
  #held = new Set(/** @type {string[]} */ ([]));
  /** Keys pressed since the last reading, so that the shortest tap counts. */
  #tapped = new Set(/** @type {string[]} */ ([]));
  #pressed = new Set(/** @type {string[]} */ ([]));
  /** The sticks that steer. One does not until it has been at rest, if it is of an unknown kind or was overruled. */
  #obeyed = new Map(/** @type {[string, boolean][]} */ ([]));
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
    watchKeys((event) => this.#press(event));
    addEventListener('keyup', (event) => this.#held.delete(event.code));
    addEventListener('blur', () => this.#held.clear());
    watchStick((thumb) => { this.#thumb = thumb; });
    setInterval(() => this.#read(), interval);
  }

  /**
   * Sends nothing more until the next input. What is held now does not count as that.
   * @param {number | null} speed From which the keys will go on, if it is known before a frame tells it.
   */
  letGo(speed) {
    this.#cruise = speed;
    this.#sent = speed === null ? '' : JSON.stringify({ forward: speed, left: 0, turn: 0 });
    this.#held.clear();
    this.#tapped.clear();
    for (const { id, axes } of this.#sticks(readGamepads())) this.#obeyed.set(id, deflection(axes) === null);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether it is one of the walker's keys.
   */
  #press({ code, repeat }) {
    if (code in actionKeys) {
      if (!repeat) this.#actions[actionKeys[code]]();
      return true;
    }

    const steers = code in speedKeys || code in turnKeys || code in sideKeys;
    if (steers && (!repeat || this.#held.has(code))) {
      const cruise = this.#cruise ?? this.#commanded();
      this.#cruise = notched(cruise + speedStep * (speedKeys[code] ?? 0));
      this.#held.add(code);
      this.#tapped.add(code);
    }
    return steers;
  }

  #read() {
    const pads = readGamepads();
    const down = new Set(pads.flatMap((pad) => pad.actions));
    for (const name of down) {
      if (!this.#pressed.has(name)) this.#actions[name]();
    }
    this.#pressed = down;
    const stick = this.#sticks(pads).map((each) => this.#courseOf(each)).find(Boolean);

    // A stick that is let go stops the walker.
    if (stick) this.#cruise = 0;
    if (this.#cruise === null) return;
    const course = stick ?? { forward: this.#cruise, left: this.#sum(sideKeys), turn: this.#sum(turnKeys) };
    this.#tapped.clear();
    if (JSON.stringify(course) !== this.#sent) this.#send('steer', course);
    this.#sent = JSON.stringify(course);
  }

  /**
   * @param {Stick[]} pads
   * @returns {Stick[]}
   */
  #sticks(pads) {
    return [{ id: 'thumb', isStandard: true, axes: this.#thumb }, ...pads];
  }

  /**
   * @param {Stick} stick
   * @returns {Course | null} Null if it is at rest, or is not obeyed.
   */
  #courseOf({ id, isStandard, axes }) {
    const course = deflection(axes);
    if (course === null) this.#obeyed.set(id, true);
    return (this.#obeyed.get(id) ?? isStandard) ? course : null;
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
