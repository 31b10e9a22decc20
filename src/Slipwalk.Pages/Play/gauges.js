// The live page's figures: what the walker does, its speed against the command, and its violations.
import { append, byId } from 'page.js';
import { colour } from 'palette.js';
import { Pen } from 'pen.js';

/** @import { Frame, Setting, Violation } from 'link.js' */

// The time that the chart spans, and the time between its points, s.
const chartSeconds = 8;
const pointInterval = 0.04;

// The chart reaches this far beyond the speeds that can be commanded, as a share of them.
const headroom = 1.2;

// The violations that are spelled out.
const listedMax = 3;

export class Gauges {
  #pen = new Pen(byId('chart', HTMLCanvasElement));
  /** @type {Frame[]} */
  #history = [];

  /** @param {Frame} frame The next. */
  take(frame) {
    const last = this.#history.at(-1);
    if (last?.walk === frame.walk && frame.time < last.time + pointInterval) return;
    const kept = this.#history.filter(({ walk, time }) => walk === frame.walk && time > frame.time - chartSeconds);
    this.#history = [...kept, frame];
  }

  /**
   * @param {Frame} frame
   * @param {Setting} setting
   */
  draw(frame, setting) {
    const { speeds, commanded, violationCount: count } = frame;
    show('doing', frame.ending ? 'Ended' : frame.isPaused ? 'Paused' : frame.doing);
    show('time', `${frame.time.toFixed(1)} s`);
    show('speed', rounded(speeds[0], 2));
    show('commanded', rounded(commanded[0], 2));
    show('sideways', rounded(speeds[1], 2));
    show('heading', rounded(frame.headingDeg - 360 * Math.round(frame.headingDeg / 360), 0));
    show('tally', `${count || 'No'} violation${count === 1 ? '' : 's'}`);
    byId('tally', HTMLElement).classList.toggle('bad', count > 0);
    byId('lag', HTMLElement).hidden = !frame.lags;
    this.#drawChart(frame.time, setting);
  }

  /**
   * @param {number} now
   * @param {Setting} setting
   */
  #drawChart(now, { forwardMax, backwardMax }) {
    const pen = this.#pen;
    pen.begin();
    const speeds = this.#history.flatMap((frame) => [frame.speeds[0], frame.commanded[0]]);
    const top = headroom * Math.max(forwardMax, ...speeds);
    const bottom = headroom * Math.min(-backwardMax, ...speeds);
    /** @type {(time: number, speed: number) => number[]} */
    const at = (time, speed) =>
      [pen.width * (1 + (time - now) / chartSeconds), pen.height * (top - speed) / (top - bottom)];
    pen.stroke([at(now - chartSeconds, 0), at(now, 0)], colour.faint, 0.5);
    pen.stroke(this.#history.map((frame) => at(frame.time, frame.commanded[0])), colour.ink, 1);
    pen.stroke(this.#history.map((frame) => at(frame.time, frame.speeds[0])), colour.blue, 2.5);
  }
}

/** @param {Violation[]} violations The oldest first. */
export function listViolations(violations) {
  const list = byId('violations', HTMLElement);
  list.replaceChildren();
  for (const { name, text } of violations.slice(-listedMax).reverse()) {
    const item = append(list, 'li');
    append(item, 'b', '', `${name}: `);
    item.append(text);
  }
}

/**
 * Sets an element's text, unless it has it.
 * @param {string} id
 * @param {string} text
 */
export function show(id, text) {
  const element = byId(id, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {number} value
 * @param {number} decimals
 * @returns {string} Never "-0.00".
 */
function rounded(value, decimals) {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}
