// Drawing drafts: where cells lie, and what is laid over them.
import { h } from "./dom.js";
import { cellAt, placeOf } from "./studio-draft.js";

/** @typedef {import("./studio-draft.js").Draft} Draft */

const HEX_RADIUS = 1 / Math.sqrt(3);
const HEX_ROW = Math.sqrt(3) / 2;

/** A draft's width and height, in cells. Floors lie side by side, a cell apart. @param {Draft} draft */
function extentOf({ width, height, floors, hex }) {
  const floorWidth = width + (hex ? 0.5 : 0) + 1;
  return [floors * floorWidth - 1, hex ? (height - 1) * HEX_ROW + 2 * HEX_RADIUS : height, floorWidth];
}

export class Geometry {
  #draft;
  #floorWidth;

  /**
   * The largest that fits a box, within limits on a cell's side.
   * @param {Draft} draft
   * @param {{width: number, height: number, least?: number, most?: number}} room In pixels.
   */
  constructor(draft, { width, height, least = 1, most = Infinity }) {
    const [across, down, floorWidth] = extentOf(draft);
    this.side = Math.floor(Math.max(least, Math.min(most, width / across, height / down)));
    this.width = Math.ceil(across * this.side);
    this.height = Math.ceil(down * this.side);
    this.#draft = draft;
    this.#floorWidth = floorWidth;
  }

  /** @param {number} cell */
  centre(cell) {
    const { column, row, floor } = placeOf(this.#draft, cell);
    const { hex } = this.#draft;
    const x = floor * this.#floorWidth + column + (hex && row % 2 ? 1 : 0.5);
    return [x * this.side, (hex ? row * HEX_ROW + HEX_RADIUS : row + 0.5) * this.side];
  }

  /**
   * The cell nearest to a point, which may lie outside.
   * @param {number} x
   * @param {number} y
   */
  cellNear(x, y) {
    const { width, height, floors, hex } = this.#draft;
    const clamp = (/** @type {number} */ value, /** @type {number} */ count) => (
      Math.max(0, Math.min(count - 1, Math.floor(value))));
    const floor = clamp((x / this.side + 0.5) / this.#floorWidth, floors);
    const row = clamp(hex ? (y / this.side - HEX_RADIUS) / HEX_ROW + 0.5 : y / this.side, height);
    const column = clamp(x / this.side - floor * this.#floorWidth - (hex && row % 2 ? 0.5 : 0), width);
    return cellAt(this.#draft, { column, row, floor });
  }

  /**
   * Begins a path round the cell.
   * @param {CanvasRenderingContext2D} context
   * @param {number} cell
   */
  trace(context, cell, scale = 1) {
    const [x, y] = this.centre(cell);
    const side = this.side * scale;
    context.beginPath();
    if (!this.#draft.hex) {
      context.rect(x - side / 2, y - side / 2, side, side);
      return;
    }
    for (let corner = 0; corner < 6; corner++) {
      const angle = (corner * Math.PI) / 3;
      context.lineTo(x + side * HEX_RADIUS * Math.sin(angle), y + side * HEX_RADIUS * Math.cos(angle));
    }
    context.closePath();
  }
}

/**
 * Gives a canvas the geometry's size, which is in device pixels, and clears it.
 * @param {HTMLCanvasElement} canvas
 * @param {Geometry} geometry
 */
export function contextFor(canvas, { width, height }) {
  // Setting a size, even the same one, allocates the canvas anew and lays the page out again.
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.clearRect(0, 0, width, height);
  context.lineWidth = 1;
  return context;
}

/**
 * @param {import("./studio-media.js").Medium} medium
 * @param {Draft} draft
 * @param {number} width In CSS pixels.
 * @param {number} height
 */
export function thumbnail(medium, draft, width, height) {
  const scale = Math.max(2, devicePixelRatio);
  const geometry = new Geometry(draft, { width: width * scale, height: height * scale });
  const canvas = h("canvas", { "aria-hidden": "true" });
  medium.draw(contextFor(canvas, geometry), draft, geometry);
  return canvas;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Draft} draft
 * @param {Geometry} geometry
 */
export function drawGrid(context, draft, geometry) {
  context.strokeStyle = "#8082901c";
  context.lineWidth = 1;
  for (let cell = 0; geometry.side >= 14 && cell < draft.cells.length; cell++) {
    geometry.trace(context, cell);
    context.stroke();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Geometry} geometry
 * @param {string} kind
 * @param {(number | boolean)[]} values For each cell.
 */
export function drawOverlay(context, geometry, kind, values) {
  const owners = kind === "owner" ? [...new Set(values)].filter((owner) => Number(owner) >= 0) : [];
  const hues = new Map(owners.map((owner, i) => [owner, (205 + 137.5 * i) % 360]));
  values.forEach((value, cell) => {
    if (kind === "owner" ? !hues.has(value) : !value) return;
    geometry.trace(context, cell);
    if (kind === "owner") context.fillStyle = `hsl(${hues.get(value)} 85% 55% / 0.42)`;
    else if (kind === "explored") context.fillStyle = `hsl(38 100% 52% / ${0.55 * Number(value)})`;
    else context.fillStyle = "hsl(355 85% 52% / 0.4)";
    context.fill();
    if (kind === "unreachable") drawCross(context, geometry, cell);
  });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Geometry} geometry
 * @param {number} cell
 */
function drawCross(context, geometry, cell) {
  const [x, y] = geometry.centre(cell);
  const arm = geometry.side / 9;
  context.beginPath();
  for (const lean of [arm, -arm]) {
    context.moveTo(x - arm, y - lean);
    context.lineTo(x + arm, y + lean);
  }
  Object.assign(context, { strokeStyle: "#fffc", lineWidth: geometry.side / 20 }).stroke();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Geometry} geometry
 * @param {number[]} cells
 */
export function drawLocks(context, geometry, cells) {
  const unit = Math.min(geometry.side / 14, 2.2 * devicePixelRatio);
  for (const cell of cells) {
    geometry.trace(context, cell);
    Object.assign(context, { fillStyle: "#6366f140" }).fill();
    const [x, y] = geometry.centre(cell).map((at) => at + 0.26 * geometry.side);
    context.beginPath();
    context.arc(x, y, 3.4 * unit, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: "#4f46e5" }).fill();
    context.beginPath();
    context.arc(x, y - 0.7 * unit, 1.05 * unit, 0, 2 * Math.PI);
    Object.assign(context, { strokeStyle: "#fff", fillStyle: "#fff", lineWidth: 0.6 * unit }).stroke();
    context.fillRect(x - 1.7 * unit, y - 0.5 * unit, 3.4 * unit, 2.4 * unit);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Geometry} geometry
 * @param {number[][]} links
 */
export function drawLinks(context, geometry, links) {
  const head = Math.max(4, geometry.side / 5);
  Object.assign(context, { strokeStyle: "#c026d3", lineWidth: head / 3, lineCap: "round" });
  for (const [[x0, y0], [x1, y1]] of links.map((link) => link.map((cell) => geometry.centre(cell)))) {
    const angle = Math.atan2(y1 - y0, x1 - x0);
    context.beginPath();
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
    for (const side of [-0.5, 0.5]) {
      context.moveTo(x1, y1);
      context.lineTo(x1 - head * Math.cos(angle + side), y1 - head * Math.sin(angle + side));
    }
    context.stroke();
  }
}

/**
 * A frame that shows on light and dark alike.
 * @param {CanvasRenderingContext2D} context
 * @param {Geometry} geometry
 * @param {number} cell
 * @param {string} colour
 */
export function drawFrame(context, geometry, cell, colour) {
  geometry.trace(context, cell, 0.94);
  Object.assign(context, { strokeStyle: "#000a", lineWidth: 4 * devicePixelRatio }).stroke();
  Object.assign(context, { strokeStyle: colour, lineWidth: 2 * devicePixelRatio }).stroke();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Geometry} geometry
 * @param {Draft} before
 * @param {Draft} after
 */
export function drawChanges(context, geometry, before, after) {
  Object.assign(context, { strokeStyle: "#8b85ff", lineWidth: Math.max(1, geometry.side / 16) });
  after.cells.forEach((value, cell) => {
    if (value === before.cells[cell]) return;
    geometry.trace(context, cell, 0.9);
    context.stroke();
  });
}
