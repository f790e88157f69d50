// The canvas, and the tools that paint on it by pointer or keyboard.
import { h } from "./dom.js";
import { boxBetween, cellAt, lineBetween, placeOf, regionOf } from "./studio-draft.js";
import {
  Geometry, contextFor, drawChanges, drawFrame, drawGrid, drawLinks, drawLocks, drawOverlay,
} from "./studio-view.js";

/**
 * @typedef {import("./studio-draft.js").Draft} Draft
 * @typedef {import("./studio-draft.js").Version} Version
 * @typedef {"paint" | "box" | "fill" | "lock" | "link"} Tool
 *
 * @typedef {object} Stroke
 * @property {Version} before
 * @property {number} first
 * @property {number} last
 * @property {boolean} erases
 * @property {boolean} hasEdited
 *
 * @typedef {object} Extras
 * @property {{kind: string, values: (number | boolean)[]} | null} overlay
 * @property {number[]} faults Cells to frame in red.
 * @property {Draft | null} preview Takes the draft's place, and cannot be edited.
 * @property {Draft | null} peek A variant of the draft, shown for now with its changes marked.
 */

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const [LEAST_SIDE, MOST_SIDE, MARGIN] = [10, 72, 16];

/** It sends "pick" when the user takes a brush from the map. */
export class Board extends EventTarget {
  /** @type {Tool} */
  tool = "paint";
  brush;
  /** Under the pointer, for the status line. */
  caption = h("span", { class: "muted caption", "aria-live": "off" });
  #work;
  #medium;
  #picture = h("canvas", { "aria-hidden": "true" });
  #marks = h("canvas", {
    tabindex: 0, role: "application",
    "aria-label": "The map. The arrow keys move, Space uses the tool, and Delete erases.",
  });
  /** @type {Geometry | undefined} */
  #geometry;
  /** @type {Stroke | null} */
  #stroke = null;
  #cursor = -1;
  #frame = 0;
  /** @type {Extras} */
  #extras = { overlay: null, faults: [], preview: null, peek: null };

  /**
   * @param {import("./studio-draft.js").Work} work
   * @param {import("./studio-media.js").Medium} medium
   */
  constructor(work, medium) {
    super();
    this.#work = work;
    this.#medium = medium;
    this.brush = medium.wall ?? medium.blank;
    this.element = h("div", { class: "board" }, h("div", { class: "sheet" }, this.#picture, this.#marks));
    this.#listen();
    work.addEventListener("change", () => this.#redraw());
    new ResizeObserver(() => this.#redraw()).observe(this.element);
  }

  /** @param {Partial<Extras>} extras */
  show(extras) {
    Object.assign(this.#extras, extras);
    this.#redraw();
  }

  #listen() {
    const marks = this.#marks;
    marks.addEventListener("contextmenu", (event) => event.preventDefault());
    marks.addEventListener("pointerdown", (event) => {
      const cell = this.#cellUnder(event);
      if (this.#extras.preview || event.button === 1) return;
      this.show({ peek: null });
      if (event.altKey) return this.#pick(cell);
      marks.setPointerCapture(event.pointerId);
      this.#begin(cell, event.button === 2);
    });
    marks.addEventListener("pointermove", (event) => this.#moveTo(this.#cellUnder(event)));
    marks.addEventListener("lostpointercapture", () => this.#end());
    marks.addEventListener("pointerleave", () => this.#stroke || this.#moveTo(-1));
    marks.addEventListener("keydown", (event) => this.#onKey(event));
    marks.addEventListener("keyup", (event) => event.key in ARROWS || this.#end());
    marks.addEventListener("blur", () => this.#end());
  }

  /** Holding Space while the arrows move is a drag. @param {KeyboardEvent} event */
  #onKey(event) {
    const { draft } = this.#work;
    const cursor = this.#cursor >= 0 && this.#cursor < draft.cells.length ? this.#cursor : 0;
    if (this.#extras.preview) return;
    if (event.key in ARROWS) {
      const [dx, dy] = ARROWS[event.key];
      const { column, row, floor } = placeOf(draft, cursor);
      const across = Math.max(0, Math.min(draft.width * draft.floors - 1, floor * draft.width + column + dx));
      this.#moveTo(cellAt(draft, {
        column: across % draft.width, floor: Math.floor(across / draft.width),
        row: Math.max(0, Math.min(draft.height - 1, row + dy)),
      }));
    } else if (![" ", "Enter", "Delete", "Backspace"].includes(event.key)) {
      return;
    } else if (!event.repeat) {
      this.#begin(cursor, ["Delete", "Backspace"].includes(event.key));
    }
    event.preventDefault();
  }

  /** @param {PointerEvent} event */
  #cellUnder({ clientX, clientY }) {
    const box = this.#marks.getBoundingClientRect();
    const scale = this.#marks.width / box.width;
    return this.#geometry?.cellNear((clientX - box.left) * scale, (clientY - box.top) * scale) ?? 0;
  }

  /** @param {number} cell */
  #pick(cell) {
    this.brush = this.#work.draft.cells[cell];
    this.dispatchEvent(new Event("pick"));
  }

  /**
   * @param {number} cell
   * @param {boolean} erases
   */
  #begin(cell, erases) {
    const before = this.#work.version;
    const unlocks = this.tool === "lock" && before.locked.includes(cell);
    this.#stroke = { before, first: cell, last: cell, erases: erases || unlocks, hasEdited: false };
    this.#cursor = cell;
    this.#apply(this.#stroke, cell);
  }

  /** @param {number} cell */
  #moveTo(cell) {
    if (cell === this.#cursor) return;
    this.#cursor = cell;
    if (this.#stroke && this.tool !== "fill") this.#apply(this.#stroke, cell);
    this.#drawMarks();
  }

  #end() {
    this.#stroke = null;
  }

  /**
   * @param {Stroke} stroke
   * @param {number} cell
   */
  #apply(stroke, cell) {
    const changes = this.#changesFor(stroke, cell);
    stroke.last = cell;
    if (!changes && !(stroke.hasEdited && this.tool !== "paint")) return;
    this.#work.edit(changes ?? stroke.before, stroke.hasEdited);
    stroke.hasEdited = true;
  }

  /**
   * Painting adds to the map as it is; the other tools redo their work from the stroke's start.
   * @param {Stroke} stroke
   * @param {number} cell
   * @returns {Partial<Version> | null} Null if nothing would change.
   */
  #changesFor({ before, first, last, erases }, cell) {
    const { draft } = before;
    const value = erases ? this.#medium.blank : this.brush;
    if (this.tool === "link") return first === cell ? null : { draft: withLinkToggled(draft, first, cell) };
    if (this.tool === "lock") {
      const box = new Set(boxBetween(draft, first, cell));
      return { locked: [...before.locked.filter((other) => !box.has(other)), ...(erases ? [] : box)] };
    }
    if (this.#medium.isAvatar(value)) {
      // A level has one avatar, so placing it moves it.
      const cleared = draft.cells.map((old) => (this.#medium.isAvatar(old) ? this.#medium.blank : old));
      return painted({ ...draft, cells: cleared }, [cell], value);
    }
    if (this.tool === "paint") return painted(this.#work.draft, lineBetween(draft, last, cell), value);
    return painted(draft, this.tool === "box" ? boxBetween(draft, first, cell) : regionOf(draft, cell), value);
  }

  #redraw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    const { peek, overlay } = this.#extras;
    const preview = peek ?? this.#extras.preview;
    const draft = preview ?? this.#work.draft;
    const geometry = (this.#geometry = new Geometry(draft, {
      width: (this.element.offsetWidth - 2 * MARGIN) * devicePixelRatio,
      height: (this.element.offsetHeight - 2 * MARGIN) * devicePixelRatio,
      least: preview && !peek ? 1 : Math.min(LEAST_SIDE * devicePixelRatio, 8000 / draft.width / draft.floors),
      most: MOST_SIDE * devicePixelRatio,
    }));
    this.#picture.style.width = `${geometry.width / devicePixelRatio}px`;
    const context = contextFor(this.#picture, geometry);
    this.#medium.draw(context, draft, geometry, () => {
      drawGrid(context, draft, geometry);
      if (preview || overlay?.values.length !== draft.cells.length) return;
      drawOverlay(context, geometry, overlay.kind, overlay.values);
    });
    if (peek) drawChanges(context, geometry, this.#work.draft, peek);
    drawLinks(context, geometry, draft.links);
    if (!preview) drawLocks(context, geometry, this.#work.version.locked);
    this.#marks.classList.toggle("preview", preview !== null);
    this.#drawMarks();
  }

  #drawMarks() {
    if (!this.#geometry) return;
    const context = contextFor(this.#marks, this.#geometry);
    const { draft } = this.#work;
    const isShown = !this.#extras.preview && this.#cursor >= 0 && this.#cursor < draft.cells.length;
    for (const cell of this.#extras.preview || this.#extras.peek ? [] : this.#extras.faults) {
      drawFrame(context, this.#geometry, cell, "#ff5d5d");
    }
    if (isShown) drawFrame(context, this.#geometry, this.#cursor, "#fff");
    const { column, row, floor } = placeOf(draft, this.#cursor);
    const where = `${draft.floors > 1 ? `Floor ${floor + 1}, row` : "Row"} ${row + 1}, column ${column + 1}`;
    this.caption.textContent = isShown ? `${where}: ${this.#medium.describe(draft.cells[this.#cursor])}` : "";
  }
}

/**
 * @param {Draft} draft
 * @param {number[]} targets
 * @param {string} value
 */
function painted(draft, targets, value) {
  if (targets.every((cell) => draft.cells[cell] === value)) return null;
  const cells = [...draft.cells];
  for (const cell of targets) cells[cell] = value;
  return { draft: { ...draft, cells } };
}

/**
 * @param {Draft} draft
 * @param {number} from
 * @param {number} to
 */
function withLinkToggled(draft, from, to) {
  const others = draft.links.filter((link) => link[0] !== from || link[1] !== to);
  return { ...draft, links: others.length < draft.links.length ? others : [...others, [from, to]] };
}
