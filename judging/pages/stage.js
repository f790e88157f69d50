// Draws a state, gliding each sprite from where it was a tick ago.
import { newSurface } from "./art.js";
import { Row } from "./engine.js";

/**
 * @typedef {import("./engine.js").Status} StageStatus
 * @typedef {object} Layer
 * @property {number} type
 * @property {Float64Array} rows
 * @property {Float64Array | null} moves Each sprite's last step, x then y; null if none changed.
 * @property {number} stillFor Ticks without a change.
 *
 * @typedef {object} View Where the level is on the canvas, in device pixels.
 * @property {number} left
 * @property {number} top
 * @property {number} cell
 */

/** With cells below this many CSS pixels, play follows the avatar instead of showing it all. */
const SMALLEST_CELL = 9;
const FOLLOWING_CELL = 20;
const LARGEST_CELL = 72;
/** A longer step, in cells, is a teleport. */
const LONGEST_GLIDE = 1.6;
const DEATHS_LOOKED_PAST = 8;
/** The lowest layers are drawn once, as scenery, when they have not changed for so many ticks. */
const TICKS_TO_SETTLE = 30;

/**
 * Sprites have no names, but keep their order, so each is matched with the next one that it could
 * have been: at best one that stood still or kept its course.
 * @param {Layer} before
 * @param {Float64Array} rows
 * @param {number} reach
 */
function findMoves(before, rows, reach) {
  const [oldCount, count] = [before.rows.length / Row.LENGTH, rows.length / Row.LENGTH];
  const moves = new Float64Array(2 * count);
  for (let sprite = 0, next = 0; sprite < count; sprite++) {
    let match = -1;
    for (let old = next; old < Math.min(oldCount, next + DEATHS_LOOKED_PAST); old++) {
      const dx = rows[sprite * Row.LENGTH + Row.X] - before.rows[old * Row.LENGTH + Row.X];
      const dy = rows[sprite * Row.LENGTH + Row.Y] - before.rows[old * Row.LENGTH + Row.Y];
      if (Math.hypot(dx, dy) > reach) continue;
      const steady = dx === before.moves?.[2 * old] && dy === before.moves[2 * old + 1];
      const certain = steady || (dx === 0 && dy === 0) || (old === next && oldCount === count);
      if (certain || match < 0) [match, moves[2 * sprite], moves[2 * sprite + 1]] = [old, dx, dy];
      if (certain) break;
    }
    if (match >= 0) next = match + 1;
  }
  return moves;
}

/**
 * @param {Float64Array} a
 * @param {Float64Array} b
 */
function sameNumbers(a, b) {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/**
 * Centres a level that fits, and otherwise keeps `focus` in the middle as far as the edges allow.
 * @param {number} room
 * @param {number} size
 * @param {number} focus
 */
function placeAlong(room, size, focus) {
  if (size <= room) return Math.floor((room - size) / 2);
  return Math.round(Math.min(0, Math.max(room - size, room / 2 - focus)));
}

export class Stage {
  #art;
  #engine;
  #surface = newSurface(1, 1);
  #scenery = newSurface(1, 1);
  #sceneryKey = "";
  /** @type {Layer[]} */
  #layers = [];
  #avatarMove = [0, 0];

  /**
   * @param {import("./art.js").Art} art
   * @param {import("./engine.js").Engine} engine
   */
  constructor(art, engine) {
    this.#art = art;
    this.#engine = engine;
    this.canvas = this.#surface.canvas;
    this.status = engine.status();
    this.jump();
  }

  /** Takes in a state that does not follow from the last one. */
  jump() {
    this.status = this.#engine.status();
    this.#layers = this.#art.scene.layers.map((type) => (
      { type, rows: this.#engine.sprites(type), moves: null, stillFor: Infinity }));
    this.#avatarMove = [0, 0];
    this.#sceneryKey = "";
  }

  /** Takes in the state one tick on. */
  advance() {
    const before = this.status;
    this.status = this.#engine.status();
    const reach = LONGEST_GLIDE * this.status.block;
    const move = [Row.X, Row.Y].map((axis) => this.status.avatar[axis] - before.avatar[axis]);
    this.#avatarMove = Math.hypot(...move) <= reach ? move : [0, 0];
    for (const layer of this.#layers) {
      const rows = this.#engine.sprites(layer.type);
      layer.moves = sameNumbers(rows, layer.rows) ? null : findMoves(layer, rows, reach);
      layer.stillFor = layer.moves ? 0 : layer.stillFor + 1;
      layer.rows = rows;
      // An avatar that has just changed its form is still the same traveller.
      if (layer.type === this.status.avatarType && rows.length === Row.LENGTH) {
        layer.moves?.set(this.#avatarMove);
      }
    }
  }

  /**
   * @param {number} progress From 0, the tick before, to 1, this one.
   * @param {boolean} following Whether a large level may scroll.
   */
  draw(progress, following) {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight]
      .map((side) => Math.round(side * devicePixelRatio));
    if (width === 0 || height === 0) return;
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
      Object.assign(this.#scenery.canvas, { width, height });
    }
    const lag = 1 - progress;
    const view = this.#view(lag, following);
    const lively = this.#layers.findIndex((layer) => layer.stillFor < TICKS_TO_SETTLE);
    const stillCount = lively < 0 ? this.#layers.length : lively;
    this.#refreshScenery(view, stillCount);

    this.#surface.clearRect(0, 0, width, height);
    this.#surface.drawImage(this.#scenery.canvas, 0, 0);
    this.#drawLayers(this.#surface, this.#layers.slice(stillCount), view, lag);
  }

  /** Rings the avatar, so that the player finds it before the game moves. */
  markAvatar(/** @type {boolean} */ following) {
    const { avatar, block, avatarType } = this.status;
    if (!this.#art.scene.layers.includes(avatarType)) return;
    const { left, top, cell } = this.#view(0, following);
    const surface = this.#surface;
    const x = left + ((avatar[Row.X] + avatar[Row.WIDTH] / 2) * cell) / block;
    const y = top + ((avatar[Row.Y] + avatar[Row.HEIGHT] / 2) * cell) / block;
    surface.beginPath();
    surface.arc(x, y, Math.max(0.8 * cell, 9 * devicePixelRatio), 0, 2 * Math.PI);
    Object.assign(surface, { strokeStyle: "#0008", lineWidth: 4 * devicePixelRatio }).stroke();
    Object.assign(surface, { strokeStyle: "#fff", lineWidth: 2 * devicePixelRatio }).stroke();
  }

  /**
   * @param {number} lag
   * @param {boolean} following
   * @returns {View}
   */
  #view(lag, following) {
    const { columns, rows, block, avatar } = this.status;
    const { width, height } = this.canvas;
    let cell = Math.min(width / columns, height / rows, LARGEST_CELL * devicePixelRatio);
    if (following && cell < SMALLEST_CELL * devicePixelRatio) {
      cell = FOLLOWING_CELL * devicePixelRatio;
    }
    const [x, y] = [Row.X, Row.Y].map((axis) => (
      ((avatar[axis] - lag * this.#avatarMove[axis]) / block + 0.5) * cell));
    return {
      left: placeAlong(width, columns * cell, x), top: placeAlong(height, rows * cell, y), cell,
    };
  }

  /**
   * @param {View} view
   * @param {number} count
   */
  #refreshScenery(view, count) {
    const { width, height } = this.canvas;
    const key = [view.left, view.top, view.cell, width, height, count].join();
    if (key === this.#sceneryKey) return;
    this.#sceneryKey = key;
    this.#scenery.clearRect(0, 0, width, height);
    this.#scenery.fillStyle = this.#art.scene.atlas.backdrop;
    this.#scenery.fillRect(...this.#bounds(view));
    this.#drawLayers(this.#scenery, this.#layers.slice(0, count), view, 0);
  }

  /**
   * @param {View} view
   * @returns {[number, number, number, number]}
   */
  #bounds({ left, top, cell }) {
    return [left, top, Math.round(this.status.columns * cell), Math.round(this.status.rows * cell)];
  }

  /**
   * @param {CanvasRenderingContext2D} surface
   * @param {Layer[]} layers
   * @param {View} view
   * @param {number} lag
   */
  #drawLayers(surface, layers, view, lag) {
    const scale = view.cell / this.status.block;
    surface.save();
    surface.beginPath();
    surface.rect(...this.#bounds(view));
    surface.clip();
    for (const { type, rows, moves } of layers.filter((layer) => layer.rows.length > 0)) {
      const tile = this.#art.tile(type, Math.ceil(view.cell));
      const look = this.#art.scene.types[type];
      for (let at = 0, move = 0; at < rows.length; at += Row.LENGTH, move += 2) {
        const x = (rows[at + Row.X] - (moves ? lag * moves[move] : 0)) * scale + view.left;
        const y = (rows[at + Row.Y] - (moves ? lag * moves[move + 1] : 0)) * scale + view.top;
        // Rounding both edges leaves no seams between neighbours.
        const [left, top] = [Math.round(x), Math.round(y)];
        const width = Math.round(x + rows[at + Row.WIDTH] * scale) - left;
        const height = Math.round(y + rows[at + Row.HEIGHT] * scale) - top;
        if (left + width < 0 || top + height < 0) continue;
        if (left > this.canvas.width || top > this.canvas.height) continue;
        if (look.turning === "never" && !look.pointer && rows[at + Row.HEALTH] <= 0) {
          surface.drawImage(tile, left, top, width, height);
        } else {
          surface.translate(left + width / 2, top + height / 2);
          drawSprite(surface, tile, look, rows.subarray(at, at + Row.LENGTH), width, height);
          surface.resetTransform();
        }
      }
    }
    surface.restore();
  }
}

/**
 * Around the origin.
 * @param {CanvasRenderingContext2D} surface
 * @param {HTMLCanvasElement} tile
 * @param {import("./art.js").SceneType} look
 * @param {Float64Array} row
 * @param {number} width
 * @param {number} height
 */
function drawSprite(surface, tile, look, row, width, height) {
  const facing = Math.atan2(row[Row.FACING_Y], row[Row.FACING_X]);
  surface.save();
  if (look.turning === "mirror" && row[Row.FACING_X] < 0) surface.scale(-1, 1);
  if (look.turning === "facing") surface.rotate(facing);
  if (look.turning === "rotation") surface.rotate(row[Row.ROTATION]);
  surface.drawImage(tile, -width / 2, -height / 2, width, height);
  surface.restore();

  if (row[Row.HEALTH] > 0 && row[Row.MAX_HEALTH] > 0) {
    const share = Math.min(1, row[Row.HEALTH] / row[Row.MAX_HEALTH]);
    surface.fillStyle = "#000b";
    surface.fillRect(-0.45 * width, -height / 2, 0.9 * width, height / 9);
    surface.fillStyle = share > 1 / 3 ? "#5fe08a" : "#ff6b5e";
    surface.fillRect(-0.45 * width, -height / 2, 0.9 * width * share, height / 9);
  }
  if (look.pointer && (row[Row.FACING_X] !== 0 || row[Row.FACING_Y] !== 0)) {
    surface.rotate(facing);
    surface.beginPath();
    surface.moveTo(0.68 * width, 0);
    surface.lineTo(0.48 * width, -0.15 * width);
    surface.lineTo(0.48 * width, 0.15 * width);
    surface.closePath();
    Object.assign(surface, { strokeStyle: "#000", lineWidth: width / 14 }).stroke();
    Object.assign(surface, { fillStyle: "#fff" }).fill();
  }
}
