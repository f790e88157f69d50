// Maps that the machine evolves from the draft, to adopt with one click.
import { messageOf } from "./api.js";
import { fill, h } from "./dom.js";
import { ask, follower, watch } from "./studio-server.js";
import { thumbnail } from "./studio-view.js";

/**
 * @typedef {import("./studio-draft.js").Draft} Draft
 * @typedef {{draft: Draft, score: import("./studio-metrics.js").Score}} Suggestion
 */

const QUIET_MS = 150;
/** How dearly a suggestion pays for each cell that it changes. @type {[string, number][]} */
export const REACHES = [["Few", 0.4], ["Some", 0.12], ["Many", 0]];
/** @type {Record<string, string[]>} */
const WINNABLE = { yes: ["good", "winnable"], no: ["bad", "no win"], unknown: ["", "unproven"] };

/**
 * @param {import("./studio-draft.js").Work} work
 * @param {import("./studio-media.js").Medium} medium
 * @param {import("./studio-metrics.js").Metrics} metrics
 * @param {import("./studio-board.js").Board} board
 */
export function suggestionsPanel(work, medium, metrics, board) {
  const list = h("div", { class: "suggestions" });
  let seed = 1;
  /** @type {{draft: Draft, badge: Element}[]} */
  let shown = [];

  /** @param {string} text */
  const say = (text) => {
    fill(list, h("p", { class: "muted" }, text));
    list.setAttribute("aria-busy", "false");
  };

  /**
   * @param {Suggestion} suggestion
   * @param {number} gain
   */
  const card = ({ draft, score }, gain) => {
    const changed = draft.cells.filter((cell, i) => cell !== work.draft.cells[i]).length;
    // One that was evolved from an older map would undo the strokes made since.
    const isFresh = () => list.getAttribute("aria-busy") === "false";
    const [peek, unpeek] = [draft, null].map((map) => () => isFresh() && board.show({ peek: map }));
    return h("button", {
      class: "suggestion", title: `Adopt this: ${changed} cells change`,
      onclick: () => isFresh() && work.edit({ draft }),
      onpointerenter: peek, onfocus: peek, onpointerleave: unpeek, onblur: unpeek,
    },
      thumbnail(medium, draft, 180, 120),
      h("span", { class: "row spread" },
        h("b", {}, `${gain < -0.005 ? "−" : "+"}${Math.abs(gain).toFixed(2)}`),
        h("span", { class: score.feasible ? "badge" : "badge warning" }, !score.feasible && "split")));
  };

  const judge = follower({}, async (isStale) => {
    for (const { draft, badge } of shown) {
      if (isStale() || list.getAttribute("aria-busy") === "true") return;
      const [tone, words] = WINNABLE[(await ask("check", { draft, effort: 0 })).check.winnable];
      Object.assign(badge, { className: `badge ${tone}`, textContent: words });
    }
  }, () => {});

  const evolve = follower({ quiet: QUIET_MS }, async (isStale) => {
    const { version: { draft, locked }, settings: { threshold, caution } } = work;
    if (!metrics.wish) return say("Choose ↑ or ↓ beside a metric to get suggestions.");
    /** @type {{value: number, suggestions: Suggestion[]}} */
    const { value, suggestions } = await ask("suggest", { draft, locked, objective: metrics.wish, threshold, seed, caution });
    if (isStale()) return;
    if (suggestions.length === 0) return say("Nothing here can change. Unlock some cells, or place more.");
    fill(list, suggestions.map((each) => card(each, each.score.value - value)));
    list.setAttribute("aria-busy", "false");
    shown = [...list.querySelectorAll(".badge")].map((badge, i) => ({ draft: suggestions[i].draft, badge }));
    if (medium.noun === "level") judge();
  }, (error) => say(messageOf(error)));

  const refresh = () => {
    list.setAttribute("aria-busy", "true");
    board.show({ peek: null });
    evolve();
  };
  metrics.addEventListener("change", refresh);
  watch(work, () => [work.version, work.settings.threshold, work.settings.caution], refresh);
  const reaches = REACHES.map(([name, caution]) => h("button", { onclick: () => work.configure({ caution }) }, name));
  watch(work, () => [work.settings.caution], () => reaches.forEach((button, i) => (
    button.setAttribute("aria-pressed", String(REACHES[i][1] === work.settings.caution)))));
  return h("section", { class: "card stack", id: "suggestions" },
    h("div", { class: "row" },
      h("h2", { class: "grow", title: "Evolved from your map toward the arrows under Shape" }, "Suggestions"),
      h("span", { class: "muted", id: "reach" }, "Changes"),
      h("span", { class: "segments", role: "group", "aria-labelledby": "reach" }, reaches),
      h("button", { class: "small", onclick: () => { seed++; refresh(); } }, "Show others")),
    list);
}
