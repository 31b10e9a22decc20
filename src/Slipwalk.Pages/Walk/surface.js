// Shades the ground of a 3D walk with WebGL: the region coarsely, and over it the true ground near the walker.
import { useLens } from 'lens.js';
import { span } from 'numbers.js';
import { fitPixels } from 'pen.js';
import { groundProgram } from 'shaders.js';
import { farCorner } from 'trace.js';

/** @import { Camera } from 'camera.js' */
/** @import { Shadow } from 'shaders.js' */
/** @import { Land, Patch, Place, Point } from 'trace.js' */
/** @typedef {{vertices: WebGLVertexArrayObject, count: number}} Mesh */
/**
 * Draws the ground, with grid lines at a spacing in metres.
 * @typedef {(camera: Camera, walker: Point, spacing: number) => void} DrawSurface
 */

// A distance that stands for no limit, m. A shader has no infinity to count on.
const endless = 1e9;

// The colours reach this far beyond the ground's heights, m, so that level ground has a middle one.
const colourMargin = { below: 0.2, above: 0.1 };

/**
 * @param {WebGL2RenderingContext} gl
 * @param {Land<Float64Array>} land
 * @param {Shadow} shadow The walker's.
 * @returns {DrawSurface}
 */
export function surface(gl, land, shadow) {
  const canvas = /** @type {HTMLCanvasElement} */ (gl.canvas);
  const program = groundProgram(gl, shadow);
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
    const box = (/** @type {Place[]} */ corners) => corners.flatMap((place) => [place.x - x, place.y - y]);
    fitPixels(canvas);
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    useLens(gl, program, camera);
    shadow.use?.(program);
    gl.uniform3f(uniform('lattice'), x % spacing, y % spacing, spacing);
    gl.uniform2f(uniform('levels'), lowest - colourMargin.below - z, highest + colourMargin.above - z);
    gl.uniform4fv(uniform('extent'), extent ? box(extent) : [-endless, -endless, endless, endless]);
    gl.uniform4fv(uniform('region'), box([region, farCorner(region)]));

    const draw = (/** @type {Patch<Float64Array>} */ patch) => {
      const mesh = meshes.get(patch) ?? upload(gl, patch, lowest);
      meshes.set(patch, mesh);
      gl.uniform3f(uniform('corner'), patch.x - x, patch.y - y, lowest - z);
      gl.bindVertexArray(mesh.vertices);
      gl.drawElements(gl.TRIANGLES, mesh.count, gl.UNSIGNED_INT, 0);
    };
    gl.uniform3f(uniform('spot'), walker[0] - x, walker[1] - y, endless);
    draw(region);

    // The region never hides the near ground, which it may cut through where it is coarse.
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.uniform3f(uniform('spot'), walker[0] - x, walker[1] - y, reach);
    tiles.filter((tile) => isWithinReach(tile, reach, walker)).forEach(draw);
  };
}

/**
 * Whether any of a tile lies within one side's length of the walker, along both axes.
 * @param {Place} tile Its south-west corner.
 * @param {number} side
 * @param {Point} walker
 * @returns {boolean}
 */
function isWithinReach(tile, side, [x, y]) {
  const fromCentre = Math.max(Math.abs(tile.x + side / 2 - x), Math.abs(tile.y + side / 2 - y));
  return fromCentre < side + side / 2;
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
    const column = i % columns;
    const row = Math.floor(i / columns);
    points.set([column * step, row * step, height - base || 0], 3 * i);

    // The cell to this sample's north-east.
    const north = i + columns;
    const exists = column + 1 < columns && row + 1 < rows;
    if (exists && !Number.isNaN(height + heights[i + 1] + heights[north] + heights[north + 1])) {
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
