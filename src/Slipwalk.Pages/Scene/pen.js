// Lines, arrows and labels on a canvas, in CSS pixels.
import { colour, font } from 'palette.js';

// An arrow's head is this many line widths long, and each barb stands off by this share of that.
const headLength = 4;
const barbShare = 0.45;

// A mark whose centre is this many pixels off the canvas may still reach onto it.
const markRadiusMax = 20;

// A canvas that is not in the page is a film's. Whatever its pixels, it is drawn on as if it were this many high.
const filmHeight = 540;

export class Pen {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.width = 0;
    this.height = 0;
  }

  /** Takes the canvas's present size. */
  measure() {
    const { isConnected, clientWidth, clientHeight, width, height } = this.context.canvas;
    this.width = isConnected ? clientWidth : filmHeight * width / height;
    this.height = isConnected ? clientHeight : filmHeight;
  }

  /** Clears the canvas, and fits its pixels to its size on the screen. */
  begin() {
    const { canvas } = this.context;
    const scale = canvas.isConnected ? devicePixelRatio : canvas.height / filmHeight;
    this.measure();
    fitPixels(canvas);
    this.context.setTransform(scale, 0, 0, scale, 0, 0);
    this.context.clearRect(0, 0, this.width, this.height);
    this.context.lineJoin = 'round';
    this.context.lineCap = 'round';
  }

  /**
   * A line through some points. A NaN breaks it.
   * @param {number[][]} points
   * @param {string} style
   * @param {number} width
   * @param {number[]} [dash]
   */
  stroke(points, style, width, dash = []) {
    this.#path(points);
    this.#outline(style, width, dash);
    this.context.stroke();
  }

  /**
   * @param {number[][]} points
   * @param {string} style
   */
  fill(points, style) {
    this.#path(points);
    this.context.fillStyle = style;
    this.context.fill();
  }

  /**
   * @param {number[]} centre
   * @param {number} radius
   * @param {string} style
   */
  disc([x, y], radius, style) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = style;
    this.context.fill();
  }

  /**
   * @param {number[]} from
   * @param {number[]} to
   * @param {string} style
   * @param {number} width
   */
  arrow(from, to, style, width) {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (!(length > 1)) return;
    const share = Math.min(headLength * width / length, 1);
    const [dx, dy] = [(to[0] - from[0]) * share, (to[1] - from[1]) * share];
    const [x, y] = [to[0] - dx, to[1] - dy];
    this.stroke([from, [x, y]], style, width);
    const [barbX, barbY] = [barbShare * dy, barbShare * dx];
    this.fill([to, [x - barbX, y + barbY], [x + barbX, y - barbY]], style);
  }

  /**
   * Text with a halo, which keeps it readable over lines.
   * @param {string} text
   * @param {number[]} at
   * @param {CanvasTextAlign} [textAlign]
   * @param {string} [fillStyle]
   * @param {string} [size]
   */
  label(text, [x, y], textAlign = 'center', fillStyle = colour.muted, size = '12px') {
    Object.assign(this.context, { font: `${size} ${font}`, textAlign, textBaseline: 'middle', fillStyle });
    this.#outline('#ffffffb0', 3, []);
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }

  /**
   * Whether a point is on the canvas or just off it.
   * @param {number[]} point
   * @returns {boolean}
   */
  shows([x, y]) {
    const within = (/** @type {number} */ at, /** @type {number} */ size) =>
      at > -markRadiusMax && at < size + markRadiusMax;
    return within(x, this.width) && within(y, this.height);
  }

  /**
   * @param {string} style
   * @param {number} width
   * @param {number[]} dash
   */
  #outline(style, width, dash) {
    this.context.strokeStyle = style;
    this.context.lineWidth = width;
    this.context.setLineDash(dash);
  }

  /** @param {number[][]} points */
  #path(points) {
    this.context.beginPath();
    let joined = false;
    for (const [x, y] of points) {
      if (joined) {
        this.context.lineTo(x, y);
      } else {
        this.context.moveTo(x, y);
      }
      joined = !Number.isNaN(x);
    }
  }
}

/**
 * Gives a canvas of the page one pixel for each of the screen's.
 * @param {HTMLCanvasElement} canvas
 */
export function fitPixels(canvas) {
  if (!canvas.isConnected) return;
  const width = Math.round(canvas.clientWidth * devicePixelRatio);
  const height = Math.round(canvas.clientHeight * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
