// The tools and the brushes.
import { fill, h, icon } from "./dom.js";
import { filled } from "./studio-media.js";
import { watch } from "./studio-server.js";
import { thumbnail } from "./studio-view.js";

/** @type {{tool: import("./studio-board.js").Tool, name: string, key: string, help: string}[]} */
const TOOLS = [
  { tool: "paint", name: "Paint", key: "b", help: "Drag to paint. Right-click erases, and Alt-click picks a brush." },
  { tool: "box", name: "Box", key: "r", help: "Drag to fill a rectangle." },
  { tool: "fill", name: "Fill", key: "f", help: "Click to fill all the like cells that touch." },
  { tool: "lock", name: "Lock", key: "l", help: "Drag over cells that suggestions must keep. Drag again to unlock." },
  { tool: "link", name: "Link", key: "k", help: "Drag from one tile to another for a one-way step. Drag again to remove it." },
];

export class Palette {
  help = h("span", { class: "muted grow" });
  #board;
  #tools;
  #toolButtons;
  #list = h("div", { class: "brushes", role: "group", "aria-label": "Brushes" });
  /** @type {import("./studio-media.js").Brush[]} */
  #brushes = [];

  /**
   * @param {import("./studio-draft.js").Work} work
   * @param {import("./studio-media.js").Medium} medium
   * @param {import("./studio-board.js").Board} board
   */
  constructor(work, medium, board) {
    this.#board = board;
    this.#tools = TOOLS.filter(({ tool }) => tool !== "link" || medium.noun === "sketch");
    this.#toolButtons = this.#tools.map(({ tool, name, key }) => h("button", {
      title: `${name} (${key.toUpperCase()})`, onclick: () => this.#choose(tool, board.brush),
    }, icon(tool), name));
    this.element = h("section", { class: "card", id: "palette" },
      h("div", { class: "tools", role: "group", "aria-label": "Tools" }, this.#toolButtons), this.#list);
    board.addEventListener("pick", () => this.#take(board.brush));
    watch(work, () => [work.draft, work.settings], () => this.#stock(medium, medium.brushes(work)));
  }

  /** Whether the key is one of the palette's. @param {string} key */
  press(key) {
    const tool = this.#tools.find((each) => each.key === key)?.tool;
    const brush = /^[1-9]$/.test(key) ? this.#brushes[Number(key) - 1] : undefined;
    if (tool) this.#choose(tool, this.#board.brush);
    if (brush) this.#take(brush.cell);
    return Boolean(tool ?? brush);
  }

  /**
   * @param {import("./studio-media.js").Medium} medium
   * @param {import("./studio-media.js").Brush[]} brushes
   */
  #stock(medium, brushes) {
    if (JSON.stringify(brushes) === JSON.stringify(this.#brushes)) return;
    this.#brushes = brushes;
    fill(this.#list, brushes.map(({ cell, label, hint }, i) => h("button", {
      title: hint, "aria-label": label, "aria-keyshortcuts": i < 9 && i + 1, onclick: () => this.#take(cell),
    }, thumbnail(medium, filled({ width: 1, height: 1 }, cell), 32, 32), h("span", {}, label))));
    this.#choose(this.#board.tool, this.#board.brush);
  }

  /** @param {string} brush */
  #take(brush) {
    this.#choose(["lock", "link"].includes(this.#board.tool) ? "paint" : this.#board.tool, brush);
  }

  /**
   * @param {import("./studio-board.js").Tool} tool
   * @param {string} brush
   */
  #choose(tool, brush) {
    Object.assign(this.#board, { tool, brush });
    this.#tools.forEach((each, i) => {
      this.#toolButtons[i].setAttribute("aria-pressed", String(each.tool === tool));
      if (each.tool === tool) this.help.textContent = each.help;
    });
    this.#brushes.forEach(({ cell }, i) => this.#list.children[i].setAttribute("aria-pressed", String(cell === brush)));
  }
}
