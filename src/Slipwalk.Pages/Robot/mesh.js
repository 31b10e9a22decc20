// A robot's mesh, as PackedMesh.cs wrote it, with normals that round its curves and keep its edges sharp.
import { unpack } from 'unpack.js';

/** @import { Skin } from 'solids.js' */
/** @import { Packed } from 'unpack.js' */
/** @typedef {{x: Packed, y: Packed, z: Packed, corners: Packed}} PackedMesh */
/** @typedef {{normal: number[], area: number}} Face */

// Faces whose normals differ by more than 40 degrees meet in an edge. A chamfer's differ by 45.
const creaseCosine = Math.cos(40 * Math.PI / 180);

/**
 * @param {PackedMesh} packed
 * @returns {Promise<Skin>}
 */
export async function readMesh(packed) {
  const [x, y, z, corners] = await Promise.all([packed.x, packed.y, packed.z, packed.corners].map(unpack));
  return smooth(Array.from(x, (_, i) => [x[i], y[i], z[i]]), corners);
}

/**
 * Makes a vertex for each normal that a point has.
 * @param {number[][]} points
 * @param {Float64Array} corners Three points for each triangle.
 * @returns {Skin}
 */
function smooth(points, corners) {
  const faces = Array.from({ length: corners.length / 3 }, (_, i) =>
    faceOf(points[corners[3 * i]], points[corners[3 * i + 1]], points[corners[3 * i + 2]]));
  /** @type {number[][]} */
  const cornersAt = points.map(() => []);
  corners.forEach((point, corner) => cornersAt[point].push(corner));

  const [places, normals] = /** @type {number[][]} */ ([[], []]);
  const vertices = new Uint32Array(corners.length);
  points.forEach((point, i) => {
    const around = cornersAt[i].map((corner) => faces[Math.floor(corner / 3)]);
    const blends = around.map((face) => blend(face, around));
    blends.forEach((normal, j) => {
      const first = blends.findIndex((other) => other.every((part, axis) => part === normal[axis]));
      vertices[cornersAt[i][j]] = first < j ? vertices[cornersAt[i][first]] : places.length / 3;
      if (first < j) return;
      places.push(...point);
      normals.push(...normal);
    });
  });
  return { places: Float32Array.from(places), normals: Float32Array.from(normals), corners: vertices };
}

/**
 * @param {number[]} a
 * @param {number[]} b
 * @param {number[]} c
 * @returns {Face}
 */
function faceOf(a, b, c) {
  const [ux, uy, uz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const [vx, vy, vz] = [c[0] - a[0], c[1] - a[1], c[2] - a[2]];
  const cross = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  return { normal: unit(cross), area: Math.hypot(...cross) / 2 };
}

/**
 * The mean normal of the faces at a point that lie on one face's side of every edge. Large ones count most.
 * @param {Face} face
 * @param {Face[]} around
 * @returns {number[]}
 */
function blend({ normal: [x, y, z] }, around) {
  const sum = [0, 0, 0];
  for (const { normal, area } of around) {
    if (x * normal[0] + y * normal[1] + z * normal[2] < creaseCosine) continue;
    for (let axis = 0; axis < 3; axis++) sum[axis] += area * normal[axis];
  }
  return unit(sum);
}

/**
 * @param {number[]} vector
 * @returns {number[]} Zero stays zero.
 */
function unit([x, y, z]) {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}
