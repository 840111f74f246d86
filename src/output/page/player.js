// Plays a part's making from its stock, cut by cut.

import { html, refill, swatch } from "./dom.js";
import { icon, iconButton } from "./icons.js";

/** @import { Session } from "./session.js" */

/** Each cut takes this long, unless that would make all of them together take longer than the second. */
const [CUT_MILLISECONDS, MOST_MILLISECONDS] = [700, 20_000];

export class Player {
  #session;
  #frame = 0;
  /** @type {ReturnType<Session["cuts"]>} */
  #cuts = [];
  #toggle = html("button", { class: "plain", onclick: () => this.toggle() });
  #caption = html("span", { class: "cut-name" });
  /** @type {HTMLInputElement} */
  #slider = html("input", {
    type: "range",
    step: "any",
    "aria-label": "Cuts made",
    oninput: () => this.#seek(this.#slider.valueAsNumber),
    onkeydown: (event) => this.#step(event),
  });
  /** Starts it, from the toolbar. */
  button = iconButton("play", "Play its making (P)", () => this.toggle());

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    const stop = iconButton("close", "Back to the part (Esc)", () => session.change({ progress: null }));
    const group = { class: "player", role: "group", "aria-label": "Making" };
    this.element = html("div", group, this.#toggle, this.#slider, stop, this.#caption);
    session.watch(["findings", "part"], () => {
      const { findings, part } = session.state;
      this.#cuts = part !== null && findings.billets[part] ? session.cuts() : [];
      this.#slider.max = `${this.#cuts.length}`;
      this.button.hidden = !this.#cuts.length;
    });
    session.watch(["progress"], () => this.#show());
  }

  /** Plays or pauses. */
  toggle() {
    const [{ progress }, { length }] = [this.#session.state, this.#cuts];
    if (this.#frame || !length) return this.#seek(progress);
    const from = progress === null || progress >= length ? 0 : progress;
    const [start, pace] = [performance.now(), Math.max(1 / CUT_MILLISECONDS, length / MOST_MILLISECONDS)];
    const advance = () => {
      const now = Math.min(from + (performance.now() - start) * pace, length);
      this.#frame = now < length ? requestAnimationFrame(advance) : 0;
      this.#session.change({ progress: now });
      this.#show();
    };
    this.#session.choose(null);
    advance();
  }

  /** @param {number | null} progress */
  #seek(progress) {
    this.#halt();
    this.#session.change({ progress });
    this.#show();
  }

  /**
   * The arrows go from one whole cut to the next.
   * @param {KeyboardEvent} event
   */
  #step(event) {
    const now = this.#slider.valueAsNumber;
    const next = { ArrowLeft: Math.ceil(now) - 1, ArrowRight: Math.floor(now) + 1, Escape: null }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    this.#seek(next && Math.max(0, Math.min(next, this.#cuts.length)));
  }

  #halt() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
  }

  #show() {
    const { progress } = this.#session.state;
    this.element.hidden = progress === null;
    if (progress === null) return this.#halt();
    const [label, number] = [this.#frame ? "Pause" : "Play", Math.ceil(progress)];
    const group = this.#cuts[number - 1]?.group;
    this.#slider.valueAsNumber = progress;
    if (this.#toggle.ariaLabel !== label) refill(this.#toggle, icon(this.#frame ? "pause" : "play"));
    this.#toggle.ariaLabel = this.#toggle.title = label;
    refill(
      this.#caption,
      group ? [swatch(group.color), `${number} of ${this.#cuts.length}: ${group.title}`] : "The stock",
    );
  }
}
