// The ground of a planar walk, seen from the side.
import { clamp, roundStep, span } from 'numbers.js';
import { colour } from 'palette.js';
import { Pen } from 'pen.js';
import { along, focusAt } from 'trace.js';
import { drawSpringMass, drawStrains, drawTrack } from 'walker.js';

/** @import { Framing, View } from 'recording.js' */
/** @import { Section, Trace } from 'trace.js' */
/** @import { Projection } from 'walker.js' */

// In heights of the walker: what the close view shows, and what the whole view adds around the mass's path.
const closeSize = 2.4;
const wholeMargin = { across: 1.4, up: 2.2 };

// The whole view also takes in the ground, this many heights below the path.
const groundBelow = 1.25;

// In pixels: the least distance between grid lines, how far the ground runs off the canvas, and the map's dashes.
const gridSpacingMin = 70;
const overhang = 10;
const dash = 5;

// More samples than this in a pixel would not show.
const samplesPerPixel = 2;

/** What the canvas shows of the plane, whose places lie along the walk and whose levels are heights. */
class Viewport {
  /**
   * @param {Pen} pen
   * @param {number} place At the canvas's middle, m.
   * @param {number} level
   * @param {number} scale Pixels in a metre.
   */
  constructor(pen, place, level, scale) {
    this.pen = pen;
    this.place = place;
    this.level = level;
    this.scale = scale;
  }

  /** @param {number} place */
  x(place) {
    return this.pen.width / 2 + (place - this.place) * this.scale;
  }

  /** @param {number} level */
  y(level) {
    return this.pen.height / 2 - (level - this.level) * this.scale;
  }

  /** @returns {{places: number[], levels: number[]}} Those that get a grid line. */
  rules() {
    const step = roundStep(gridSpacingMin / this.scale);
    const around = (/** @type {number} */ middle, /** @type {number} */ pixels) => {
      const first = Math.ceil((middle - 0.5 * pixels / this.scale) / step);
      const length = Math.ceil(pixels / this.scale / step) + 1;
      return Array.from({ length }, (_, i) => (first + i) * step);
    };
    return { places: around(this.place, this.pen.width), levels: around(this.level, this.pen.height) };
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Trace} trace
 * @param {Section<Float64Array>} section
 * @returns {View}
 */
export function sideView(canvas, trace, section) {
  const pen = new Pen(canvas);
  const { ticks, height } = trace;
  const [first, last] = span(ticks.x.map((x, i) => along(section, x, ticks.y[i])));
  const [lowest, highest] = span(ticks.z);

  /** @type {(zoom: number) => Viewport} */
  const wholeWalk = (zoom) => {
    const fitsAcross = pen.width / (last - first + wholeMargin.across * height);
    const fitsUp = pen.height / (highest - lowest + wholeMargin.up * height);
    const level = (lowest + highest - groundBelow * height) / 2;
    return new Viewport(pen, (first + last) / 2, level, zoom * Math.min(fitsAcross, fitsUp));
  };

  /** @type {(time: number, zoom: number) => Viewport} */
  const closeUp = (time, zoom) => {
    const [x, y, z] = focusAt(trace, time);
    const fits = Math.min(pen.width, pen.height) / (closeSize * height);
    return new Viewport(pen, along(section, x, y), z, zoom * fits);
  };

  /** @type {(time: number, framing: Framing) => Viewport} */
  const viewport = (time, { whole, zoom }) => {
    pen.measure();
    return whole ? wholeWalk(zoom) : closeUp(time, zoom);
  };

  /** @type {(shown: Viewport) => Projection} */
  const through = (shown) => ([x, y, z]) => [shown.x(along(section, x, y)), shown.y(z), shown.scale];

  return {
    aim: (time, framing) => through(viewport(time, framing)),
    draw(time, sight, framing) {
      pen.begin();
      const shown = viewport(time, framing);
      const project = through(shown);
      drawGrid(pen, shown);
      drawGround(pen, shown, section);
      if (!sight.isBare) labelGrid(pen, shown);
      drawTrack(pen, sight, height, project);
      drawSpringMass(pen, sight.pose, height, project);
      drawStrains(pen, sight, trace, project);
      return project;
    },
  };
}

/**
 * @param {Pen} pen
 * @param {Viewport} shown
 */
function drawGrid(pen, shown) {
  const { places, levels } = shown.rules();
  for (const x of places.map((place) => shown.x(place))) pen.stroke([[x, 0], [x, pen.height]], colour.grid, 1);
  for (const y of levels.map((level) => shown.y(level))) pen.stroke([[0, y], [pen.width, y]], colour.grid, 1);
}

/**
 * Labels the lines whose labels are clear of the canvas's edges, and of the other axis's.
 * @param {Pen} pen
 * @param {Viewport} shown
 */
function labelGrid(pen, shown) {
  const { places, levels } = shown.rules();
  const metres = (/** @type {number} */ value) => `${Number(value.toFixed(3))} m`;
  for (const place of places) {
    const x = shown.x(place);
    if (x > 50 && x < pen.width - 20) pen.label(metres(place), [x, pen.height - 11]);
  }
  for (const level of levels) {
    const y = shown.y(level);
    if (y > 16 && y < pen.height - 26) pen.label(metres(level), [8, y - 8], 'left');
  }
}

/**
 * The true ground, and over it the map.
 * @param {Pen} pen
 * @param {Viewport} shown
 * @param {Section<Float64Array>} section
 */
function drawGround(pen, shown, section) {
  // The samples lie on a stride that stays put as the view moves.
  const stride = Math.ceil(1 / samplesPerPixel / (shown.scale * section.step));
  const lastStride = Math.floor((section.map.length - 1) / stride);
  const reach = 0.5 * pen.width / shown.scale + 2 * stride * section.step;
  const [from, to] = [shown.place - reach, shown.place + reach]
    .map((place) => clamp(Math.round((place - section.from) / section.step / stride), 0, lastStride));
  const samples = Array.from({ length: to - from + 1 }, (_, i) => (from + i) * stride);

  const bottom = pen.height + overhang;
  const cut = (/** @type {Float64Array} */ heights) =>
    samples.map((i) => [shown.x(section.from + i * section.step), clamp(shown.y(heights[i]), -overhang, bottom)]);
  const ground = cut(section.ground);
  pen.fill([[ground[0][0], bottom], ...ground, [ground[ground.length - 1][0], bottom]], colour.soil);
  pen.stroke(ground, colour.ground, 1.8);

  // Counted from the section's start, the dashes stay on the ground as the view moves.
  let pixelsBefore = 0;
  for (let i = 0; i < samples[0]; i += stride) {
    pixelsBefore += shown.scale * Math.hypot(stride * section.step, section.map[i + stride] - section.map[i]);
  }
  pen.context.lineDashOffset = pixelsBefore % (2 * dash);
  pen.stroke(cut(section.map), colour.ink, 1.1, [dash, dash]);
}
