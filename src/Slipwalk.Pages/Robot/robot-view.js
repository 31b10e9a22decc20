// Draws a robot in any posture with WebGL, and casts its shadow. It knows nothing of a recorded walk.
import { link, lensSource, sunSource, useLens } from 'lens.js';
import { ShadowMap } from 'shadow-map.js';
import { skinOf } from 'solids.js';
import { Triangles } from 'triangles.js';

/** @import { Camera } from 'camera.js' */
/** @import { Figure, Posture } from 'figure.js' */
/** @import { Skin } from 'solids.js' */

// Red, green and blue, as lit from the front. The legs' are those of the plots, and a bone is darker than a shape.
const paints = {
  shape: { left: [0.1, 0.52, 0.78], right: [0.93, 0.6, 0.12], trunk: [0.74, 0.78, 0.82] },
  bone: { left: [0.05, 0.4, 0.63], right: [0.8, 0.48, 0.05], trunk: [0.45, 0.5, 0.56] },
};

// A surface looks for its shadow this far outside itself, in statures, so that it does not shade itself.
const shadowClearance = 0.008;

const vertexShader = `#version 300 es
in vec3 corner;
in vec3 outward;
uniform mat4 frame;
out vec3 place;
out vec3 facing;
out vec3 toEye;
${lensSource}

void main() {
  place = (frame * vec4(corner, 1.0)).xyz;
  facing = mat3(frame) * outward;
  toEye = -lens.z * axes[2] - place;
  gl_Position = throughLens(place);
}`;

const fragmentShader = (/** @type {string} */ shadowSource) => `#version 300 es
precision highp float;
in vec3 place;
in vec3 facing;
in vec3 toEye;
uniform vec3 paint;
uniform float clearance;
out vec4 pixel;
${sunSource}
${shadowSource}

const vec3 sky = vec3(0.9, 0.95, 1.0);

// Light from all around, the sky, the eye and the sun; the sun's gleam; and the sky's sheen, which gives black a form.
void main() {
  vec3 eye = normalize(toEye);
  // A mesh may be open or wound either way, so the side that is seen is the outside.
  vec3 face = cross(dFdx(place), dFdy(place));
  vec3 normal = normalize(faceforward(facing, -facing, face));
  float sunshine = sunlit(place + clearance * normal) * max(dot(normal, sun), 0.0);
  float facingEye = max(dot(normal, eye), 0.0);
  float light = 0.44 + 0.14 * normal.z + 0.34 * facingEye + 0.38 * sunshine;
  float gleam = 0.18 * sunshine * pow(max(dot(normal, normalize(sun + eye)), 0.0), 40.0);
  float sheen = (0.03 + 0.22 * pow(1.0 - facingEye, 3.0)) * (0.6 + 0.4 * normal.z);
  pixel = vec4(paint * light + gleam + sheen * sky, 1.0);
}`;

const casterVertexShader = `#version 300 es
in vec3 corner;
uniform mat4 frame;
uniform mat4 toSun;

void main() {
  gl_Position = toSun * frame * vec4(corner, 1.0);
}`;

const casterFragmentShader = `#version 300 es
void main() {}`;

export class RobotView {
  /** @type {Float32Array[]} Each solid's frame, from the camera's target. */
  #frames = [];

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Figure} figure
   */
  constructor(gl, figure) {
    this.gl = gl;
    this.figure = figure;
    this.shadow = new ShadowMap(gl, figure.stature);
    this.painter = link(gl, vertexShader, fragmentShader(this.shadow.source), ['corner', 'outward']);
    this.caster = link(gl, casterVertexShader, casterFragmentShader, ['corner']);
    const upload = (/** @type {Skin} */ { places, normals, corners }) => new Triangles(gl, [places, normals], corners);
    const meshes = figure.meshes.map(upload);
    this.skins = figure.solids.map((solid) => (solid.mesh === null ? upload(skinOf(solid)) : meshes[solid.mesh]));
  }

  /**
   * Sets the posture and casts its shadow. Call it before anything is drawn that the shadow falls on.
   * @param {Camera} camera
   * @param {Posture} posture
   */
  pose(camera, { base, frames }) {
    const centre = base.map((coordinate, i) => coordinate - camera.target[i]);
    const shift = new DOMMatrix().translate(...centre);
    this.#frames = this.figure.solids
      .map((solid) => shift.multiply(frames[solid.link]).multiply(new DOMMatrix(solid.frame)).toFloat32Array());
    this.shadow.cast(centre, () => this.#drawSolids(this.caster));
  }

  /**
   * Draws it among what the canvas has already.
   * @param {Camera} camera
   */
  draw(camera) {
    const { gl, painter } = this;
    useLens(gl, painter, camera);
    gl.uniform1f(gl.getUniformLocation(painter, 'clearance'), shadowClearance * this.figure.stature);
    this.#drawSolids(painter);
  }

  dispose() {
    this.skins.forEach((skin) => skin.dispose());
    this.shadow.dispose();
    this.gl.deleteProgram(this.painter);
    this.gl.deleteProgram(this.caster);
  }

  /** @param {WebGLProgram} program */
  #drawSolids(program) {
    const { gl } = this;
    const [frame, paint] = ['frame', 'paint'].map((name) => gl.getUniformLocation(program, name));
    gl.useProgram(program);
    this.shadow.use(program);
    this.figure.solids.forEach(({ part, isBone, colour }, i) => {
      gl.uniformMatrix4fv(frame, false, this.#frames[i]);
      gl.uniform3fv(paint, colour ?? (isBone ? paints.bone : paints.shape)[part]);
      this.skins[i].draw();
    });
  }
}
