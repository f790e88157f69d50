// The page of `gvg studio`: puts the parts together, and keeps the work across reloads.
import { messageOf, tokenInLink } from "./api.js";
import { fill, h, icon } from "./dom.js";
import { Memory } from "./memory.js";
import { corner, main, reporting, setTitle, showMessage, toast } from "./shell.js";
import { Board } from "./studio-board.js";
import { Work } from "./studio-draft.js";
import { Files } from "./studio-files.js";
import { LevelMedium, SketchMedium } from "./studio-media.js";
import { Metrics } from "./studio-metrics.js";
import { Palette } from "./studio-palette.js";
import { ask, follower, watch } from "./studio-server.js";
import { REACHES, suggestionsPanel } from "./studio-suggestions.js";
import { verdictsPanel } from "./studio-verdicts.js";

/**
 * @typedef {import("./studio-media.js").Medium} Medium
 *
 * @typedef {object} Start
 * @property {string | null} folder
 * @property {string | null} source What the command was told to start with.
 * @property {import("./studio-files.js").Opened | null} opened
 * @property {import("./studio-media.js").LevelKit | null} level
 * @property {import("./studio-media.js").SketchKit} sketch
 * @property {number} max_side
 * @property {number} threshold
 */

const OVERLAYS = [
  ["", "Map", "No overlay"],
  ["owner", "Safe areas", "A colour for the cells that are clearly nearest to each tile of the Safe area set"],
  ["explored", "Exploration", "The brighter a cell, the more searches between tiles of the Exploration set cross it"],
  ["unreachable", "Unreachable", "Open cells that no path leads to"],
];
const LEVEL_SETS = "The arrows steer the suggestions. A is the avatar, G goals, H harmful, C collectible.";
const SKETCH_SETS = "The arrows steer the suggestions. Each letter in the objective gets a brush.";
const KEEP_MS = 300;

/**
 * @param {Start} start
 * @param {Medium} medium
 */
function freshWork({ opened, threshold }, medium) {
  const isSketch = medium instanceof SketchMedium;
  const draft = opened?.draft ?? medium.create(isSketch ? medium.kit.presets[0] : { width: 15, height: 10 });
  const { name: preset, objective } = isSketch ? medium.presetFor(draft) : { name: "", ...medium.kit };
  for (const warning of opened?.warnings ?? []) toast(warning, "warning");
  return new Work(draft, { name: opened?.name ?? null, stamp: opened?.stamp ?? null },
    { objective, threshold, preset, aims: {}, caution: REACHES[isSketch ? 1 : 0][1], overlay: "" });
}

/**
 * A reload takes up where the page was. A new run of the command does so only for unsaved work.
 * @param {Start} start
 * @param {Medium} medium
 */
function keptWork(start, medium) {
  const memory = new Memory("gvg studio 1");
  const key = JSON.stringify([start.folder, medium.noun, medium.title, start.source]);
  const run = tokenInLink()?.slice(0, 6);
  const kept = memory.get(key);
  const restored = kept && Work.restore(kept.work);
  const work = restored && (kept.run === run || restored.isDirty) ? restored : freshWork(start, medium);
  if (work === restored && kept.run !== run) toast("Your unsaved work from last time is back.");

  let timer = 0;
  const keep = () => {
    if (timer) memory.set(key, { run, work });
    timer = 0;
  };
  work.addEventListener("change", () => (timer ||= setTimeout(keep, KEEP_MS)));
  addEventListener("pagehide", keep);
  return /** @type {Work} */ (work);
}

/**
 * @param {Work} work
 * @param {Medium} medium
 * @param {Files} files
 */
function fillMasthead(work, medium, files) {
  const state = h("span", { class: "badge warning", id: "unsaved" }, "Unsaved changes");
  const save = h("button", { class: "small", title: "Ctrl+S", onclick: reporting(() => files.save()) }, "Save");
  fill(corner, state,
    h("button", { class: "small", onclick: reporting(() => files.create()) }, "New"),
    h("button", { class: "small", onclick: reporting(() => files.open()) }, "Open"),
    save,
    h("button", { class: "small", onclick: reporting(() => files.saveAs()) }, "Save as"));
  watch(work, () => [work.draft, work.home], () => {
    const name = work.home.name ?? `Untitled ${medium.noun}`;
    setTitle(medium.title ? `${name} · ${medium.title}` : name, "gvg studio");
    state.hidden = !work.isDirty;
    save.classList.toggle("primary", work.isDirty);
  });
}

/**
 * The buttons that switch a sketch to its full-size map.
 * @param {Work} work
 * @param {Board} board
 * @param {number} maxSide
 */
function fullSizeButtons(work, board, maxSide) {
  let [isOn, seed] = [false, 1];
  /** @type {import("./studio-draft.js").Draft | null} */
  let large = null;
  const enlarge = follower({}, async () => {
    large = isOn ? (await ask("enlarge", { draft: work.draft, seed })).draft : null;
    board.show({ preview: large });
    vary.hidden = !large;
    adopt.hidden = !large || Math.max(large.width, large.height) > maxSide;
  }, (error) => {
    toast(messageOf(error), "bad");
    turn(false);
  });
  const turn = (/** @type {boolean} */ on) => {
    isOn = on;
    toggle.setAttribute("aria-pressed", String(on));
    enlarge();
  };
  const toggle = h("button", { class: "small", "aria-pressed": "false", onclick: () => turn(!isOn) }, "Full size");
  const vary = h("button", { class: "small", hidden: true, onclick: () => { seed++; enlarge(); } }, "Vary");
  const adopt = h("button", {
    class: "small", hidden: true, title: "Makes the full-size map the one that you edit and save",
    onclick: () => {
      const draft = large;
      turn(false);
      if (draft) work.edit({ draft, locked: [] });
    },
  }, "Edit this");
  watch(work, () => [work.draft], () => isOn && enlarge());
  return [h("span", { class: "row full-size" }, vary, adopt, toggle)];
}

/**
 * @param {Work} work
 * @param {Files} files
 * @param {HTMLElement[]} extras
 */
function toolbar(work, files, extras) {
  const undo = h("button", { class: "small", "aria-label": "Undo", title: "Undo (Ctrl+Z)", onclick: () => work.undo() }, icon("undo"));
  const redo = h("button", { class: "small", "aria-label": "Redo", title: "Redo (Ctrl+Y)", onclick: () => work.redo() }, icon("redo"));
  const size = h("button", { class: "small", id: "resize", title: "Resize", onclick: reporting(() => files.resize()) });
  const overlays = OVERLAYS.map(([overlay, name, title]) => (
    h("button", { title, onclick: () => work.configure({ overlay }) }, name)));
  watch(work, () => [work.version, work.settings], () => {
    undo.disabled = !work.canUndo;
    redo.disabled = !work.canRedo;
    size.textContent = `${work.draft.width} × ${work.draft.height}`;
    overlays.forEach((button, i) => button.setAttribute("aria-pressed", String(OVERLAYS[i][0] === work.settings.overlay)));
  });
  return h("div", { class: "row toolbar" }, undo, redo, size, h("span", { class: "grow" }),
    h("span", { class: "segments", role: "group", "aria-label": "Overlay" }, overlays), extras);
}

/**
 * @param {Work} work
 * @param {Files} files
 * @param {Palette} palette
 */
function listenForKeys(work, files, palette) {
  addEventListener("keydown", (event) => {
    if (document.querySelector("dialog[open]") || event.altKey) return;
    const isTyping = /** @type {Element} */ (event.target).matches("input, textarea, select");
    const [key, isCommand] = [event.key.toLowerCase(), event.ctrlKey || event.metaKey];
    if (isCommand && key === "s") reporting(() => files.save())(event);
    else if (isTyping) return;
    else if (isCommand && key === "z" && !event.shiftKey) work.undo();
    else if (isCommand && (key === "z" || key === "y")) work.redo();
    else if (isCommand || !palette.press(key)) return;
    event.preventDefault();
  });
}

/** @param {Start} start */
async function show(start) {
  const medium = start.level ? await LevelMedium.load(start.level) : new SketchMedium(start.sketch);
  const work = keptWork(start, medium);
  const files = new Files(work, medium, start);
  const board = new Board(work, medium);
  const palette = new Palette(work, medium, board);
  const metrics = new Metrics(work, board, start.level ? LEVEL_SETS : SKETCH_SETS);
  fillMasthead(work, medium, files);
  listenForKeys(work, files, palette);
  main.className = "studio";
  fill(main, palette.element,
    h("section", { class: "card", id: "easel" },
      toolbar(work, files, start.level ? [] : fullSizeButtons(work, board, start.max_side)),
      board.element, h("div", { class: "status" }, palette.help, board.caption)),
    h("div", { class: "stack", id: "advice" },
      start.level && verdictsPanel(work, board, start.level.scene), metrics.element),
    suggestionsPanel(work, medium, metrics, board));
}

// A new run's link differs only after the "#", which alone would not load the page again.
addEventListener("hashchange", () => location.reload());
setTitle("gvg studio", "Loading");
ask("start").then(show).catch((error) => (
  showMessage("The studio cannot open", messageOf(error), "Use the whole link that gvg studio printed.")));
