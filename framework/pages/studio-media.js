// The two things that the studio edits, behind one interface: levels of a game, and sketches.
import { Art } from "./art.js";
import { cellAt, isOnBorder } from "./studio-draft.js";

/**
 * @typedef {import("./studio-draft.js").Draft} Draft
 * @typedef {import("./studio-draft.js").Work} Work
 * @typedef {{name: string, legend: string, tiles: string, objective: string, width: number,
 *   height: number}} Preset
 * @typedef {{colours: Record<string, string>, presets: Preset[]}} SketchKit
 * @typedef {{number: number, name: string, words: string, avatar: boolean, ground: boolean,
 *   width: number, height: number}} SpriteType
 * @typedef {{cell: string, label: string, hint: string}} Brush
 * @typedef {{width: number, height: number, floors?: number, hex?: boolean, preset?: string}} Plan
 * @typedef {import("./studio-view.js").Geometry} Geometry
 * @typedef {LevelMedium | SketchMedium} Medium
 *
 * @typedef {object} LevelKit
 * @property {import("./art.js").Scene} scene
 * @property {string} palette An atlas in which invisible sprites show, and each faces its own way.
 * @property {SpriteType[]} types Bottom to top.
 * @property {{character: string, cell: string}[]} mapping
 * @property {Draft[]} examples
 * @property {string} objective
 * @property {string | null} ground
 * @property {string | null} wall
 * @property {string | null} avatar
 */

/**
 * @param {Plan} plan
 * @param {string} blank
 * @returns {Draft}
 */
export function filled({ width, height, floors = 1, hex = false }, blank) {
  const cells = Array(width * height * floors).fill(blank);
  return { width, height, floors, hex, stairs: floors > 1 ? "S" : "", links: [], cells };
}

export class LevelMedium {
  noun = "level";
  ending = ".txt";
  #art;
  #types;

  /** @param {LevelKit} kit */
  static async load(kit) {
    const atlas = { ...kit.scene.atlas, image: kit.palette };
    return new LevelMedium(kit, await Art.load({ ...kit.scene, atlas }));
  }

  /**
   * @param {LevelKit} kit
   * @param {Art} art
   */
  constructor(kit, art) {
    this.kit = kit;
    this.title = kit.scene.name;
    this.#art = art;
    this.#types = new Map(kit.types.map((type) => [type.name, type]));
    this.blank = kit.ground ?? "";
    this.wall = kit.wall && this.#plainestWith(kit.wall);
  }

  /** @param {Plan} plan */
  create(plan) {
    const draft = filled(plan, this.blank);
    draft.cells = draft.cells.map((blank, cell) => (isOnBorder(draft, cell) && this.wall) || blank);
    const place = { column: Math.min(2, plan.width - 1), row: plan.height >> 1, floor: 0 };
    if (this.kit.avatar) draft.cells[cellAt(draft, place)] = this.#plainestWith(this.kit.avatar);
    return draft;
  }

  /** The game's own characters, and whatever else the level holds. @param {Work} work */
  brushes(work) {
    const mapped = this.kit.mapping.map(({ cell }) => cell);
    const rank = (/** @type {string} */ cell) => (
      [cell === this.blank, cell === this.wall, this.isAvatar(cell), true].indexOf(true));
    const cells = [...new Set([this.blank, ...mapped, ...work.draft.cells])];
    const labels = cells.map((cell) => this.describe(cell));
    return cells.map((cell, i) => ({
      cell,
      label: labels.indexOf(labels[i]) === i ? labels[i] : cell.split(" ").join(" + "),
      hint: this.#mainTypes(cell).map(({ name, words }) => (words ? `${name}: ${words}` : name)).join("\n"),
    })).sort((a, b) => rank(a.cell) - rank(b.cell) || a.label.localeCompare(b.label));
  }

  /** @param {string} cell */
  describe(cell) {
    return this.#mainTypes(cell).map(({ name }) => name).join(" + ") || "empty";
  }

  /** @param {string} cell */
  isAvatar(cell) {
    return this.#typesIn(cell).some((type) => type.avatar);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Draft} draft
   * @param {Geometry} geometry
   * @param {() => void} [overlay] Draws over the ground, and under all else.
   */
  draw(context, draft, geometry, overlay) {
    const { side } = geometry;
    context.fillStyle = this.kit.scene.atlas.backdrop;
    context.fillRect(0, 0, geometry.width, geometry.height);
    context.imageSmoothingEnabled = false;
    const stacks = new Map([...new Set(draft.cells)].map((cell) => [cell, this.#typesIn(cell)]));
    const present = new Set([...stacks.values()].flat());
    const drawAll = (/** @type {SpriteType} */ type) => {
      const tile = this.#art.tile(type.number, side);
      // A lone cell is a swatch of the palette, which a large sprite must fit.
      const [width, height] = draft.cells.length > 1 ? [type.width, type.height] : [1, 1];
      draft.cells.forEach((value, cell) => {
        if (!stacks.get(value)?.includes(type)) return;
        const [x, y] = geometry.centre(cell);
        context.drawImage(tile, x - side / 2, y - side / 2, side * width, side * height);
      });
    };
    const types = this.kit.types.filter((type) => present.has(type));
    types.filter((type) => type.ground).forEach(drawAll);
    overlay?.();
    types.filter((type) => !type.ground).forEach(drawAll);
  }

  /** @param {string} cell */
  #typesIn(cell) {
    return cell.split(" ").flatMap((name) => this.#types.get(name) ?? []);
  }

  /** @param {string} cell */
  #mainTypes(cell) {
    const types = this.#typesIn(cell);
    return types.every((type) => type.ground) ? types : types.filter((type) => !type.ground);
  }

  /** The game's simplest cell that holds the sprite, on the ground if there is one. @param {string} name */
  #plainestWith(name) {
    const cost = (/** @type {string[]} */ names) => names.length - 1.5 * Number(names.includes(this.blank));
    const [best] = this.kit.mapping.map(({ cell }) => cell.split(" "))
      .filter((names) => names.includes(name)).sort((a, b) => cost(a) - cost(b));
    return best?.join(" ") ?? `${this.blank} ${name}`.trim();
  }
}

/** @type {Record<string, string>} */
const PLAIN_TILES = { ".": "empty", "#": "wall", "~": "open air", "-": "outside" };

export class SketchMedium {
  noun = "sketch";
  title = "";
  ending = ".sketch";
  blank = ".";
  wall = "#";
  /** What the preset calls its letters. @type {Record<string, string>} */
  #names = {};

  /** @param {SketchKit} kit */
  constructor(kit) {
    this.kit = kit;
  }

  /** The preset with most of the draft's letters. @param {Draft} draft */
  presetFor(draft) {
    const cells = new Set(draft.cells);
    const fit = (/** @type {Preset} */ preset) => [...preset.tiles].filter((c) => /[A-Z]/.test(c) && cells.has(c)).length;
    return this.kit.presets.reduce((best, preset) => (fit(preset) > fit(best) ? preset : best));
  }

  /** An open map with the fewest special tiles that the preset allows. @param {Plan} plan */
  create(plan) {
    const draft = filled(plan, this.blank);
    const preset = this.kit.presets.find(({ name }) => name === plan.preset) ?? this.kit.presets[0];
    [...preset.tiles.matchAll(/([A-Z])=(\d+)/g)].forEach(([, letter, count], ring) => {
      for (let i = 0; i < Number(count); i++) {
        const angle = 2 * Math.PI * (i / Number(count) + 0.625 + ring / 8);
        const along = (/** @type {number} */ cells, /** @type {number} */ part) => (
          Math.round(((cells - 1) * (1 + (1 - 0.25 * ring) * part)) / 2));
        const [column, row] = [along(plan.width, Math.cos(angle)), along(plan.height, Math.sin(angle))];
        draft.cells[cellAt(draft, { column, row, floor: i % draft.floors })] = letter;
      }
    });
    for (let floor = 0; draft.floors > 1 && floor < draft.floors; floor++) {
      draft.cells[cellAt(draft, { column: plan.width >> 1, row: plan.height >> 1, floor })] = draft.stairs;
    }
    return draft;
  }

  /** The preset's letters, and any others in the objective or the sketch. @param {Work} work */
  brushes({ draft, settings }) {
    const legend = this.kit.presets.find(({ name }) => name === settings.preset)?.legend ?? "";
    this.#names = Object.fromEntries([
      ...[...draft.stairs].map((letter) => [letter, "stairs"]),
      ...[...legend.matchAll(/([A-Z]) ([^,]+)/g)].map(([, letter, name]) => [letter, name]),
    ]);
    const cells = new Set([".", "#", ...(draft.floors > 1 ? "~" : ""), ...Object.keys(this.#names),
      ...(settings.objective.match(/[A-Z]/g) ?? []), ...draft.cells]);
    return [...cells].map((cell) => ({ cell, label: this.describe(cell), hint: "" }));
  }

  /** @param {string} cell */
  describe(cell) {
    return PLAIN_TILES[cell] ?? this.#names[cell] ?? `set ${cell}`;
  }

  isAvatar() {
    return false;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Draft} draft
   * @param {Geometry} geometry
   * @param {() => void} [overlay] Draws over the ground, and under all else.
   */
  draw(context, draft, geometry, overlay) {
    const { colours } = this.kit;
    draft.cells.forEach((value, cell) => {
      if (value === "-") return;
      context.fillStyle = context.strokeStyle = colours[value in PLAIN_TILES ? value : "."];
      geometry.trace(context, cell);
      context.fill();
      if (draft.hex) context.stroke(); // Or seams show between the tiles.
    });
    overlay?.();
    const radius = Math.max(0.38 * geometry.side, Math.min(geometry.width, geometry.height) / 55);
    context.font = `700 ${1.1 * radius}px system-ui, sans-serif`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    draft.cells.forEach((value, cell) => {
      if (value in PLAIN_TILES) return;
      const [x, y] = geometry.centre(cell);
      context.fillStyle = colours[value];
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
      context.fillStyle = "#fff";
      if (radius >= 6) context.fillText(value, x, y + radius / 14);
    });
  }
}
