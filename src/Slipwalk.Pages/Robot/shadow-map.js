// A robot's shadow: its depth as the sun sees it, which the shaders of the ground and of the robot look up.
import { Camera } from 'camera.js';
import { sun } from 'lens.js';

/** @import { Shadow } from 'shaders.js' */

// The side of the picture, in texels: about 2 mm each for a robot of 1 m.
const side = 1024;

// A shadow's edge is blurred over about this many texels.
const blur = 3;

// The picture reaches this many times as far along the sun's rays as across them, for ground far below the robot.
const depthShare = 8;

const source = `
uniform highp sampler2DShadow depths;
uniform mat4 toSun;

float sunlit(vec3 at) {
  vec3 seen = 0.5 + 0.5 * (toSun * vec4(at, 1.0)).xyz;
  if (seen != clamp(seen, 0.0, 1.0)) return 1.0;
  float sum = 0.0;
  for (int i = 0; i < 9; i++) {
    vec2 aside = vec2(i % 3 - 1, i / 3 - 1) * ${blur / 2 / side};
    sum += textureLod(depths, seen + vec3(aside, 0.0), 0.0);
  }
  return sum / 9.0;
}`;

/** @implements {Shadow} */
export class ShadowMap {
  source = source;
  #toSun = new DOMMatrix();

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {number} radius Of all that can cast it, m.
   */
  constructor(gl, radius) {
    this.gl = gl;
    this.radius = radius;

    // It stays on texture unit 0, which is where a sampler looks unless it is told otherwise.
    const depths = this.depths = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, depths);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.DEPTH_COMPONENT24, side, side);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    this.picture = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.picture);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depths, 0);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  }

  /**
   * Takes the picture anew.
   * @param {number[]} centre Of what casts it, from the camera's target.
   * @param {() => void} draw Draws that, through the uniform that use() sets.
   */
  cast([x, y, z], draw) {
    const { gl, radius } = this;
    const elevation = Math.atan2(sun[2], Math.hypot(sun[0], sun[1]));
    const { axes } = new Camera([0, 0, 0], 1, Math.atan2(-sun[1], -sun[0]), elevation, side, side);
    const turn = new DOMMatrix([...[0, 1, 2].flatMap((i) => [...axes.map((axis) => axis[i]), 0]), 0, 0, 0, 1]);
    const fit = new DOMMatrix().scale(1 / radius, 1 / radius, 1 / (depthShare * radius));
    this.#toSun = fit.multiply(turn).translate(-x, -y, -z);

    gl.bindFramebuffer(gl.FRAMEBUFFER, this.picture);
    gl.viewport(0, 0, side, side);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    draw();
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  }

  /** @param {WebGLProgram} program The one in use. */
  use(program) {
    this.gl.uniformMatrix4fv(this.gl.getUniformLocation(program, 'toSun'), false, this.#toSun.toFloat32Array());
  }

  dispose() {
    this.gl.deleteFramebuffer(this.picture);
    this.gl.deleteTexture(this.depths);
  }
}
