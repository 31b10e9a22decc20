// The triangles of plain solids.

/** @import { Solid } from 'figure.js' */
/**
 * Three numbers for each vertex's place and normal, and three vertices for each triangle.
 * @typedef {{places: Float32Array, normals: Float32Array, corners: Uint32Array}} Skin
 */
/**
 * A corner's place and then its normal, in the solid's frame.
 * @typedef {number[]} Corner
 */
/**
 * A point of an outline that is turned about z: its radius and z, and those parts of its normal.
 * @typedef {[number, number, number, number]} Rim
 */

// The facets round a solid, and from its equator to a pole: enough to look round at the closest zoom.
const around = 24;
const toPole = 6;

/**
 * @param {Solid} solid
 * @returns {Skin}
 */
export function skinOf({ kind, size }) {
  const [radius, , half] = size;
  const makers = {
    sphere: () => turned(capsule(radius, 0)),
    capsule: () => turned(capsule(radius, half)),
    cylinder: () => turned(cylinder(radius, half)),
    ellipsoid: () => stretched(turned(capsule(1, 0)), size),
    box: () => stretched(cube(), size),
  };
  const corners = makers[kind]();
  return {
    places: Float32Array.from(corners.flatMap((corner) => corner.slice(0, 3))),
    normals: Float32Array.from(corners.flatMap((corner) => corner.slice(3))),
    corners: Uint32Array.from(corners.keys()),
  };
}

/**
 * @param {number} radius
 * @param {number} half
 * @returns {Rim[]}
 */
function capsule(radius, half) {
  /** @type {(side: number) => Rim[]} */
  const cap = (side) => Array.from({ length: toPole + 1 }, (_, i) => {
    const latitude = side * (Math.PI / 2) * (i / toPole);
    const [out, up] = [Math.cos(latitude), Math.sin(latitude)];
    return [radius * out, side * half + radius * up, out, up];
  });
  return [...cap(-1).reverse(), ...cap(1)];
}

/**
 * @param {number} radius
 * @param {number} half
 * @returns {Rim[]}
 */
function cylinder(radius, half) {
  /** @type {(side: number) => Rim[]} */
  const end = (side) => [[radius, side * half, 1, 0], [radius, side * half, 0, side], [0, side * half, 0, side]];
  return [...end(-1).reverse(), ...end(1)];
}

/**
 * @param {Rim[]} outline
 * @returns {Corner[]}
 */
function turned(outline) {
  /** @type {(rim: Rim, facet: number) => Corner} */
  const corner = ([radius, z, out, up], facet) => {
    const angle = 2 * Math.PI * facet / around;
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    return [radius * x, radius * y, z, out * x, out * y, up];
  };
  const facets = Array.from({ length: around }, (_, i) => i);
  return outline.slice(1).flatMap((upper, i) => facets.flatMap((facet) => {
    const lower = outline[i];
    return quad([corner(lower, facet), corner(lower, facet + 1), corner(upper, facet + 1), corner(upper, facet)]);
  }));
}

/** @returns {Corner[]} Those of a cube from -1 to 1. */
function cube() {
  const square = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
  return [0, 1, 2].flatMap((axis) => [-1, 1].flatMap((side) => {
    const rolled = (/** @type {number[]} */ parts) => parts.map((_, i) => parts[(i + axis) % 3]);
    return quad(square.map(([a, b]) => [...rolled([side, a, b]), ...rolled([side, 0, 0])]));
  }));
}

/**
 * @param {Corner[]} corners Four, in their order round the edge.
 * @returns {Corner[]}
 */
function quad([a, b, c, d]) {
  return [a, b, c, a, c, d];
}

/**
 * @param {Corner[]} corners
 * @param {number[]} size The factor along each axis.
 * @returns {Corner[]}
 */
function stretched(corners, [a, b, c]) {
  return corners.map(([x, y, z, nx, ny, nz]) => [a * x, b * y, c * z, nx / a, ny / b, nz / c]);
}
