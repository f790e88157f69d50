// The sketch metrics of the draft, and which way the user wants each to go.
import { messageOf } from "./api.js";
import { fill, h } from "./dom.js";
import { ask, follower, watch } from "./studio-server.js";

/**
 * @typedef {{term: string, weight: number, value: number, defined: boolean}} Term
 * @typedef {{feasible: boolean, value: number, terms: Term[]}} Score
 */

/** Each formula's name and meaning. @type {Record<string, string[]>} */
const FORMULAS = {
  f_s: ["Safety", "How clearly each tile of the second set is nearest to one tile of the first."],
  b_s: ["Safety balance", "How evenly the first set shares out the second."],
  f_a: ["Safe area", "The share of the map that is clearly nearest to one tile of the set."],
  b_a: ["Area balance", "How evenly the tiles of the set share that area."],
  f_e: ["Exploration", "How much of the map must be searched to get from one tile of the set to another."],
  b_e: ["Exploration balance", "How alike that search is from each of them."],
};
const AIMS = /** @type {const} */ ([[-1, "↓", "Less"], [0, "–", "Ignore"], [1, "↑", "More"]]);
/** The server allows twenty calls a second. */
const GAP_MS = 60;

/** It sends "change" when `wish` has changed. */
export class Metrics extends EventTarget {
  /** The objective for suggestions: the terms that the user aims at, with their signs. */
  wish = "";
  #work;
  #list = h("div", { class: "metrics" });
  #connection = h("span", { class: "badge" });
  #problem = h("p", { class: "notice bad", role: "alert", hidden: true });
  /** @type {Term[]} */
  #terms = [];

  /**
   * @param {import("./studio-draft.js").Work} work
   * @param {import("./studio-board.js").Board} board
   * @param {string} sets What the letters of the objective stand for.
   */
  constructor(work, board, sets) {
    super();
    this.#work = work;
    this.element = h("section", { class: "card stack", id: "metrics" },
      h("div", { class: "row spread" }, h("h2", {}, "Shape"), this.#connection),
      this.#list, this.#problem, h("small", { class: "muted" }, sets), this.#objectiveForm());
    const measure = follower({ gap: GAP_MS }, async () => {
      const { draft, settings: { objective, threshold, overlay } } = work;
      const answer = await ask("measure", { draft, objective, threshold, overlay });
      this.#show(answer.score);
      board.show({ overlay: answer.overlay && { kind: overlay, values: answer.overlay } });
    }, (error) => Object.assign(this.#problem, { hidden: false, textContent: messageOf(error) }));
    const inputs = () => [work.draft, work.settings.objective, work.settings.threshold, work.settings.overlay];
    watch(work, inputs, measure);
    watch(work, () => [work.settings.aims], () => this.#showAims());
  }

  #objectiveForm() {
    const work = this.#work;
    const objective = h("textarea", {
      rows: 3, spellcheck: "false", id: "objective", "aria-label": "Objective",
      oninput: ({ target }) => work.configure({ objective: target.value }),
    });
    const threshold = h("input", {
      type: "number", min: 0, max: 1, step: 0.05,
      oninput: ({ target }) => target.value !== "" && work.configure({ threshold: target.valueAsNumber }),
    });
    watch(work, () => [work.settings], () => {
      objective.value = work.settings.objective;
      if (threshold.valueAsNumber !== work.settings.threshold) threshold.valueAsNumber = work.settings.threshold;
    });
    return h("details", {}, h("summary", {}, "Objective"), h("div", { class: "stack" },
      objective,
      h("label", { class: "row spread" }, "Safety threshold", threshold)));
  }

  /** @param {Score} score */
  #show({ terms, feasible }) {
    const names = (/** @type {Term[]} */ list) => list.map(({ term }) => term).join();
    if (names(terms) !== names(this.#terms)) fill(this.#list, terms.map((term) => this.#row(term)));
    this.#terms = terms;
    terms.forEach(({ value, defined }, i) => {
      const row = this.#list.children[i];
      const output = /** @type {HTMLElement} */ (row.querySelector(".value"));
      output.textContent = defined ? value.toFixed(2) : "n/a";
      output.title = defined ? "" : "The map has too few tiles of these sets.";
      /** @type {HTMLElement} */ (row.querySelector(".bar i")).style.width = `${100 * value}%`;
    });
    this.#connection.className = `badge ${feasible ? "good" : "warning"}`;
    this.#connection.textContent = feasible ? "All connected" : "Not all connected";
    this.#problem.hidden = true;
    this.#showAims();
  }

  /** @param {Term} term */
  #row({ term }) {
    const [name, meaning] = FORMULAS[term.slice(0, 3)];
    const aimAt = (/** @type {number} */ aim) => (
      this.#work.configure({ aims: { ...this.#work.settings.aims, [term]: aim } }));
    return h("div", { class: "metric", "data-term": term },
      h("span", { title: `${term}: ${meaning}` }, name, " ", h("small", { class: "muted" }, term.slice(4, -1))),
      h("b", { class: "value" }),
      h("span", { class: "segments", role: "group", "aria-label": `What suggestions do to ${term}` },
        AIMS.map(([aim, sign, words]) => h("button", {
          "data-aim": aim, title: `${words} in suggestions`, "aria-label": words, onclick: () => aimAt(aim),
        }, sign))),
      h("span", { class: "bar" }, h("i")));
  }

  #showAims() {
    const parts = this.#terms.map(({ term, weight }, i) => {
      const aim = this.#work.settings.aims[term] ?? Math.sign(weight);
      for (const button of this.#list.children[i].querySelectorAll("button")) {
        button.setAttribute("aria-pressed", String(Number(button.dataset.aim) === aim));
      }
      return aim ? `${aim > 0 ? "+" : "-"} ${Math.abs(weight) || 1}*${term}` : "";
    });
    const wish = parts.join(" ").trim().replace(/^\+ /, "");
    if (wish === this.wish) return;
    this.wish = wish;
    this.dispatchEvent(new Event("change"));
  }
}
