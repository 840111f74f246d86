// The studio's two tools: learning an entry from picked faces, and asking why an entry doesn't match.

import { counted, fileName, html, refill } from "./dom.js";
import { iconButton } from "./icons.js";
import { ask } from "./server.js";

/** @import { Child } from "./dom.js" */
/** @import { News } from "./server.js" */
/** @import { Session } from "./session.js" */

/** Where an answer appears: under the 3D view, since an entry needs more width than a side pane has. */
export class Drawer {
  element = html("section", { class: "drawer", hidden: true, "aria-live": "polite" });
  /** Counts requests and closings, so that an answer that comes late is dropped. */
  #turn = 0;
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    session.watch(["picked", "part"], () => this.close());
  }

  close() {
    this.#turn++;
    this.element.hidden = true;
    this.#session.change({ spotlight: null });
  }

  /**
   * @param {string} title
   * @param {{ text?: string, note?: string, actions?: Child[], kind?: string }} contents
   */
  show(title, { text, note, actions = [], kind = "" }) {
    const heading = html("div", {}, html("h1", {}, title), note && html("p", {}, note));
    const close = iconButton("close", "Close", () => this.close());
    refill(
      this.element,
      html("header", { class: kind }, heading, actions, close),
      text && html("pre", { tabindex: 0 }, text),
    );
    this.element.hidden = false;
  }

  /**
   * @param {Parameters<typeof ask>[0]} route
   * @param {object} body
   * @param {(answer: any) => void} present
   */
  async request(route, body, present) {
    const turn = ++this.#turn;
    try {
      const answer = await ask(route, body);
      if (turn === this.#turn) present(answer);
    } catch (error) {
      if (turn !== this.#turn || !(error instanceof Error)) return;
      this.#session.change({ spotlight: null });
      this.show(`Can't ${route} that`, { note: error.message, kind: "failed" });
    }
  }
}

/** @type {(label: string, checked?: boolean) => { input: HTMLInputElement, element: HTMLElement }} */
function checkbox(label, checked = false) {
  const input = html("input", { type: "checkbox", checked });
  return { input, element: html("label", {}, input, label) };
}

/**
 * @param {Session} session
 * @param {Drawer} drawer
 * @param {() => News | null} latest
 */
export function learnTool(session, drawer, latest) {
  const name = html("input", {
    value: "my_feature",
    required: true,
    spellcheck: "false",
    "aria-label": "Name of the new entry",
  });
  const [around, sameSize, gather] = [
    checkbox("Whole feature around the face", true),
    checkbox("Only at this size"),
    checkbox("Pick several faces (or hold Shift)"),
  ];
  const [button, hint] = [html("button", { class: "action" }, "Learn"), html("p", { class: "hint" })];
  gather.input.addEventListener("change", () => (session.isGathering = gather.input.checked));

  const example = () => {
    const { picked, choice } = session.state;
    return picked.length || !choice ? picked : choice.group.features[choice.index ?? 0].faces;
  };
  session.watch(["picked", "choice"], () => {
    const { length } = example();
    button.disabled = !length;
    around.input.disabled = session.state.picked.length !== 1;
    hint.textContent = length
      ? `The example is ${counted(length, "face")}.`
      : "Pick a face of the feature that you mean.";
  });

  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const options = { around: around.input.checked && !around.input.disabled, sameSize: sameSize.input.checked };
    const lesson = { name: name.value.trim(), faces: example(), ...options };
    drawer.request("learn", lesson, (learnt) => offer(session, drawer, lesson, learnt, latest()?.target ?? ""));
  };
  const form = html(
    "form",
    { onsubmit },
    html("div", { class: "field" }, name, button),
    gather.element,
    around.element,
    sameSize.element,
  );
  return html("section", { class: "tool" }, html("h2", {}, "Teach a feature"), hint, form);
}

/**
 * Shows a learnt entry with all that it matches, and the button that adds it.
 * @param {Session} session
 * @param {Drawer} drawer
 * @param {{ name: string }} lesson
 * @param {{ text: string, faces: number[], matches: number[][] }} learnt
 * @param {string} target
 */
function offer(session, drawer, lesson, { text, faces, matches }, target) {
  session.change({ spotlight: matches.flat() });
  const copy = html("button", { class: "action quiet" }, "Copy");
  copy.addEventListener("click", () => navigator.clipboard.writeText(text).then(() => (copy.textContent = "Copied")));
  const add = html("button", { class: "action" }, `Add to ${fileName(target)}`);
  add.addEventListener("click", () => {
    add.disabled = true;
    drawer.request("add", lesson, () => {
      session.choose(null);
      drawer.show(`Added ${lesson.name} to ${target}`, { note: "Edit it there; each save shows here.", kind: "done" });
    });
  });
  const others = matches.length > 1 ? `the example and ${matches.length - 1} more, shown in pink` : "only the example";
  const note = `Learnt from ${counted(faces.length, "face")}.`;
  drawer.show(`${lesson.name} matches ${others}`, { text, note, actions: [copy, add] });
}

/**
 * @param {Session} session
 * @param {Drawer} drawer
 * @param {() => News | null} latest
 */
export function explainTool(session, drawer, latest) {
  const select = html("select", { required: true, "aria-label": "Entry to explain" });
  const hint = html("p", { class: "hint" });
  session.watch(["findings"], () => {
    const entries = [...(latest()?.entries ?? [])].sort();
    const options = entries.map((entry) => html("option", { selected: entry === select.value }, entry));
    refill(select, html("option", { value: "" }, "Choose an entry"), options);
  });
  session.watch(["picked"], () => {
    const face = session.state.picked.at(-1);
    hint.textContent = `Why does an entry match ${face ? `face ${face}` : "this part"}, or not?`;
  });

  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const [entry, face] = [select.value, session.state.picked.at(-1)];
    drawer.request("explain", { entry, face }, ({ text }) => {
      session.change({ spotlight: null });
      drawer.show(face ? `${entry} at face ${face}` : entry, { text });
    });
  };
  const form = html("form", { class: "field", onsubmit }, select, html("button", { class: "action quiet" }, "Explain"));
  return html("section", { class: "tool" }, html("h2", {}, "Explain"), hint, form);
}
