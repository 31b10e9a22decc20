// The page's clock, and the controls and keys that move it.
import { clamp, instant } from 'numbers.js';
import { byId, isForThePage } from 'page.js';

// How far the keys move the clock, s. The page's hint states these.
const strides = { fine: 0.005, usual: 0.1, long: 1 };

// The most that one frame moves the clock, s. A hidden tab gets no frames, and must not leap when it is shown again.
const frameMax = 0.25;

export class Player {
  /** @type {(() => void)[]} */
  #watchers = [];
  #frame = 0;
  #button = byId('play', HTMLButtonElement);
  #rate = byId('rate', HTMLSelectElement);
  #scrub = byId('scrub', HTMLInputElement);
  #clock = byId('clock', HTMLElement);

  /**
   * @param {number} end The walk's last time, s.
   * @param {number[]} stops The times of its events, in order.
   */
  constructor(end, stops) {
    this.time = 0;
    this.end = end;
    this.stops = stops;
    this.#scrub.max = String(end);
    this.#scrub.addEventListener('input', () => this.jump(this.#scrub.valueAsNumber));
    this.#button.addEventListener('click', () => this.#toggle());
    document.addEventListener('keydown', (event) => this.#press(event));
  }

  /**
   * Calls a function now, and whenever the time changes.
   * @param {() => void} watcher
   */
  watch(watcher) {
    this.#watchers.push(watcher);
    watcher();
  }

  /**
   * Pauses at a time.
   * @param {number} time
   */
  jump(time) {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#button.textContent = 'Play';
    this.#show(time);
  }

  get isPlaying() {
    return this.#frame !== 0;
  }

  /** The chosen speed, as its list has it. */
  get rate() {
    return this.#rate.value;
  }

  play() {
    if (this.time >= this.end) this.#show(0);
    this.#button.textContent = 'Pause';
    /** @type {(before: number | null) => void} */
    const next = (before) => {
      this.#frame = requestAnimationFrame((now) => {
        const elapsed = Math.min((now - (before ?? now)) / 1000, frameMax);
        const time = this.time + elapsed * Number(this.#rate.value);
        if (time >= this.end) {
          this.jump(this.end);
          return;
        }
        next(now);
        this.#show(time);
      });
    };
    next(null);
  }

  #toggle() {
    if (this.isPlaying) {
      this.jump(this.time);
    } else {
      this.play();
    }
  }

  #nextRate() {
    this.#rate.selectedIndex = (this.#rate.selectedIndex + 1) % this.#rate.length;
  }

  /** @param {number} time */
  #show(time) {
    this.time = clamp(time, 0, this.end);
    this.#scrub.value = String(this.time);
    this.#clock.textContent = `${this.time.toFixed(3)} s`;
    this.#scrub.ariaValueText = this.#clock.textContent;
    this.#watchers.forEach((watcher) => watcher());
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { target, key, shiftKey } = event;
    const pressesButton = target instanceof HTMLButtonElement && key === ' ';
    const choosesList = target instanceof HTMLSelectElement && (key === ' ' || key.startsWith('Arrow'));
    if (!isForThePage(event) || pressesButton || choosesList) return;
    const stride = shiftKey ? strides.long : strides.usual;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ' ': () => this.#toggle(),
      arrowleft: () => this.jump(this.time - stride),
      arrowright: () => this.jump(this.time + stride),
      ',': () => this.jump(this.time - strides.fine),
      '.': () => this.jump(this.time + strides.fine),
      s: () => this.#nextRate(),
      p: () => this.jump(this.stops.findLast((time) => time < this.time - instant) ?? this.time),
      n: () => this.jump(this.stops.find((time) => time > this.time + instant) ?? this.time),
    };
    const action = actions[key.toLowerCase()];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}
