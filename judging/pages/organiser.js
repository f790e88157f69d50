// The organiser's page: tabs, and the panel of the one that is chosen.
import { call, messageOf } from "./api.js";
import { fill, h } from "./dom.js";
import { entries, feedback, judges, overview, results } from "./panels.js";
import { corner, main, reporting, setTitle, showMessage } from "./shell.js";

/** @type {Record<string, import("./panels.js").Panel>} */
const PANELS = {
  Overview: overview, Entries: entries, Feedback: feedback, Judges: judges, Results: results,
};
const content = h("div", { class: "stack" });
const tabs = Object.keys(PANELS)
  .map((name) => h("button", { onclick: reporting(() => show(name)) }, name));
let chosen = "";

/** @param {string} name */
async function show(name) {
  chosen = name;
  const panel = await PANELS[name](() => show(name));
  if (chosen !== name) return;
  history.replaceState(name, "");
  const focusedKey = document.activeElement?.getAttribute("data-key");
  for (const tab of tabs) tab.setAttribute("aria-current", String(tab.textContent === name));
  fill(content, panel);
  const controls = /** @type {NodeListOf<HTMLElement>} */ (content.querySelectorAll("[data-key]"));
  [...controls].find((control) => control.dataset.key === focusedKey)?.focus();
}

async function start() {
  setTitle((await call("api/contest")).title, "Organiser");
  await show(history.state in PANELS ? history.state : "Overview");
  fill(corner, h("span", { class: "badge" }, "Organiser"));
  fill(main, h("h1", { class: "unseen" }, "Organiser"), h("nav", { class: "tabs" }, tabs), content);
}

addEventListener("hashchange", () => location.reload());
start().catch((error) => showMessage("This page cannot be opened", messageOf(error),
  "gvg contest serve prints the organiser's link each time it starts."));
