// What the 3D view draws to show the way: planned steps, a route, waypoints and a compass.
import { clamp } from 'numbers.js';
import { colour } from 'palette.js';

/** @import { Camera } from 'camera.js' */
/** @import { Pen } from 'pen.js' */
/** @import { Place } from 'trace.js' */
/** @import { Footprint, Projection } from 'walker.js' */
/**
 * Projects the ground at a place.
 * @typedef {(place: Place) => number[]} OnGround
 */

// A planned step's ring: its radius in heights of the walker, and its corners.
const ringRadius = 0.06;
const ringCorners = 20;

// A route follows the ground at points this far apart, m, but with no more than so many on one leg.
const routeSpacing = 0.1;
const legPointsMax = 200;

// A compass's arrow, in pixels.
const compassArrow = 32;

// An axis that is foreshortened to less than this share points at the eye, and is left out.
const compassSeenMin = 0.15;

/**
 * A level ring at each.
 * @param {Pen} pen
 * @param {Footprint[]} footholds
 * @param {number} height The walker's, m.
 * @param {Projection} project
 */
export function drawFootholds(pen, footholds, height, project) {
  const radius = ringRadius * height;
  const angles = Array.from({ length: ringCorners + 1 }, (_, i) => 2 * Math.PI * i / ringCorners);
  for (const { foot: [x, y, z], left } of footholds) {
    const ring = angles.map((angle) => project([x + radius * Math.cos(angle), y + radius * Math.sin(angle), z]));
    const style = left ? colour.blue : colour.orange;
    pen.fill(ring, `${style}30`);
    pen.stroke(ring, style, 2);
  }
}

/**
 * @param {Pen} pen
 * @param {Place[]} route
 * @param {OnGround} onGround
 */
export function drawRoute(pen, route, onGround) {
  const line = route.slice(1).flatMap((to, i) => {
    const from = route[i];
    const [east, north] = [to.x - from.x, to.y - from.y];
    const parts = clamp(Math.ceil(Math.hypot(east, north) / routeSpacing), 1, legPointsMax);
    const shares = Array.from({ length: parts + 1 }, (_, part) => part / parts);
    return shares.map((share) => onGround({ x: from.x + share * east, y: from.y + share * north }));
  });
  pen.stroke(line, colour.green, 2.5, [8, 6]);
}

/**
 * A numbered flag at each.
 * @param {Pen} pen
 * @param {Place[]} waypoints
 * @param {number} pole Its height, m.
 * @param {OnGround} onGround
 */
export function drawWaypoints(pen, waypoints, pole, onGround) {
  for (const [i, place] of waypoints.entries()) {
    const base = onGround(place);
    if (!pen.shows(base)) continue;
    const top = [base[0], base[1] - pole * base[2]];
    pen.stroke([base, top], colour.green, 2);
    pen.fill([top, [top[0] + 14, top[1] + 5], [top[0], top[1] + 10]], colour.green);
    pen.label(`${i + 1}`, [top[0], top[1] - 9], 'center', colour.ink);
  }
}

/**
 * @param {Pen} pen
 * @param {Camera} camera
 */
export function drawCompass(pen, { axes: [right, up] }) {
  const centre = [84, pen.height - 52];
  for (const [i, name] of ['x east', 'y north', 'z up'].entries()) {
    const seen = Math.hypot(right[i], up[i]);
    if (seen < compassSeenMin) continue;
    /** @type {(across: number, down: number) => number[]} */
    const out = (across, down) => [centre[0] + across * right[i], centre[1] - down * up[i]];
    pen.arrow(centre, out(compassArrow, compassArrow), colour.ink, 1.6);

    // A label keeps its distance from the tip, however foreshortened the arrow is.
    pen.label(name, out(compassArrow + 22 / seen, compassArrow + 10 / seen), 'center', colour.ink);
  }
}
