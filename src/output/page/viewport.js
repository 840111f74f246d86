// The 3D view.

import { CORNERS, between, fitted, opposite, viewAxes } from "./camera.js";
import { attachControls } from "./controls.js";
import { html, refill, svg } from "./dom.js";
import { texelsOf } from "./paint.js";
import { faceMeant } from "./picking.js";
import { Renderer } from "./renderer.js";
import { boxesToRing, rings } from "./rings.js";
import { boxAround, layOut } from "./scene.js";
import { toolbar, triad } from "./toolbar.js";
import { AXES, dot } from "./vectors.js";

/** @import { Bearing, Camera } from "./camera.js" */
/** @import { Solids } from "./carving.js" */
/** @import { Spot } from "./controls.js" */
/** @import { Shot } from "./renderer.js" */
/** @import { Box } from "./rings.js" */
/** @import { Instance, Mesh } from "./scene.js" */
/** @import { Session } from "./session.js" */

const GLIDE_MILLISECONDS = 260;

/** With more triangles than this, trying each corner for the best view would hold up the first picture. */
const MOST_TRIANGLES_TO_SURVEY = 150_000;

const NO_WEBGL = "This browser has WebGL 2 switched off, so it can't draw the part. The list of features still works.";

export class Viewport {
  #canvas = html("canvas", {
    tabindex: 0,
    role: "application",
    "aria-label": "The part in 3D. Arrows turn it, plus and minus zoom, and Enter picks the face in the middle.",
  });
  #axes = svg("svg", { class: "triad", viewBox: "-40 -40 80 80", "aria-hidden": true });
  #rings = svg("svg", { class: "rings", "aria-hidden": true });
  /** @type {Box[]} */
  #ringed = [];
  #tip = html("div", { class: "tip", hidden: true });
  #gl = this.#canvas.getContext("webgl2");
  #renderer = this.#gl && new Renderer(this.#gl);
  #resizing = new ResizeObserver(() => this.#resize());
  #session;
  /** @type {Viewport | null} */
  #twin = null;
  /** @type {Solids | null} */
  #solids = null;
  #isMaking = false;
  #hovered = 0;
  #frame = 0;
  /** Whether the view shows everything, and should go on doing so when its size changes. */
  #isFitted = true;
  /** @type {Uint32Array | null} */
  #ids = null;
  /** @type {{ from: Camera, to: Camera, start: number } | null} */
  #glide = null;
  /** @type {Shot} */
  #shot = {
    instances: [],
    sphere: { center: [0, 0, 0], radius: 1 },
    camera: { ...CORNERS[0], target: [0, 0, 0], scale: 1 },
    view: { width: 1, height: 1 },
  };
  /** The corner from which most features show. */
  home = CORNERS[0];
  /** The size of what is shown along x, y and z, in millimetres. */
  size = [0, 0, 0];

  /**
   * @param {Session} session
   * @param {Mesh[]} meshes
   */
  constructor(session, meshes) {
    this.#session = session;
    const overlays = this.#gl
      ? [this.#rings, toolbar(this), this.#axes, this.#tip]
      : html("p", { class: "notice" }, NO_WEBGL);
    this.element = html("section", { class: "viewport", "aria-label": "3D view" }, this.#canvas, overlays);
    attachControls(this.#canvas, this);
    this.#canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.#canvas.addEventListener("webglcontextrestored", () => {
      this.#renderer = this.#gl && new Renderer(this.#gl);
      this.#repaint();
    });
    session.watch(["findings", "tag", "choice", "picked", "spotlight"], () => this.#repaint());
    session.watch(["part"], () => this.#show(layOut(session.scene.parts, meshes, session.state.part)));
    session.watch(
      ["part", "choice", "picked", "spotlight"],
      () => (this.#ringed = boxesToRing(session, this.#shot.instances)),
    );
    session.watch(["findings", "choice", "spotlight"], () => (this.#solids = session.solids()));
    session.watch(["progress"], () => {
      const isMaking = session.state.progress !== null;
      if (isMaking !== this.#isMaking) [this.#isMaking, this.#solids] = [isMaking, session.solids()];
      this.hover(null);
      this.#redraw();
    });
    this.#resizing.observe(this.#canvas);
  }

  /**
   * From now on the two have one camera, which fits both.
   * @param {Viewport} twin
   */
  shareCameraWith(twin) {
    [this.#twin, twin.#twin] = [twin, this];
  }

  /** All that a fitted view must hold. */
  #everything() {
    return this.#twin ? [...this.#shot.instances, ...this.#twin.#shot.instances] : this.#shot.instances;
  }

  /** Frees the graphics card: browsers allow only a few views at a time. */
  close() {
    this.#resizing.disconnect();
    this.#renderer = null;
    this.#gl?.getExtension("WEBGL_lose_context")?.loseContext();
  }

  /** @param {number[]} [faces] to fill the view with; all without it */
  fit(faces) {
    this.#glideTo(this.#shot.camera, faces?.length ? new Set(faces) : undefined);
  }

  /**
   * Looks from `bearing`, or from the opposite side if it already does.
   * @param {Bearing} bearing
   */
  lookFrom(bearing) {
    const isThere = dot(viewAxes(bearing)[2], viewAxes(this.#glide?.to ?? this.#shot.camera)[2]) > 0.9999;
    this.#glideTo(isThere ? opposite(bearing) : bearing);
  }

  /** @param {(camera: Camera) => Camera} move */
  steer(move) {
    [this.#glide, this.#isFitted] = [null, false];
    this.hover(null);
    this.#update({ camera: move(this.#shot.camera) });
  }

  /**
   * @param {Spot} spot
   * @param {boolean} adding
   */
  pick(spot, adding) {
    this.#session.pick(this.#faceAt(spot), adding);
  }

  /** @param {Spot | null} spot */
  hover(spot) {
    const face = spot && !this.#glide && !this.#isMaking ? this.#faceAt(spot) : 0;
    this.#tip.hidden = !face;
    if (spot)
      this.#tip.style.translate = `min(${spot.x + 14}px, ${this.#shot.view.width - 8}px - 100%) ${spot.y + 18}px`;
    if (face === this.#hovered) return;
    this.#hovered = face;
    if (face) {
      const about = `Face ${face} · ${this.#session.factsOf(face).surface}`;
      const group = this.#session.ownerOf(face)?.group;
      const title = group?.isOwn ? `${group.kind}: ${group.title}` : group?.title;
      refill(this.#tip, html("b", {}, title), html("span", {}, about));
    }
    this.#redraw();
  }

  /** @param {Spot} spot */
  #faceAt(spot) {
    this.#ids ??= this.#renderer?.faceIds(this.#shot) ?? null;
    return this.#ids ? faceMeant(this.#ids, this.#shot.view, spot, (face) => this.#session.factsOf(face).area) : 0;
  }

  /** @param {Instance[]} instances */
  #show(instances) {
    const { center, size } = boxAround(instances, AXES) ?? { center: AXES[0], size: [0, 0, 0] };
    this.size = size;
    this.#update({ instances, sphere: { center, radius: Math.hypot(...size) / 2 || 1 } });
    this.home = this.#bestCorner();
    [this.#glide, this.#isFitted] = [null, true];
    this.#update({ camera: fitted(this.home, this.#shot.view, this.#everything()) });
  }

  #bestCorner() {
    const { instances } = this.#shot;
    const triangles = instances.reduce((sum, { mesh }) => sum + mesh.triangles.length / 3, 0);
    if (triangles > MOST_TRIANGLES_TO_SURVEY || this.#session.state.part === null) return CORNERS[0];
    const view = { width: 160, height: 160 };
    const scores = CORNERS.map((corner, at) => {
      const seen = new Set(this.#renderer?.faceIds({ ...this.#shot, view, camera: fitted(corner, view, instances) }));
      // An unusual side has to be clearly the better one.
      return (
        [...seen].filter((face) => this.#session.ownerOf(face)).length * (at ? (corner.pitch > 0 ? 0.85 : 0.7) : 1)
      );
    });
    return CORNERS[scores.indexOf(Math.max(...scores))];
  }

  /**
   * @param {Bearing} bearing
   * @param {Set<number>} [faces]
   */
  #glideTo(bearing, faces) {
    const { camera, view, instances } = this.#shot;
    const start = matchMedia("(prefers-reduced-motion)").matches ? -Infinity : performance.now();
    this.#glide = { from: camera, to: fitted(bearing, view, faces ? instances : this.#everything(), faces), start };
    this.#isFitted = !faces;
    this.hover(null);
    this.#redraw();
  }

  #resize() {
    const view = { width: Math.max(this.#canvas.clientWidth, 1), height: Math.max(this.#canvas.clientHeight, 1) };
    const density = Math.max(1, Math.min(devicePixelRatio, 2));
    [this.#canvas.width, this.#canvas.height] = [view.width * density, view.height * density];
    const { camera } = this.#shot;
    this.#update({ view, camera: this.#isFitted ? fitted(camera, view, this.#everything()) : camera });
    this.#draw();
  }

  #repaint() {
    this.#renderer?.paint(texelsOf(this.#session));
    this.#redraw();
  }

  /** @param {Partial<Shot>} changes */
  #update(changes) {
    [this.#shot, this.#ids] = [{ ...this.#shot, ...changes }, null];
    this.#redraw();
    const twin = this.#twin;
    if (twin && changes.camera && twin.#shot.camera !== changes.camera) {
      [twin.#glide, twin.#isFitted] = [null, this.#isFitted];
      twin.#update({ camera: changes.camera });
    }
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#glide) {
      const { from, to, start } = this.#glide;
      const share = Math.min((performance.now() - start) / GLIDE_MILLISECONDS, 1);
      this.#update({ camera: share < 1 ? between(from, to, 1 - (1 - share) ** 3) : to });
      if (share === 1) this.#glide = null;
    }
    const { choice, picked, spotlight, progress } = this.#session.state;
    const seeThrough = !!(choice || spotlight || picked.length);
    this.#renderer?.draw(this.#shot, { hovered: this.#hovered, seeThrough, solids: this.#solids, progress });
    refill(this.#rings, rings(this.#ringed, this.#shot));
    refill(this.#axes, triad(this.#shot.camera));
  }
}
