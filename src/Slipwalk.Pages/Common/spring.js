// The shape of a leg: a rod from the mass, a coil, and a short shank to the foot.
import { clamp } from 'numbers.js';

const turns = 7;
const pointsPerTurn = 12;

// The true travel, about 4 cm, would hardly show. The page's key states this factor.
const travelGain = 3;

// As shares of the walker's height. The limits keep a squeezed coil's turns apart, and a stretched one below the mass.
const shankLength = 0.12;
const coilRadius = 0.045;
const coilLength = { relaxed: 0.42, least: 0.1, most: 0.55 };

// The most that each may take of a short leg.
const shankShareMax = 0.15;
const coilShareMax = 0.7;

// How far a turn seems to tilt towards the viewer, in radii.
const tilt = 0.25;

/**
 * The coil and shank as one line from the rod's end to the foot, in any units that are equal on both axes.
 * @param {number[]} hip
 * @param {number[]} foot
 * @param {number} squeeze The spring's deflection, as a share of the walker's height.
 * @param {number} size The walker's height in those units.
 * @returns {number[][]}
 */
export function coil(hip, foot, squeeze, size) {
  const length = Math.hypot(hip[0] - foot[0], hip[1] - foot[1]) || 1;
  const ux = (hip[0] - foot[0]) / length;
  const uy = (hip[1] - foot[1]) / length;
  const shank = Math.min(shankLength * size, shankShareMax * length);
  const squeezed = clamp(coilLength.relaxed - travelGain * squeeze, coilLength.least, coilLength.most);
  const height = Math.min(squeezed * size, coilShareMax * length);
  const radius = coilRadius * size;
  const points = turns * pointsPerTurn;
  const line = [];
  for (let i = points; i >= 0; i--) {
    const angle = 2 * Math.PI * i / pointsPerTurn;
    const up = shank + height * i / points + tilt * radius * (Math.cos(angle) - 1);
    const side = radius * Math.sin(angle);
    line.push([foot[0] + up * ux - side * uy, foot[1] + up * uy + side * ux]);
  }
  return [...line, foot];
}
