// The WebGL program that shades the ground. Its places are relative to the camera's target, in metres.
import { link, lensSource, sunSource } from 'lens.js';

/**
 * @typedef {object} Shadow
 * @property {string} source Defines sunlit(place), which is 0 in the shadow and 1 outside it.
 * @property {(program: WebGLProgram) => void} [use] Sets the uniforms of that source.
 */

const vertexShader = `#version 300 es
in vec3 sampled;
// The patch's south-west corner.
uniform vec3 corner;
out vec3 place;
${lensSource}

void main() {
  place = corner + sampled;
  gl_Position = throughLens(place);
}`;

const fragmentShader = (/** @type {string} */ shadowSource) => `#version 300 es
precision highp float;
in vec3 place;
// The grid lines' offset in x and y, and their spacing.
uniform vec3 lattice;
// The heights of the lowest and the highest colour.
uniform vec2 levels;
// The terrain's and the region's west, south, east and north.
uniform vec4 extent;
uniform vec4 region;
// The walker's place, and how far from it this ground shows.
uniform vec3 spot;
out vec4 pixel;
${sunSource}
${shadowSource}

const vec3 lowSoil = vec3(0.78, 0.83, 0.74);
const vec3 highSoil = vec3(0.97, 0.93, 0.85);
const vec3 unmapped = vec3(0.9, 0.91, 0.93);
const vec3 air = vec3(0.984, 0.988, 0.996);

// A shadow has only the sky's light, which is bluish.
const vec3 shade = vec3(0.68, 0.71, 0.77);

// Light from all around, from the sky and from the sun, less the walker's soft shadow.
vec3 light(vec3 normal) {
  float falling = 0.6 + 0.14 * normal.z + 0.33 * max(dot(normal, sun), 0.0);
  return falling * mix(shade, vec3(1.0), sunlit(place));
}

vec3 soil() {
  bool mapped = all(greaterThanEqual(place.xy, extent.xy)) && all(lessThanEqual(place.xy, extent.zw));
  float level = clamp((place.z - levels.x) / (levels.y - levels.x), 0.0, 1.0);
  return mapped ? mix(lowSoil, highSoil, level) : unmapped;
}

// Darker within about a pixel of a grid line. An upright face has none, since all of it could lie on one.
float ruling(vec3 normal) {
  vec2 cell = (place.xy + lattice.xy) / lattice.z;
  vec2 pixelsAway = abs(fract(cell + 0.5) - 0.5) / max(fwidth(cell), 1e-6);
  return mix(1.0 - 0.12 * smoothstep(0.1, 0.4, normal.z), 1.0, smoothstep(0.3, 1.2, min(pixelsAway.x, pixelsAway.y)));
}

void main() {
  vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
  vec3 ground = soil() * light(normal) * ruling(normal);

  // The region fades into the air at its edge, and the near ground into the region.
  vec2 inside = min(place.xy - region.xy, region.zw - place.xy) / (region.zw - region.xy);
  vec3 colour = mix(air, ground, smoothstep(0.0, 0.12, min(inside.x, inside.y)));
  float alpha = 1.0 - smoothstep(0.8 * spot.z, spot.z, distance(place.xy, spot.xy));
  if (alpha == 0.0) discard;
  pixel = vec4(colour, 1.0) * alpha;
}`;

/**
 * Attribute 0 takes the vertices.
 * @param {WebGL2RenderingContext} gl
 * @param {Shadow} shadow
 * @returns {WebGLProgram}
 */
export function groundProgram(gl, shadow) {
  return link(gl, vertexShader, fragmentShader(shadow.source), ['sampled']);
}

/**
 * A soft disc under the walker.
 * @param {number} radius
 * @returns {Shadow}
 */
export function roundShadow(radius) {
  const away = `distance(at.xy, spot.xy) / ${radius.toExponential()}`;
  return { source: `float sunlit(vec3 at) { return smoothstep(0.6, 1.2, ${away}); }` };
}
