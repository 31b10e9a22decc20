// A perspective camera that looks at a point. It works relative to that point, so map coordinates lose no precision.

/** @import { Point } from 'trace.js' */

// The focal length, in shorter sides of the picture: a view of 28 degrees, which hardly distorts the walker.
const focalLength = 2;

// Whatever lies this share of the way from the target to the camera, or nearer, is not drawn.
const nearShare = 0.9;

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
    const [sa, ca] = [Math.sin(azimuth), Math.cos(azimuth)];
    const [se, ce] = [Math.sin(elevation), Math.cos(elevation)];
    this.target = target;
    this.distance = distance;
    this.width = width;
    this.height = height;
    this.focal = focalLength * Math.min(width, height);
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
    const scale = beyond > -nearShare * this.distance ? this.focal / (this.distance + beyond) : NaN;
    return [this.width / 2 + scale * right, this.height / 2 - scale * up, scale];
  }

  /** @returns {number[]} Where it stands. */
  eye() {
    return this.target.map((coordinate, i) => coordinate - this.distance * this.axes[2][i]);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {number[]} The unit direction in which it sees that place in the picture.
   */
  ray(x, y) {
    const [right, up, depth] = this.axes;
    const [across, above] = [x - this.width / 2, this.height / 2 - y];
    const length = Math.hypot(across, above, this.focal);
    return depth.map((ahead, i) => (across * right[i] + above * up[i] + this.focal * ahead) / length);
  }
}
