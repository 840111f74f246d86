/** Each face has one texel, at its id: its colour, and these flags in place of alpha. */
export const PAINT_WIDTH = 1024;
export const SHOWN = 1;
export const PICKED = 2;
export const FADED = 4;

const VERTEX_HEAD = `#version 300 es
uniform mat3 turn;
uniform vec3 shift;
uniform vec3 toClip;
uniform uint wanted;
uniform sampler2D paint;
layout(location = 0) in vec3 position;

vec4 paintOf(uint face) { return texelFetch(paint, ivec2(face % ${PAINT_WIDTH}u, face / ${PAINT_WIDTH}u), 0); }
uint flagsOf(uint face) { return uint(paintOf(face).a * 255.0 + 0.5); }

// What lacks the wanted flags is put out of sight.
vec4 project(uint flags) {
  return wanted == 0u || (flags & wanted) != 0u ? vec4((turn * position + shift) * toClip, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}`;

export const FRAGMENT_HEAD = `#version 300 es
precision highp float;
precision highp int;
uniform float opacity;
uniform float density;
out vec4 pixel;`;

export const LIGHTING = `
vec3 lighted(vec3 color, vec3 facing, vec2 onScreen) {
  vec3 normal = normalize(facing.z < 0.0 ? -facing : facing);
  // The main light is near, so that even a flat face has a gradient.
  vec3 key = normalize(vec3(-1.1, 1.5, 1.8) - vec3(onScreen * 0.45, 0.0));
  float light = 0.42 + 0.66 * max(dot(normal, key), 0.0) + 0.2 * max(dot(normal, vec3(0.75, -0.2, 0.63)), 0.0);
  float gloss = 0.1 * pow(max(dot(normal, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 36.0);
  // Greys are lit more than colours, which would no longer match their swatches.
  float greyness = 1.0 - min(4.0 * (max(color.r, max(color.g, color.b)) - min(color.r, min(color.g, color.b))), 1.0);
  vec3 lit = color * pow(light, 0.72) * (1.0 + greyness * vec3(0.11, 0.135, 0.17)) + gloss;
  // Dark colours get a sheen, or their faces would all look alike.
  lit += 0.24 * light * light * max(1.0 - 2.2 * dot(color, vec3(0.3, 0.6, 0.1)), 0.0) * (0.6 + 2.0 * color);
  return lit;
}`;

const FACE_VERTEX = `${VERTEX_HEAD}
layout(location = 1) in vec3 normal;
layout(location = 2) in uint face;
out vec3 facing;
out vec2 onScreen;
flat out vec3 color;
flat out uint flags;
flat out uint id;

void main() {
  id = face;
  flags = flagsOf(face);
  color = paintOf(face).rgb;
  facing = turn * normal;
  gl_Position = project(flags);
  onScreen = gl_Position.xy;
}`;

const FACE_FRAGMENT = `${FRAGMENT_HEAD}
uniform uint hovered;
in vec3 facing;
in vec2 onScreen;
flat in vec3 color;
flat in uint flags;
flat in uint id;
${LIGHTING}

void main() {
  vec3 lit = lighted(color, facing, onScreen);
  if (id == hovered) lit = mix(lit, vec3(1.0), 0.22);
  // Picked faces are hatched, which shows on every colour and to every eye.
  if ((flags & ${PICKED}u) != 0u) {
    float stripe = smoothstep(0.28, 0.4, abs(fract((gl_FragCoord.x - gl_FragCoord.y) / (9.0 * density)) - 0.5));
    lit = mix(lit, dot(lit, vec3(0.3, 0.6, 0.1)) > 0.5 ? vec3(0.1, 0.2, 0.45) : vec3(1.0), 0.6 * stripe);
  }
  pixel = vec4(min(lit, 1.0), 1.0) * opacity;
}`;

const ID_FRAGMENT = `${FRAGMENT_HEAD}
flat in uint id;

void main() { pixel = vec4((uvec4(id) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0; }`;

const EDGE_VERTEX = `${VERTEX_HEAD}
layout(location = 1) in uvec3 sides;
layout(location = 2) in float size;
uniform float scale;
out float strength;
flat out uvec2 faces;
flat out uint isFree;

void main() {
  faces = sides.xy;
  isFree = wanted != 0u || sides.z == 2u ? 1u : 0u;
  uint left = flagsOf(sides.x), right = flagsOf(sides.y);
  strength = (sides.z == 1u ? 0.15 : 0.5) * ((left & right & ${FADED}u) != 0u ? 0.45 : 1.0);
  // The rim of a hole a few pixels across would cover all of its colour.
  strength *= smoothstep(3.0, 16.0, size / scale);
  gl_Position = project(left | right);
}`;

const EDGE_FRAGMENT = `${FRAGMENT_HEAD}
uniform sampler2D ids;
in float strength;
flat in uvec2 faces;
flat in uint isFree;

bool isBeside(int right, int up) {
  ivec2 at = clamp(ivec2(gl_FragCoord.xy / density) + ivec2(right, up), ivec2(0), textureSize(ids, 0) - 1);
  uvec4 bytes = uvec4(texelFetch(ids, at, 0) * 255.0 + 0.5) << uvec4(0, 8, 16, 24);
  return any(equal(uvec3(faces, 0u), uvec3(bytes.r | bytes.g | bytes.b | bytes.a)));
}

void main() {
  // Depth can't hide what lies behind a sheet a pixel thick, so an edge shows only beside one of its faces or the sky.
  // Free of that are those that show through the part, and the outlines of faces that have no triangles.
  if (isFree == 0u && !(isBeside(0, 0) || isBeside(1, 0) || isBeside(-1, 0) || isBeside(0, 1) || isBeside(0, -1))) discard;
  pixel = vec4(0.07, 0.09, 0.13, 1.0) * strength * opacity;
}`;

export const SHADERS = {
  faces: [FACE_VERTEX, FACE_FRAGMENT],
  ids: [FACE_VERTEX, ID_FRAGMENT],
  edges: [EDGE_VERTEX, EDGE_FRAGMENT],
};
