// The height of the ground that a 3D view was given, and where a line of sight meets it.
import { clamp } from 'numbers.js';
import { farCorner } from 'trace.js';

/** @import { Land, Patch, Point } from 'trace.js' */

// A line of sight is tried at steps of this share of the way so far: about two pixels' worth.
const strideShare = 0.002;

// The nearest that it is tried, m.
const nearest = 0.05;

/**
 * The height of the nearest sample in the finest patch, which is NaN in a hole.
 * @param {Land<Float64Array>} land
 * @param {number} x
 * @param {number} y
 * @returns {number}
 */
export function heightAt({ tiles, region, whole }, x, y) {
  const coarse = whole && !covers(region, x, y) && covers(whole, x, y) ? whole : region;
  return nearestSample(tiles.find((tile) => covers(tile, x, y)) ?? coarse, x, y);
}

/**
 * Whether ground stands between a point and the eye. It asks only one patch, which is fast enough for whole paths.
 * @param {Patch<Float64Array>} patch
 * @param {number} summit Its greatest height.
 * @param {Point} point One below the patch, which lacks the ground's noise, counts as on it.
 * @param {number[]} eye
 * @param {number} clearance How far the ground must rise above the line of sight, m.
 * @returns {boolean}
 */
export function isHidden(patch, summit, [x, y, z], eye, clearance) {
  const start = clearance + Math.max(z, nearestSample(patch, x, y) || z);
  const [east, north, up] = [eye[0] - x, eye[1] - y, eye[2] + clearance - start];
  const stride = patch.step / Math.hypot(east, north);
  for (let share = stride; share < 1 && (up < 0 || start + share * up < summit); share += stride) {
    if (nearestSample(patch, x + share * east, y + share * north) > start + share * up) return true;
  }
  return false;
}

/**
 * @param {Land<Float64Array>} land
 * @param {number[]} eye
 * @param {number[]} direction Of unit length.
 * @returns {Point | null} Null if the line passes all the ground that is drawn.
 */
export function firstHit(land, eye, direction) {
  const { region } = land;
  const diagonal = region.step * Math.hypot(region.columns, region.rows);
  const farthest = Math.hypot(eye[0] - region.x, eye[1] - region.y, eye[2] - (region.heights[0] || 0)) + diagonal;
  for (let far = nearest; far < farthest; far *= 1 + strideShare) {
    const [x, y, z] = eye.map((start, i) => start + far * direction[i]);
    const height = covers(region, x, y) ? heightAt(land, x, y) : NaN;
    if (z <= height) return [x, y, height];
  }
  return null;
}

/**
 * @param {Patch<Float64Array>} patch
 * @param {number} x
 * @param {number} y
 * @returns {number}
 */
function nearestSample(patch, x, y) {
  const column = clamp(Math.round((x - patch.x) / patch.step), 0, patch.columns - 1);
  const row = clamp(Math.round((y - patch.y) / patch.step), 0, patch.rows - 1);
  return patch.heights[row * patch.columns + column];
}

/**
 * @param {Patch<Float64Array>} patch
 * @param {number} x
 * @param {number} y
 * @returns {boolean}
 */
function covers(patch, x, y) {
  const far = farCorner(patch);
  return x >= patch.x && y >= patch.y && x <= far.x && y <= far.y;
}
