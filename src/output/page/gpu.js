// Puts programs and meshes on the graphics card.

import { EDGE_POINT_WORDS, POINT_WORDS } from "./scene.js";

/** @import { Mesh } from "./scene.js" */
/** @typedef {{ program: WebGLProgram, uniform: (name: string) => WebGLUniformLocation | null }} Program */
/** @typedef {{ vertices: WebGLVertexArrayObject, mode: number, count: number }} Batch */

/**
 * @param {WebGL2RenderingContext} gl
 * @param {string[]} sources of the vertex and the fragment shader
 * @returns {Program}
 */
export function compile(gl, sources) {
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((kind, at) => {
    const shader = gl.createShader(kind);
    if (!shader) throw new Error("WebGL has stopped");
    gl.shaderSource(shader, sources[at]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`${gl.getProgramInfoLog(program)}`);
  const known = new Map();
  return {
    program,
    uniform: (name) => (known.has(name) ? known : known.set(name, gl.getUniformLocation(program, name))).get(name),
  };
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {Mesh} mesh
 * @returns {{ faces: Batch, edges: Batch }}
 */
export function upload(gl, mesh) {
  const faces = bind(gl, gl.TRIANGLES, mesh.points, POINT_WORDS, mesh.triangles);
  gl.vertexAttribPointer(1, 3, gl.BYTE, true, POINT_WORDS * 4, 12);
  gl.enableVertexAttribArray(2);
  gl.vertexAttribIPointer(2, 1, gl.UNSIGNED_INT, POINT_WORDS * 4, 16);

  const edges = bind(gl, gl.LINES, mesh.edgePoints, EDGE_POINT_WORDS, mesh.segments);
  gl.vertexAttribIPointer(1, 3, gl.UNSIGNED_INT, EDGE_POINT_WORDS * 4, 12);
  gl.enableVertexAttribArray(2);
  gl.vertexAttribPointer(2, 1, gl.FLOAT, false, EDGE_POINT_WORDS * 4, 24);
  return { faces, edges };
}

/**
 * Leaves the new vertex array bound, with its positions described and its second attribute enabled.
 * @param {WebGL2RenderingContext} gl
 * @param {number} mode
 * @param {Uint32Array} words
 * @param {number} stride
 * @param {Uint32Array} indices
 * @returns {Batch}
 */
function bind(gl, mode, words, stride, indices) {
  const vertices = gl.createVertexArray();
  gl.bindVertexArray(vertices);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, words, gl.STATIC_DRAW);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.enableVertexAttribArray(1);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, stride * 4, 0);
  return { vertices, mode, count: indices.length };
}
