// Shades the ground of a 3D walk with WebGL: the region coarsely, and over it the true ground near the walker.
import { span } from 'numbers.js';
import { fitPixels } from 'pen.js';

/** @import { Camera } from 'camera.js' */
/** @import { Land, Patch, Point } from 'trace.js' */
/** @typedef {{vertices: WebGLVertexArrayObject, count: number}} Mesh */

const vertexShader = `#version 300 es
in vec3 sampled;
uniform vec3 corner;
uniform mat3 axes;
uniform vec3 lens;
out vec3 place;
void main() {
  place = corner + sampled;
  vec3 seen = place * axes;
  float depth = seen.z + lens.z;
  gl_Position = vec4(lens.xy * seen.xy, depth - 0.1 * lens.z, depth);
}`;

const fragmentShader = `#version 300 es
precision highp float;
in vec3 place;
uniform vec3 lattice;
uniform vec2 levels;
uniform vec4 extent;
uniform vec4 region;
// The walker's place, how far from it this ground shows, and the radius of its shadow.
uniform vec4 spot;
out vec4 pixel;
void main() {
  vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
  float light = 0.56 + 0.14 * normal.z + 0.4 * max(dot(normal, normalize(vec3(0.45, -0.5, 0.74))), 0.0);
  light *= mix(0.72, 1.0, smoothstep(0.6 * spot.w, 1.2 * spot.w, distance(place.xy, spot.xy)));
  vec3 soil = mix(vec3(0.78, 0.83, 0.74), vec3(0.97, 0.93, 0.85), clamp((place.z - levels.x) / (levels.y - levels.x), 0.0, 1.0));
  bool mapped = all(greaterThanEqual(place.xy, extent.xy)) && all(lessThanEqual(place.xy, extent.zw));
  vec2 cell = (place.xy + lattice.xy) / lattice.z;
  vec2 ruled = abs(fract(cell + 0.5) - 0.5) / max(fwidth(cell), 1e-6);
  vec3 colour = (mapped ? soil : vec3(0.9, 0.91, 0.93)) * light * mix(0.84, 1.0, smoothstep(0.3, 1.2, min(ruled.x, ruled.y)));
  vec2 inside = min(place.xy - region.xy, region.zw - place.xy) / (region.zw - region.xy);
  colour = mix(vec3(0.984, 0.988, 0.996), colour, smoothstep(0.0, 0.12, min(inside.x, inside.y)));
  float alpha = 1.0 - smoothstep(0.8 * spot.z, spot.z, distance(place.xy, spot.xy));
  if (alpha == 0.0) discard;
  pixel = vec4(colour, 1.0) * alpha;
}`;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Land<Float64Array>} land
 * @param {number} shadow The radius of the walker's, m.
 * @returns {((camera: Camera, walker: Point, spacing: number) => void) | null} Draws it, with grid lines at a spacing. Null without WebGL.
 */
export function surface(canvas, land, shadow) {
  const gl = canvas.getContext('webgl2', { preserveDrawingBuffer: true });
  if (!gl) return null;
  const program = link(gl);
  const uniform = (/** @type {string} */ name) => gl.getUniformLocation(program, name);
  const { region, tiles, reach, extent } = land;
  const [lowest, highest] = span(region.heights);
  /** @type {Map<Patch<Float64Array>, Mesh>} */
  const meshes = new Map();
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);

  return (camera, walker, spacing) => {
    const [x, y, z] = camera.target;
    fitPixels(canvas);
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(uniform('axes'), false, camera.axes.flat());
    gl.uniform3f(uniform('lens'), 2 * camera.focal / camera.width, 2 * camera.focal / camera.height, camera.distance);
    gl.uniform3f(uniform('lattice'), x % spacing, y % spacing, spacing);
    gl.uniform2f(uniform('levels'), lowest - 0.2 - z, highest + 0.1 - z);
    gl.uniform4fv(uniform('extent'), extent ? extent.flatMap((place) => [place.x - x, place.y - y]) : [-1e9, -1e9, 1e9, 1e9]);
    gl.uniform4f(uniform('region'), region.x - x, region.y - y, region.x + (region.columns - 1) * region.step - x, region.y + (region.rows - 1) * region.step - y);

    const draw = (/** @type {Patch<Float64Array>} */ patch) => {
      const mesh = meshes.get(patch) ?? upload(gl, patch, lowest);
      meshes.set(patch, mesh);
      gl.uniform3f(uniform('corner'), patch.x - x, patch.y - y, lowest - z);
      gl.bindVertexArray(mesh.vertices);
      gl.drawElements(gl.TRIANGLES, mesh.count, gl.UNSIGNED_INT, 0);
    };
    gl.uniform4f(uniform('spot'), walker[0] - x, walker[1] - y, 1e9, shadow);
    draw(region);

    // The region never hides the near ground, which it may cut through where it is coarse.
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.uniform4f(uniform('spot'), walker[0] - x, walker[1] - y, reach, shadow);
    tiles.filter((tile) => Math.max(Math.abs(tile.x + reach / 2 - walker[0]), Math.abs(tile.y + reach / 2 - walker[1])) < 1.5 * reach).forEach(draw);
  };
}

/**
 * @param {WebGL2RenderingContext} gl
 * @returns {WebGLProgram}
 */
function link(gl) {
  const program = gl.createProgram();
  for (const { type, source } of [{ type: gl.VERTEX_SHADER, source: vertexShader }, { type: gl.FRAGMENT_SHADER, source: fragmentShader }]) {
    const shader = /** @type {WebGLShader} */ (gl.createShader(type));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, 'sampled');
  gl.linkProgram(program);
  gl.useProgram(program);
  return program;
}

/**
 * Makes a patch's triangles, leaving a hole where it has no data.
 * @param {WebGL2RenderingContext} gl
 * @param {Patch<Float64Array>} patch
 * @param {number} base The height from which its heights count.
 * @returns {Mesh}
 */
function upload(gl, { step, columns, rows, heights }, base) {
  const points = new Float32Array(3 * heights.length);
  const corners = new Uint32Array(6 * heights.length);
  let count = 0;
  heights.forEach((height, i) => {
    const [column, row, north] = [i % columns, Math.floor(i / columns), i + columns];
    points.set([column * step, row * step, height - base || 0], 3 * i);
    if (column + 1 < columns && row + 1 < rows && !Number.isNaN(height + heights[i + 1] + heights[north] + heights[north + 1])) {
      corners.set([i, i + 1, north + 1, i, north + 1, north], count);
      count += 6;
    }
  });

  const vertices = gl.createVertexArray();
  gl.bindVertexArray(vertices);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, points, gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, corners, gl.STATIC_DRAW);
  return { vertices, count };
}
