// Shades the ground of a 3D walk with WebGL: the region coarsely, and over it the true ground near the walker.
import { useLens } from 'lens.js';
import { span } from 'numbers.js';
import { fitPixels } from 'pen.js';
import { groundProgram } from 'shaders.js';
import { farCorner } from 'trace.js';
import { Triangles } from 'triangles.js';

/** @import { Camera } from 'camera.js' */
/** @import { Shadow } from 'shaders.js' */
/** @import { Land, Patch, Place, Point } from 'trace.js' */

// A distance that stands for no limit, m. A shader has no infinity to count on.
const endless = 1e9;

// The colours reach this far beyond the ground's heights, m, so that level ground has a middle one.
const colourMargin = { below: 0.2, above: 0.1 };

export class Surface {
  /** @type {Map<Patch<Float64Array>, {triangles: Triangles, base: number}>} Heights count from the base. */
  #uploaded = new Map();
  /** @type {Land<Float64Array> | null} */
  #land = null;
  #levels = [0, 0];

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Shadow} shadow The walker's.
   */
  constructor(gl, shadow) {
    this.gl = gl;
    this.shadow = shadow;
    this.program = groundProgram(gl, shadow);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /** @param {Land<Float64Array>} land */
  setLand(land) {
    this.#land = land;
    this.#levels = span(land.region.heights);
    this.#keepOnly([land.region, ...land.tiles]);
  }

  /**
   * Clears the canvas, and draws the ground.
   * @param {Camera} camera
   * @param {Point} walker
   * @param {number} spacing Of the grid lines, m.
   */
  draw(camera, walker, spacing) {
    const { gl, program } = this;
    const canvas = /** @type {HTMLCanvasElement} */ (gl.canvas);
    fitPixels(canvas);
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (!this.#land) return;

    const { region, tiles, reach, extent } = this.#land;
    const [lowest, highest] = this.#levels;
    const [x, y, z] = camera.target;
    const box = (/** @type {Place[]} */ corners) => corners.flatMap((place) => [place.x - x, place.y - y]);
    const uniform = (/** @type {string} */ name) => gl.getUniformLocation(program, name);
    useLens(gl, program, camera);
    this.shadow.use?.(program);
    gl.uniform3f(uniform('lattice'), x % spacing, y % spacing, spacing);
    gl.uniform2f(uniform('levels'), lowest - colourMargin.below - z, highest + colourMargin.above - z);
    gl.uniform4fv(uniform('extent'), extent ? box(extent) : [-endless, -endless, endless, endless]);
    gl.uniform4fv(uniform('region'), box([region, farCorner(region)]));

    const draw = (/** @type {Patch<Float64Array>} */ patch) => {
      const uploaded = this.#uploaded.get(patch) ?? { triangles: upload(gl, patch, z), base: z };
      this.#uploaded.set(patch, uploaded);
      gl.uniform3f(uniform('corner'), patch.x - x, patch.y - y, uploaded.base - z);
      uploaded.triangles.draw();
    };
    gl.uniform3f(uniform('spot'), walker[0] - x, walker[1] - y, endless);
    draw(region);

    // The region never hides the near ground, which it may cut through where it is coarse.
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.uniform3f(uniform('spot'), walker[0] - x, walker[1] - y, reach);
    tiles.filter((tile) => isWithinReach(tile, reach, walker)).forEach(draw);
  }

  dispose() {
    this.#keepOnly([]);
    this.gl.deleteProgram(this.program);
  }

  /** @param {Patch<Float64Array>[]} patches */
  #keepOnly(patches) {
    for (const [patch, { triangles }] of this.#uploaded) {
      if (patches.includes(patch)) continue;
      triangles.dispose();
      this.#uploaded.delete(patch);
    }
  }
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
 * @returns {Triangles}
 */
function upload(gl, { step, columns, rows, heights, east, north }, base) {
  const points = new Float32Array(3 * heights.length);
  const corners = new Uint32Array(6 * heights.length);
  let count = 0;
  heights.forEach((height, i) => {
    const column = i % columns;
    const row = Math.floor(i / columns);
    points.set([(column + east[i]) * step, (row + north[i]) * step, height - base || 0], 3 * i);

    // The cell to this sample's north-east.
    const above = i + columns;
    const exists = column + 1 < columns && row + 1 < rows;
    if (exists && !Number.isNaN(height + heights[i + 1] + heights[above] + heights[above + 1])) {
      corners.set([i, i + 1, above + 1, i, above + 1, above], count);
      count += 6;
    }
  });

  return new Triangles(gl, [points], corners.subarray(0, count));
}
