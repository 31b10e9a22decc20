// A perspective camera that looks at a point. It works relative to that point, so map coordinates lose no precision.

/** @import { Point } from 'trace.js' */

export class Camera {
  /**
   * @param {Point} target
   * @param {number} distance
   * @param {number} azimuth The direction in which it looks, from x towards y, rad.
   * @param {number} elevation How far down it looks, rad.
   * @param {number} width Of the picture, in pixels.
   * @param {number} height
   */
  constructor(target, distance, azimuth, elevation, width, height) {
    const [sa, ca, se, ce] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)];
    this.target = target;
    this.distance = distance;
    this.width = width;
    this.height = height;
    this.focal = 2 * Math.min(width, height);
    /** The world's directions of the picture's right, up and depth. */
    this.axes = [[sa, -ca, 0], [ca * se, sa * se, ce], [ca * ce, sa * ce, -se]];
  }

  /**
   * A point's place in the picture, and the pixels in a metre there.
   * @param {Point} point
   * @returns {number[]}
   */
  project(point) {
    const [x, y, z] = [point[0] - this.target[0], point[1] - this.target[1], point[2] - this.target[2]];
    const [right, up, beyond] = this.axes.map((axis) => axis[0] * x + axis[1] * y + axis[2] * z);
    const scale = beyond > -0.9 * this.distance ? this.focal / (this.distance + beyond) : NaN;
    return [this.width / 2 + scale * right, this.height / 2 - scale * up, scale];
  }
}
