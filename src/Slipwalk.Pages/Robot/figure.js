// A robot's links and solids, as RobotFigure.cs wrote them, and where its joints put them.
import { readMesh } from 'mesh.js';

/** @import { PackedMesh } from 'mesh.js' */
/** @import { Skin } from 'solids.js' */
/** @import { Point } from 'trace.js' */
/**
 * @typedef {object} Link
 * @property {number} parent
 * @property {number[]} frame In its parent's, with its joint at the reference. A hinge or slide acts along z.
 * @property {'free' | 'ball' | 'hinge' | 'slide'} kind
 * @property {number} position The index in q of its joint's first.
 * @property {number} reference
 */
/**
 * @typedef {object} Solid
 * @property {number} link
 * @property {number[]} frame In its link's.
 * @property {'sphere' | 'capsule' | 'cylinder' | 'box' | 'ellipsoid'} kind
 * @property {number[]} size Its radii or half lengths. A capsule's z leaves out its caps.
 * @property {'left' | 'right' | 'trunk'} part
 * @property {boolean} isBone Whether it only joins the others, and collides with nothing.
 * @property {number | null} mesh The figure's mesh that is drawn in its place, and which it bounds.
 * @property {number[] | null} colour Red, green and blue, if its file gives them.
 */
/** @typedef {{links: Link[], solids: Solid[], meshes: Skin[], stature: number}} Figure */
/** @typedef {Omit<Figure, 'meshes'> & {meshes: PackedMesh[]}} PackedFigure */
/**
 * The base's place, and each link's frame from there, so that map coordinates lose no precision.
 * @typedef {{base: Point, frames: DOMMatrix[]}} Posture
 */

const degreesPerRadian = 180 / Math.PI;

/**
 * @param {PackedFigure} packed
 * @returns {Promise<Figure>}
 */
export async function readFigure(packed) {
  return { ...packed, meshes: await Promise.all(packed.meshes.map(readMesh)) };
}

/**
 * @param {Figure} figure
 * @returns {boolean} Whether most of its legs' parts have no colour of their own, and so get those of the plots.
 */
export function hasPaintedLegs({ solids }) {
  const parts = solids.filter(({ part }) => part !== 'trunk');
  return 2 * parts.filter(({ colour }) => colour === null).length > parts.length;
}

/**
 * Forward kinematics.
 * @param {Figure} figure
 * @param {(index: number) => number} q Its positions, in MuJoCo's order.
 * @returns {Posture}
 */
export function posture({ links }, q) {
  /** @type {DOMMatrix[]} */
  const frames = [];
  for (const link of links) {
    const rest = link.parent < 0 ? new DOMMatrix() : frames[link.parent].multiply(new DOMMatrix(link.frame));
    frames.push(move(rest, link, q));
  }
  return { base: [q(0), q(1), q(2)], frames };
}

/**
 * A point of a link in the world.
 * @param {Posture} posed
 * @param {number} link
 * @param {number[]} point
 * @returns {Point}
 */
export function inWorld({ base, frames }, link, [x, y, z]) {
  const moved = frames[link].transformPoint({ x, y, z });
  return [base[0] + moved.x, base[1] + moved.y, base[2] + moved.z];
}

/**
 * @param {Figure} figure
 * @param {Posture} posed
 * @returns {Point[]} The corners of a box around each solid, in the world.
 */
export function cornersOf({ solids }, posed) {
  const signs = [-1, 1].flatMap((x) => [-1, 1].flatMap((y) => [-1, 1].map((z) => [x, y, z])));
  return solids.flatMap(({ link, frame, kind, size: [x, y, z] }) => {
    const half = [x, y, kind === 'capsule' ? z + x : z];
    /** @type {(sign: number[], i: number) => number} */
    const coordinate = (sign, i) => half.reduce((sum, length, j) => sum + sign[j] * length * frame[4 * j + i], 0);
    return signs.map((sign) => inWorld(posed, link, [0, 1, 2].map((i) => frame[12 + i] + coordinate(sign, i))));
  });
}

/**
 * @param {DOMMatrix} frame
 * @param {Link} link
 * @param {(index: number) => number} q
 * @returns {DOMMatrix} The frame after the link's joint has acted.
 */
function move(frame, { kind, position, reference }, q) {
  const travel = q(position) - reference;
  if (kind === 'hinge') return frame.rotateAxisAngle(0, 0, 1, degreesPerRadian * travel);
  if (kind === 'slide') return frame.translate(0, 0, travel);

  // The quaternion need not have unit length, so a blend of two will do.
  const first = kind === 'free' ? position + 3 : position;
  const [w, x, y, z] = [q(first), q(first + 1), q(first + 2), q(first + 3)];
  return frame.rotateAxisAngle(x, y, z, degreesPerRadian * 2 * Math.atan2(Math.hypot(x, y, z), w));
}
