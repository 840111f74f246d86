// What is being looked at. The panes change it, and redraw themselves when it changes.

/** @typedef {{ group: Group, index: number | null }} Choice a group of features, or one of them */

/**
 * @typedef {object} State
 * @property {Findings} findings
 * @property {number | null} part the one that is shown alone; null for the whole assembly
 * @property {string | null} tag that the list is filtered by
 * @property {Choice | null} choice
 * @property {number[]} picked faces, the latest last
 * @property {number[] | null} spotlight faces that are shown in place of a choice, such as what a new entry matches
 * @property {number | null} progress how many cuts have been made, while the making of the part is shown
 */

export class Session {
  /** @type {{ keys: (keyof State)[], listener: () => void }[]} */
  #watchers = [];
  /** @type {Map<number, Choice>} */
  #owners = new Map();
  /** @type {Map<string, Color>} */
  #colors = new Map();

  /**
   * @param {Scene} scene
   * @param {Findings} findings
   */
  constructor(scene, findings) {
    this.scene = scene;
    this.isAssembly = scene.parts.length > 1 || scene.parts[0].placements.length > 1;
    this.lastFace = scene.parts.reduce((last, part) => Math.max(last, part.firstFace + part.faces.length - 1), 0);
    this.faceCount = scene.parts.reduce((sum, part) => sum + part.faces.length, 0);
    /** Whether a click adds to the picked faces even with no key held, as fingers need. */
    this.isGathering = false;
    const part = this.isAssembly ? null : 0;
    /** @type {State} */
    this.state = { findings, part, tag: null, choice: null, picked: [], spotlight: null, progress: null };
    this.setFindings(findings);
  }

  /**
   * Calls `listener` now, and whenever one of `keys` changes.
   * @param {(keyof State)[]} keys
   * @param {() => void} listener
   */
  watch(keys, listener) {
    this.#watchers.push({ keys, listener });
    listener();
  }

  /**
   * Any other change ends the showing of the part's making.
   * @param {Partial<State>} changes
   */
  change(changes) {
    const before = this.state;
    const after = (this.state = { ...before, progress: null, ...changes });
    for (const { keys, listener } of this.#watchers) if (keys.some((key) => before[key] !== after[key])) listener();
  }

  /**
   * Keeps as much of the selection as still makes sense.
   * @param {Findings} findings
   */
  setFindings(findings) {
    this.#owners.clear();
    this.#keepColors(findings);
    const winners = findings.groups.filter(({ lostTo }) => !lostTo);
    const features = winners.flatMap((group) => group.features.map(({ faces }, index) => ({ faces, group, index })));
    // A face in two features, such as a pocket's fillet, goes to the larger, as it does in a coloured STEP file.
    features.sort((a, b) => a.faces.length - b.faces.length);
    for (const { faces, group, index } of features) for (const face of faces) this.#owners.set(face, { group, index });
    const { tag, choice, picked } = this.state;
    /** @type {(group: Group) => string} */
    const name = ({ part, kind, title, details }) => JSON.stringify([part, kind, title, details]);
    const same = choice && findings.groups.find((group) => name(group) === name(choice.group));
    this.change({
      findings,
      tag: findings.groups.some((group) => group.tags.includes(tag ?? "")) ? tag : null,
      choice: picked.length ? this.#choiceOf(picked) : same ? { group: same, index: null } : null,
    });
  }

  /**
   * A type of feature keeps its colour as entries come and go, and a new one gets the colour that is least in use.
   * @param {Findings} findings
   */
  #keepColors({ groups, palette }) {
    const isFirst = !this.#colors.size;
    /** @type {(color: Color) => number} */
    const uses = (color) => [...this.#colors.values()].filter((known) => `${known}` === `${color}`).length;
    for (const group of groups) {
      const spare = () => palette.reduce((best, color) => (uses(color) < uses(best) ? color : best));
      group.color = this.#colors.get(group.kind) ?? (isFirst ? group.color : spare());
      this.#colors.set(group.kind, group.color);
    }
  }

  /**
   * Picks a face with its feature; 0 picks nothing. When `adding`, it joins the picked faces, or leaves them.
   * @param {number} face
   */
  pick(face, adding = false) {
    const { picked: before, part } = this.state;
    const home = this.partOf(face);
    const isAdding = adding || this.isGathering;
    if (home < 0 && isAdding) return;
    const kept = isAdding ? before.filter((other) => other !== face && this.partOf(other) === home) : [];
    const picked = home < 0 || (isAdding && before.includes(face)) ? kept : [...kept, face];
    this.change({
      picked,
      choice: this.#choiceOf(picked),
      spotlight: null,
      part: part === null || home < 0 ? part : home,
    });
  }

  /** @param {Choice | null} choice */
  choose(choice) {
    this.change({ choice, picked: [], spotlight: null });
  }

  /** @param {number[]} picked */
  #choiceOf(picked) {
    return picked.length === 1 ? this.ownerOf(picked[0]) : null;
  }

  /** @param {number} face */
  ownerOf(face) {
    return this.#owners.get(face) ?? null;
  }

  /**
   * The position of the face's part, or -1.
   * @param {number} face
   */
  partOf(face) {
    return this.scene.parts.findIndex(({ firstFace, faces }) => face >= firstFace && face < firstFace + faces.length);
  }

  /** @param {number} face */
  factsOf(face) {
    const part = this.scene.parts[this.partOf(face)];
    const [surface, size, area, entity, node] = part.faces[face - part.firstFace];
    return { part, surface: `${surface} ${size}`.trim(), area, entity, node };
  }

  /** The groups of the parts that are shown. */
  groups() {
    const { findings, part } = this.state;
    return findings.groups.filter((group) => part === null || group.part === part);
  }

  /** The cuts of the parts that are shown, in their order. */
  cuts() {
    const all = this.groups().flatMap((group) =>
      group.features.flatMap(({ cuts = [] }) => cuts.map((solid) => ({ solid, group }))),
    );
    return all.sort((a, b) => a.solid.order - b.solid.order);
  }

  /** The stock and all its cuts while the making is shown, and else those of the choice. */
  solids() {
    const { findings, part, choice, spotlight, progress } = this.state;
    const billet = progress !== null && part !== null && findings.billets[part];
    if (billet) {
      const cuts = this.cuts().map(({ solid, group }) => ({ solid, color: group.color }));
      return {
        part,
        center: this.scene.parts[part].center,
        pieces: [{ solid: billet, color: findings.unrecognized }, ...cuts],
      };
    }
    if (!choice || spotlight) return null;
    const { color, part: home } = choice.group;
    const pieces = this.#chosen().flatMap(({ cuts = [] }) => cuts.map((solid) => ({ solid, color })));
    return pieces.length ? { part: home, center: this.scene.parts[home].center, pieces } : null;
  }

  #chosen() {
    const { group, index } = this.state.choice ?? { index: null };
    return (index === null ? group?.features : group?.features.slice(index, index + 1)) ?? [];
  }

  /** The faces that are to be seen even through the part. */
  shownFaces() {
    return this.state.spotlight ?? this.#chosen().flatMap(({ faces }) => faces);
  }
}

/** @param {Group[]} groups */
export function featureCount(groups) {
  return groups.reduce((sum, group) => sum + (group.lostTo ? 0 : group.features.length), 0);
}
