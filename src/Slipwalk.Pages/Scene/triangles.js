// Triangles in the graphics card's memory.

export class Triangles {
  #gl;
  #buffers;
  #layout;
  #count;

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Float32Array[]} attributes Three numbers of each for a vertex, in the order that the program has them.
   * @param {Uint32Array} corners Three vertices for each triangle.
   */
  constructor(gl, attributes, corners) {
    const fill = (/** @type {number} */ target, /** @type {Float32Array | Uint32Array} */ numbers) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(target, buffer);
      gl.bufferData(target, numbers, gl.STATIC_DRAW);
      return buffer;
    };
    this.#gl = gl;
    this.#count = corners.length;
    this.#layout = gl.createVertexArray();
    gl.bindVertexArray(this.#layout);
    this.#buffers = [fill(gl.ELEMENT_ARRAY_BUFFER, corners)];
    attributes.forEach((numbers, i) => {
      this.#buffers.push(fill(gl.ARRAY_BUFFER, numbers));
      gl.enableVertexAttribArray(i);
      gl.vertexAttribPointer(i, 3, gl.FLOAT, false, 0, 0);
    });
  }

  /** Draws them with the program in use. */
  draw() {
    const gl = this.#gl;
    gl.bindVertexArray(this.#layout);
    gl.drawElements(gl.TRIANGLES, this.#count, gl.UNSIGNED_INT, 0);
  }

  dispose() {
    this.#gl.deleteVertexArray(this.#layout);
    this.#buffers.forEach((buffer) => this.#gl.deleteBuffer(buffer));
  }
}
