// New, open, save and resize, with their dialogs.
import { ApiError } from "./api.js";
import { h } from "./dom.js";
import { showDialog, toast } from "./shell.js";
import { resized } from "./studio-draft.js";
import { SketchMedium } from "./studio-media.js";
import { ask } from "./studio-server.js";
import { thumbnail } from "./studio-view.js";

/**
 * @typedef {import("./studio-draft.js").Draft} Draft
 * @typedef {import("./studio-draft.js").Home & {draft: Draft | null, warnings: string[]}} Opened
 */

const NO_HOME = { name: null, stamp: null };
const MOST_FLOORS = 4;

/**
 * @param {string} label
 * @param {HTMLElement} input
 */
function field(label, input) {
  return h("label", { class: "field" }, label, input);
}

/**
 * @param {number} value
 * @param {number} max
 */
function countInput(value, max) {
  return h("input", { type: "number", value, min: 1, max, required: true });
}

/**
 * A dialog of fields that Enter confirms, and that stays open while one of them is invalid.
 * @param {string} title
 * @param {string} confirm
 * @param {import("./dom.js").Child[]} content
 */
function showForm(title, confirm, ...content) {
  const form = h("form", { class: "fields", onsubmit: (event) => event.preventDefault() }, content);
  const answer = showDialog({ title, confirm }, form);
  const dialog = /** @type {HTMLDialogElement} */ (form.closest("dialog"));
  const button = /** @type {HTMLElement} */ (dialog.querySelector("button.primary"));
  dialog.addEventListener("click", (event) => {
    if (event.target === button && !form.reportValidity()) event.stopPropagation();
  }, { capture: true });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    button.click();
  });
  return answer;
}

export class Files {
  #work;
  #medium;
  #start;

  /**
   * @param {import("./studio-draft.js").Work} work
   * @param {import("./studio-media.js").Medium} medium
   * @param {import("./studio.js").Start} start
   */
  constructor(work, medium, start) {
    this.#work = work;
    this.#medium = medium;
    this.#start = start;
  }

  async create() {
    const medium = this.#medium;
    const [width, height] = this.#sizeInputs();
    const presets = medium instanceof SketchMedium ? medium.kit.presets : [];
    const preset = h("select", {
      onchange: () => {
        width.valueAsNumber = presets[preset.selectedIndex].width;
        height.valueAsNumber = presets[preset.selectedIndex].height;
      },
    }, presets.map(({ name }) => h("option", { selected: name === this.#work.settings.preset }, name)));
    const grid = h("select", {}, h("option", {}, "square"), h("option", {}, "hexagonal"));
    const floors = countInput(1, MOST_FLOORS);
    const extras = presets.length ? [field("Kind", preset), field("Grid", grid), field("Floors", floors)] : [];
    if (!await showForm(`New ${medium.noun}`, "Create", ...extras, field("Width", width), field("Height", height))) return;
    if (!await this.#mayDiscard()) return;
    this.#begin(medium.create({
      width: width.valueAsNumber, height: height.valueAsNumber, floors: floors.valueAsNumber,
      hex: grid.selectedIndex === 1, preset: preset.value,
    }), NO_HOME);
  }

  async resize() {
    const [width, height] = this.#sizeInputs();
    if (!await showForm("Resize", "Resize", field("Width", width), field("Height", height))) return;
    const size = { width: width.valueAsNumber, height: height.valueAsNumber };
    this.#work.edit(resized(this.#work.version, size, this.#medium));
  }

  async open() {
    /** @type {{files: string[]}} */
    const { files } = await ask("files");
    /** @type {(() => Promise<Opened>) | undefined} */
    let load;
    /** @type {(source: () => Promise<Opened>, ...face: import("./dom.js").Child[]) => HTMLElement} */
    const choice = (source, ...face) => h("button", {
      onclick: (event) => {
        load = source;
        event.target.closest("dialog").close();
      },
    }, face);
    const examples = (this.#start.level?.examples ?? []).map((draft, i) => (
      choice(async () => ({ ...NO_HOME, draft, warnings: [] }), thumbnail(this.#medium, draft, 150, 100), `Bundled level ${i}`)));
    await showDialog({ title: `Open a ${this.#medium.noun}` },
      h("p", { class: "muted" }, `${files.length ? "In" : "There is none yet in"} ${this.#start.folder ?? "the studio's folder"}`),
      files.length > 0 && h("div", { class: "files" }, files.map((name) => choice(() => ask("open", { name }), name))),
      examples.length > 0 && h("div", { class: "examples" }, examples));
    const opened = await load?.();
    if (!opened?.draft || !await this.#mayDiscard()) return;
    this.#begin(opened.draft, { name: opened.name, stamp: opened.stamp });
    for (const warning of opened.warnings) toast(warning, "warning");
  }

  save() {
    const { name } = this.#work.home;
    return name ? this.#write(name) : this.saveAs();
  }

  async saveAs() {
    const { noun, ending, title } = this.#medium;
    const value = this.#work.home.name ?? `${noun === "level" ? `${title}_new` : "map"}${ending}`;
    const input = h("input", { value, required: true, spellcheck: "false", onfocus: (event) => event.target.select() });
    if (!await showForm(`Save the ${noun}`, "Save", field(`Name, inside ${this.#start.folder ?? "the folder"}`, input))) return;
    const name = input.value.trim();
    await this.#write(/\.\w+$/.test(name) ? name : name + ending);
  }

  /** @param {string} name */
  async #write(name, replace = false) {
    const { draft, home } = this.#work;
    try {
      const known = (name === home.name && home.stamp) || undefined;
      const { stamp } = await ask("save", { name, draft, stamp: known, replace });
      this.#work.saved(draft, { name, stamp });
      toast(`Saved ${name}`);
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 409)) throw error;
      const question = { title: "Replace the file?", confirm: "Replace" };
      if (await showDialog(question, h("p", {}, error.message))) await this.#write(name, true);
    }
  }

  #sizeInputs() {
    const { width, height } = this.#work.draft;
    return [width, height].map((side) => countInput(side, this.#start.max_side));
  }

  async #mayDiscard() {
    return !this.#work.isDirty || showDialog({ title: "Discard your changes?", confirm: "Discard" },
      h("p", {}, `${this.#work.home.name ?? `This ${this.#medium.noun}`} has changes that are not saved.`));
  }

  /**
   * @param {Draft} draft
   * @param {import("./studio-draft.js").Home} home
   */
  #begin(draft, home) {
    const preset = this.#medium instanceof SketchMedium && this.#medium.presetFor(draft);
    this.#work.begin(draft, home);
    if (preset && preset.name !== this.#work.settings.preset) {
      this.#work.configure({ preset: preset.name, objective: preset.objective, aims: {} });
    }
  }
}
