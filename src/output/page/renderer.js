// Draws instances, in colour for the eye and in face ids for the pointer.

import { viewAxes } from "./camera.js";
import { Carving } from "./carving.js";
import { compile, upload } from "./gpu.js";
import { PAINT_WIDTH, PICKED, SHADERS, SHOWN } from "./shaders.js";
import { dot, moved } from "./vectors.js";

/** @import { Camera, Size } from "./camera.js" */
/** @import { Solids } from "./carving.js" */
/** @import { Program } from "./gpu.js" */
/** @import { Instance, Mesh } from "./scene.js" */

/**
 * @typedef {object} Shot
 * @property {Instance[]} instances
 * @property {{ center: Vector, radius: number }} sphere around all of them
 * @property {Camera} camera
 * @property {Size} view in CSS pixels
 */

/** WebGL's lines are one device pixel wide, so each is drawn three times, these CSS pixels aside. */
const STROKES = [
  [0, 0.3],
  [-0.26, -0.15],
  [0.26, -0.15],
];

const [PAINT_UNIT, ID_UNIT] = [0, 1];

export class Renderer {
  /** @type {Map<Mesh, ReturnType<typeof upload>>} */
  #batches = new Map();
  /** @type {Carving | null} */
  #carving = null;
  #gl;
  #programs;
  #ids;

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.#gl = gl;
    const { faces, ids, edges } = SHADERS;
    this.#programs = { faces: compile(gl, faces), ids: compile(gl, ids), edges: compile(gl, edges) };
    this.#ids = { frame: gl.createFramebuffer(), depth: gl.createRenderbuffer(), width: 0, height: 0 };
    for (const unit of [PAINT_UNIT, ID_UNIT]) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    }
    gl.useProgram(this.#programs.edges.program);
    gl.uniform1i(this.#programs.edges.uniform("ids"), ID_UNIT);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    // Faces give way to their edges.
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1.5, 2);
  }

  /** @param {Uint8Array} texels */
  paint(texels) {
    const [gl, rows] = [this.#gl, texels.length / 4 / PAINT_WIDTH];
    gl.activeTexture(gl.TEXTURE0 + PAINT_UNIT);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, PAINT_WIDTH, rows, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  }

  /**
   * @param {Shot} shot
   * @param {{ hovered: number, seeThrough: boolean, solids: Solids | null, progress: number | null }} options
   */
  draw(shot, { hovered, seeThrough, solids, progress }) {
    const gl = this.#gl;
    this.#drawIds(shot);
    this.#clear(null, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.enable(gl.BLEND);
    const { program, uniform } = this.#programs.faces;
    gl.useProgram(program);
    gl.uniform1ui(uniform("hovered"), hovered);

    this.#pass(shot, "faces");
    if (progress !== null) return this.#carve(shot, solids, progress);
    this.#pass(shot, "edges");
    if (!seeThrough) return;

    // The chosen faces once more, over everything. Their depth goes first, so that only the nearest layer blends.
    gl.clear(gl.DEPTH_BUFFER_BIT);
    this.#pass(shot, "faces", SHOWN | PICKED, 0);
    this.#pass(shot, "faces", SHOWN | PICKED, 0.6);
    this.#pass(shot, "edges", SHOWN | PICKED, 0.35);
    gl.disable(gl.DEPTH_TEST);
    this.#carve(shot, solids, null);
    gl.enable(gl.DEPTH_TEST);
  }

  /**
   * @param {Shot} shot
   * @param {Solids | null} solids
   * @param {number | null} progress
   */
  #carve(shot, solids, progress) {
    if (!solids) return;
    const carving = (this.#carving ??= new Carving(this.#gl));
    this.#gl.disable(this.#gl.POLYGON_OFFSET_FILL);
    for (const instance of shot.instances.filter(({ part }) => part === solids.part)) {
      const shift = this.#aim(shot, carving.program, instance);
      this.#gl.uniform3fv(carving.program.uniform("shift"), shift);
      carving.draw(solids, progress, shot.sphere.radius);
    }
    this.#gl.enable(this.#gl.POLYGON_OFFSET_FILL);
  }

  /**
   * Puts a program to use on an instance, and returns the `shift` that it has yet to be given.
   * @param {Shot} shot
   * @param {Program} program
   * @param {Instance} instance
   */
  #aim({ sphere, camera, view }, { program, uniform }, { frame }) {
    const [gl, axes] = [this.#gl, viewAxes(camera)];
    gl.useProgram(program);
    // There is room for the corners of the stock.
    gl.uniform3f(
      uniform("toClip"),
      2 / camera.scale / view.width,
      2 / camera.scale / view.height,
      -0.5 / sphere.radius,
    );
    const turn = frame.axes.flatMap((own) => axes.map((axis) => dot(axis, own)));
    gl.uniformMatrix3fv(uniform("turn"), false, turn);
    // Depth is measured from the middle of the scene, so nothing is ever clipped, wherever the target is.
    const eye = [camera.target, camera.target, sphere.center];
    return axes.map((axis, at) => dot(axis, moved(frame.origin, eye[at], -1)));
  }

  /**
   * The id of the face at each CSS pixel, in rows from the bottom; 0 where there is none.
   * @param {Shot} shot
   */
  faceIds(shot) {
    const [gl, { width, height }] = [this.#gl, shot.view];
    this.#drawIds(shot);
    const ids = new Uint32Array(width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(ids.buffer));
    return ids;
  }

  /** @param {Shot} shot */
  #drawIds(shot) {
    const [gl, ids, { width, height }] = [this.#gl, this.#ids, shot.view];
    if (width !== ids.width || height !== ids.height) {
      Object.assign(ids, { width, height });
      gl.bindFramebuffer(gl.FRAMEBUFFER, ids.frame);
      gl.activeTexture(gl.TEXTURE0 + ID_UNIT);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
      gl.framebufferTexture2D(
        gl.FRAMEBUFFER,
        gl.COLOR_ATTACHMENT0,
        gl.TEXTURE_2D,
        gl.getParameter(gl.TEXTURE_BINDING_2D),
        0,
      );
      gl.bindRenderbuffer(gl.RENDERBUFFER, ids.depth);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT24, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, ids.depth);
    }
    this.#clear(ids.frame, width, height);
    gl.disable(gl.BLEND);
    // The faces on the two sides of a thin sheet must keep their order, which their slopes would upset.
    gl.disable(gl.POLYGON_OFFSET_FILL);
    this.#pass(shot, "ids");
    gl.enable(gl.POLYGON_OFFSET_FILL);
  }

  /**
   * @param {WebGLFramebuffer | null} target
   * @param {number} width
   * @param {number} height
   */
  #clear(target, width, height) {
    const gl = this.#gl;
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /**
   * @param {Shot} shot
   * @param {keyof typeof SHADERS} kind
   * @param {number} wanted flags of which a face must have one; 0 for every face
   */
  #pass(shot, kind, wanted = 0, opacity = 1) {
    const [gl, { program, uniform }, { camera, view }] = [this.#gl, this.#programs[kind], shot];
    gl.useProgram(program);
    gl.depthMask(kind !== "edges");
    gl.uniform1ui(uniform("wanted"), wanted);
    gl.uniform1f(uniform("opacity"), opacity);
    gl.uniform1f(uniform("scale"), camera.scale);
    gl.uniform1f(uniform("density"), gl.drawingBufferWidth / view.width);
    for (const instance of shot.instances) {
      const [{ mesh }, shift] = [instance, this.#aim(shot, this.#programs[kind], instance)];
      const batches = this.#batches.get(mesh) ?? upload(gl, mesh);
      this.#batches.set(mesh, batches);
      const { vertices, mode, count } = kind === "edges" ? batches.edges : batches.faces;
      gl.bindVertexArray(vertices);
      for (const [right, up] of kind === "edges" ? STROKES : [[0, 0]]) {
        gl.uniform3f(uniform("shift"), shift[0] + right * camera.scale, shift[1] + up * camera.scale, shift[2]);
        gl.drawElements(mode, count, gl.UNSIGNED_INT, 0);
      }
    }
    gl.depthMask(true);
  }
}
