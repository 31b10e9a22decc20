// The shape of a leg: a rod from the mass, a coil, and a short shank to the foot.
import { clamp } from 'numbers.js';

const turns = 7;
const pointsPerTurn = 12;
const travelGain = 3;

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
  const [ux, uy] = [(hip[0] - foot[0]) / length, (hip[1] - foot[1]) / length];
  const shank = Math.min(0.12 * size, 0.15 * length);
  const height = Math.min(clamp(0.42 - travelGain * squeeze, 0.1, 0.55) * size, 0.7 * length);
  const radius = 0.045 * size;
  const line = [];
  for (let i = turns * pointsPerTurn; i >= 0; i--) {
    const angle = 2 * Math.PI * i / pointsPerTurn;
    const up = shank + height * i / (turns * pointsPerTurn) + 0.25 * radius * (Math.cos(angle) - 1);
    const side = radius * Math.sin(angle);
    line.push([foot[0] + up * ux - side * uy, foot[1] + up * uy + side * ux]);
  }
  return [...line, foot];
}
