// Which colour each face has.

import { FADED, PAINT_WIDTH, PICKED, SHOWN } from "./shaders.js";
import { mixed } from "./vectors.js";

/** @import { Session } from "./session.js" */

/** @type {Color} */
const SPOTLIGHT = [0xe8, 0x2e, 0x8a];

/**
 * The texels of all faces. What is filtered out is grey, and while something is chosen, all else fades.
 * @param {Session} session
 */
export function texelsOf(session) {
  const { findings, tag, choice, picked, spotlight } = session.state;
  const texels = new Uint8Array(Math.ceil((session.lastFace + 1) / PAINT_WIDTH) * PAINT_WIDTH * 4);
  const shown = session.shownFaces();
  const [grey, rest] = [findings.unrecognized, shown.length ? FADED : 0];
  for (let face = 1; face <= session.lastFace; face++) {
    const group = session.ownerOf(face)?.group;
    const color = group && (!tag || group.tags.includes(tag)) ? group.color : grey;
    texels.set([...mixed(color, grey, rest ? 0.84 : 0), rest], face * 4);
  }
  const color = spotlight || !choice ? SPOTLIGHT : choice.group.color;
  for (const face of shown) texels.set([...color, SHOWN], face * 4);
  for (const face of picked) texels[face * 4 + 3] = PICKED;
  return texels;
}
