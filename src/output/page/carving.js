// Draws cuts: see-through, or as what they have left of the stock so far.
//
// No solid is ever cut from another. All their surfaces are drawn, and a pixel stays if it has metal on one side and air
// on the other.

import { compile } from "./gpu.js";
import { FRAGMENT_HEAD, LIGHTING } from "./shaders.js";
import { CELLS, FRONT, HEADER_TEXELS, SOLID_WORDS, TABLE_WIDTH, WALL, solidsOf } from "./solids.js";

/** @import { Piece } from "./solids.js" */

/**
 * @typedef {object} Solids
 * @property {number} part
 * @property {Vector} center of its mesh
 * @property {Piece[]} pieces the stock and its cuts in their order, or only some cuts to be seen through
 */

const TABLE_UNIT = 2;

/** How far beside a surface metal and air are looked for, as a share of the scene's radius. Chords stray by less. */
const SKIN = 1.2e-3;

const TABLE = `
uniform highp sampler2D table;
uniform float progress;
uniform float skin;

vec4 texel(int at) { return texelFetch(table, ivec2(at % ${TABLE_WIDTH}, at / ${TABLE_WIDTH}), 0); }
vec4 header(int solid, int at) { return texel(solid * ${HEADER_TEXELS} + at); }

// How much of its depth a solid has by now. Without progress all are whole, as the stock always is.
float shareOf(int solid) { return progress < 0.0 ? 1.0 : clamp(progress + 1.0 - float(solid), 0.0, 1.0); }`;

const SOLID_VERTEX = `#version 300 es
uniform mat3 turn;
uniform vec3 shift;
uniform vec3 toClip;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 owner;
centroid out vec3 point;
out vec3 outward;
out vec3 facing;
out vec2 onScreen;
flat out ivec2 piece;
${TABLE}

void main() {
  piece = ivec2(owner);
  float share = shareOf(piece.x);
  point = position + (piece.y == ${FRONT} ? normal * share * header(piece.x, 0).w : vec3(0.0));
  outward = normal;
  facing = turn * normal;
  // A spun solid that is whole has its own end.
  bool isSpare = share == 0.0 || (piece.y == ${FRONT} && share == 1.0 && header(piece.x, 1).w > 0.0);
  // It stands a little before the part's own faces, which show only where a sculpted cut stops short.
  vec3 seen = turn * point + shift + vec3(0.0, 0.0, 4.0 * skin);
  gl_Position = isSpare ? vec4(2.0, 2.0, 2.0, 1.0) : vec4(seen * toClip, 1.0);
  onScreen = gl_Position.xy;
}`;

const SOLID_FRAGMENT = `${FRAGMENT_HEAD}
uniform int cells;
uniform vec3 low;
uniform vec3 high;
uniform float shading;
centroid in vec3 point;
in vec3 outward;
in vec3 facing;
in vec2 onScreen;
flat in ivec2 piece;
${TABLE}
${LIGHTING}

bool holds(int solid, vec3 spot) {
  vec4 origin = header(solid, 0), axis = header(solid, 1);
  vec3 offset = spot - origin.xyz;
  float along = dot(offset, axis.xyz);
  if (along < 0.0 || along > shareOf(solid) * origin.w) return false;
  vec4 across = header(solid, 2), bands = header(solid, 3);
  vec2 at = axis.w > 0.0
    ? vec2(along, length(offset - along * axis.xyz))
    : vec2(dot(offset, across.xyz), dot(offset, cross(axis.xyz, across.xyz)));
  if (at.y < bands.x || at.y >= bands.y) return false;
  vec4 band = texel(int(bands.z) + int(min((at.y - bands.x) / (bands.y - bands.x) * across.w, across.w - 1.0)));
  bool isInside = false;
  for (int next = 0; next < int(band.y); next++) {
    vec4 side = texel(int(band.x) + next);
    if ((side.y > at.y) == (side.w > at.y)) continue;
    isInside = isInside != (at.x < mix(side.x, side.z, (at.y - side.y) / (side.w - side.y)));
  }
  return isInside;
}

bool isCutAway(vec3 spot) {
  ivec3 at = clamp(ivec3((spot - low) / (high - low) * ${CELLS}.0), 0, ${CELLS - 1});
  vec4 cell = texel(cells + (at.z * ${CELLS} + at.y) * ${CELLS} + at.x);
  for (int next = 0; next < int(cell.y); next++) {
    int cut = int(texel(int(cell.x) + next).x);
    if (shareOf(cut) == 0.0) break;
    if (cut != piece.x && holds(cut, spot)) return true;
  }
  return false;
}

void main() {
  vec3 aside = skin * normalize(outward);
  vec4 origin = header(piece.x, 0);
  float share = shareOf(piece.x);
  bool isAhead = share < 1.0 && dot(point - origin.xyz, header(piece.x, 1).xyz) > share * origin.w;
  if (piece.y == ${WALL} ? isAhead : !holds(piece.x, point - 0.1 * aside)) discard;
  if (progress >= 0.0) {
    vec3 metal = piece.x == 0 ? point - aside : point + aside;
    if (!holds(0, metal) || isCutAway(metal)) discard;
  }
  vec3 color = header(piece.x, 4).rgb;
  pixel = vec4(min(mix(0.55 * color, lighted(color, facing, onScreen), shading), 1.0), 1.0) * opacity;
}`;

export class Carving {
  /** @type {{ solids: Solids, counts: number[], box: number[][] } | null} */
  #loaded = null;
  #gl;
  #arrays;
  #table;

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.#gl = gl;
    this.program = compile(gl, [SOLID_VERTEX, SOLID_FRAGMENT]);
    this.#table = gl.createTexture();
    this.#arrays = [gl.TRIANGLES, gl.LINES].map((mode) => {
      const [vertices, buffer] = [gl.createVertexArray(), gl.createBuffer()];
      gl.bindVertexArray(vertices);
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      [3, 3, 2].forEach((size, at) => {
        gl.enableVertexAttribArray(at);
        gl.vertexAttribPointer(at, size, gl.FLOAT, false, SOLID_WORDS * 4, at * 12);
      });
      return { mode, vertices, buffer };
    });
  }

  /**
   * The program must be in use, and know where the part is.
   * @param {Solids} solids
   * @param {number | null} progress how many cuts have been made, or null to see through them
   * @param {number} radius of the scene
   */
  draw(solids, progress, radius) {
    const [gl, { uniform }] = [this.#gl, this.program];
    const { counts, box } = this.#loaded?.solids === solids ? this.#loaded : this.#load(solids, (SKIN * radius) / 4);
    gl.uniform1i(uniform("table"), TABLE_UNIT);
    gl.uniform1f(uniform("progress"), progress ?? -1);
    gl.uniform1f(uniform("skin"), SKIN * radius);
    gl.uniform1i(uniform("cells"), solids.pieces.length * HEADER_TEXELS);
    ["low", "high"].forEach((name, end) => gl.uniform3f(uniform(name), box[0][end], box[1][end], box[2][end]));
    this.#arrays.slice(0, progress === null ? 2 : 1).forEach(({ mode, vertices }, at) => {
      gl.uniform1f(uniform("opacity"), progress === null ? [0.2, 0.8][at] : 1);
      gl.uniform1f(uniform("shading"), 1 - at);
      gl.bindVertexArray(vertices);
      gl.drawArrays(mode, 0, counts[at]);
    });
  }

  /**
   * @param {Solids} solids
   * @param {number} sag
   */
  #load(solids, sag) {
    const [gl, { triangles, lines, table, box }] = [this.#gl, solidsOf(solids.pieces, solids.center, sag)];
    const counts = [triangles, lines].map((words, at) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, this.#arrays[at].buffer);
      gl.bufferData(gl.ARRAY_BUFFER, words, gl.STATIC_DRAW);
      return words.length / SOLID_WORDS;
    });
    gl.activeTexture(gl.TEXTURE0 + TABLE_UNIT);
    gl.bindTexture(gl.TEXTURE_2D, this.#table);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
    const rows = table.length / 4 / TABLE_WIDTH;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, TABLE_WIDTH, rows, 0, gl.RGBA, gl.FLOAT, table);
    return (this.#loaded = { solids, counts, box });
  }
}
