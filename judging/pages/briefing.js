// How to play a game: its controls, and a legend of its pictures.
import { h } from "./dom.js";

/** By action. */
const KEY_CAPS = ["", "↑", "←", "↓", "→", "Space"];
const KEY_NAMES = ["", "Up", "Left", "Down", "Right", "Space"];

/** @param {import("./art.js").Briefing} briefing */
export function controlsList({ controls, controls_text: text }) {
  if (text) return h("p", { class: "prose" }, text);
  const cap = (/** @type {number} */ action) => (
    h("kbd", { role: "img", "aria-label": KEY_NAMES[action] }, KEY_CAPS[action]));
  return h("ul", { class: "controls" },
    controls.map(({ actions, words }) => h("li", {}, h("span", {}, actions.map(cap)), words)),
    h("li", { class: "keyboard-only" }, h("span", {}, h("kbd", {}, "P")), "Pause"),
    h("li", { class: "keyboard-only" }, h("span", {}, h("kbd", {}, "R")), "Restart"));
}

/** @param {import("./art.js").Art} art */
export function legendList(art) {
  return h("ul", { class: "legend" }, art.scene.briefing.legend.map(({ type, name, words }) => (
    h("li", {}, art.picture(type), h("span", {}, h("b", {}, name), h("small", {}, words))))));
}

/** @param {import("./art.js").Art} art */
export function howToPlay(art) {
  return h("div", { class: "how-to-play" },
    h("section", {}, h("h2", {}, "Controls"), controlsList(art.scene.briefing)),
    h("section", {}, h("h2", {}, "What is what"), legendList(art)));
}
