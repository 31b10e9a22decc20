// What all WebGL programs of the 3D view share: the camera and the sun. Places are relative to the camera's target.

/** @import { Camera } from 'camera.js' */

/** The direction towards the sun, which lights the side that the view opens on, and lays the shadow ahead. */
export const sun = [-0.56, -0.2, 0.8];

export const sunSource = `const vec3 sun = normalize(vec3(${sun.join(', ')}));`;

export const lensSource = `
// The directions of the picture's right, up and depth.
uniform mat3 axes;
// The focal length over the picture's half-width and half-height, and the camera's distance.
uniform vec3 lens;

vec4 throughLens(vec3 at) {
  vec3 seen = at * axes;
  float depth = seen.z + lens.z;
  // Whatever is nearer than a twentieth of the distance is cut away.
  return vec4(lens.xy * seen.xy, depth - 0.1 * lens.z, depth);
}`;

/**
 * Compiles a program.
 * @param {WebGL2RenderingContext} gl
 * @param {string} vertexShader
 * @param {string} fragmentShader
 * @param {string[]} attributes In the order of their numbers.
 * @returns {WebGLProgram}
 */
export function link(gl, vertexShader, fragmentShader, attributes) {
  const program = gl.createProgram();
  const attach = (/** @type {number} */ type, /** @type {string} */ source) => {
    const shader = /** @type {WebGLShader} */ (gl.createShader(type));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  };
  attach(gl.VERTEX_SHADER, vertexShader);
  attach(gl.FRAGMENT_SHADER, fragmentShader);
  attributes.forEach((name, i) => gl.bindAttribLocation(program, i, name));
  gl.linkProgram(program);
  return program;
}

/**
 * Puts a program in use, and gives it a camera.
 * @param {WebGL2RenderingContext} gl
 * @param {WebGLProgram} program One that has the lens's source.
 * @param {Camera} camera
 */
export function useLens(gl, program, { axes, focal, width, height, distance }) {
  gl.useProgram(program);
  gl.uniformMatrix3fv(gl.getUniformLocation(program, 'axes'), false, axes.flat());
  gl.uniform3f(gl.getUniformLocation(program, 'lens'), 2 * focal / width, 2 * focal / height, distance);
}
