// The ground of a planar walk, seen from the side.
import { clamp, roundStep, span } from 'numbers.js';
import { colour } from 'palette.js';
import { along, focusAt } from 'trace.js';

/** @import { Pen } from 'pen.js' */
/** @import { View } from 'stage.js' */
/** @import { Section, Trace } from 'trace.js' */

/**
 * @param {Pen} pen
 * @param {Trace} trace
 * @param {Section<Float64Array>} section
 * @returns {View}
 */
export function sideView(pen, trace, section) {
  const { ticks, height } = trace;
  const [first, last] = span(ticks.x.map((x, i) => along(section, x, ticks.y[i])));
  const [lowest, highest] = span(ticks.z);

  return (time, { whole, zoom }) => {
    const focus = focusAt(trace, time);
    const [s, z] = whole ? [(first + last) / 2, (lowest + highest - 1.25 * height) / 2] : [along(section, focus[0], focus[1]), focus[2]];
    const scale = zoom * (whole
      ? Math.min(pen.width / (last - first + 1.4 * height), pen.height / (highest - lowest + 2.2 * height))
      : Math.min(pen.width, pen.height) / (2.4 * height));
    const toX = (/** @type {number} */ place) => pen.width / 2 + (place - s) * scale;
    const toY = (/** @type {number} */ level) => pen.height / 2 - (level - z) * scale;

    // No more than two samples a pixel, on a stride that stays put as the view moves.
    const stride = Math.ceil(0.5 / (scale * section.step));
    const index = (/** @type {number} */ place) => clamp(Math.round((place - section.from) / section.step / stride), 0, Math.floor((section.map.length - 1) / stride));
    const reach = 0.5 * pen.width / scale + 2 * stride * section.step;
    const [from, to] = [index(s - reach), index(s + reach)];
    const cut = (/** @type {Float64Array} */ heights) => Array.from({ length: to - from + 1 }, (_, i) => (from + i) * stride)
      .map((i) => [toX(section.from + i * section.step), clamp(toY(heights[i]), -10, pen.height + 10)]);

    const step = roundStep(70 / scale);
    const rule = (/** @type {number} */ middle, /** @type {number} */ pixels) =>
      Array.from({ length: Math.ceil(pixels / scale / step) + 1 }, (_, i) => (Math.ceil((middle - 0.5 * pixels / scale) / step) + i) * step);
    const [across, up] = [rule(s, pen.width), rule(z, pen.height)];
    across.forEach((place) => pen.stroke([[toX(place), 0], [toX(place), pen.height]], colour.grid, 1));
    up.forEach((level) => pen.stroke([[0, toY(level)], [pen.width, toY(level)]], colour.grid, 1));

    const ground = cut(section.ground);
    pen.fill([[ground[0][0], pen.height + 10], ...ground, [ground[ground.length - 1][0], pen.height + 10]], colour.soil);
    pen.stroke(ground, colour.ground, 1.8);
    // The dashes stay on the ground as the view moves.
    pen.context.lineDashOffset = section.map.subarray(0, from * stride).reduce((sum, level, i) =>
      (i % stride ? sum : sum + scale * Math.hypot(stride * section.step, section.map[i + stride] - level)), 0) % 10;
    pen.stroke(cut(section.map), colour.ink, 1.1, [5, 5]);

    const metres = (/** @type {number} */ value) => `${Number(value.toFixed(3))} m`;
    across.filter((place) => toX(place) > 50 && toX(place) < pen.width - 20).forEach((place) => pen.label(metres(place), [toX(place), pen.height - 11]));
    up.filter((level) => toY(level) > 16 && toY(level) < pen.height - 26).forEach((level) => pen.label(metres(level), [8, toY(level) - 8], 'left'));
    return ([x, y, level]) => [toX(along(section, x, y)), toY(level), scale];
  };
}
