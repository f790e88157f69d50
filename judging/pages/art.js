// A game's pictures, cut from the atlas in its scene.

/**
 * What judging/site/scene.h packs for a game.
 * @typedef {object} Scene
 * @property {string} name
 * @property {string} text The game's source.
 * @property {{image: string, columns: number, tile: number, backdrop: string}} atlas
 * @property {SceneType[]} types By number.
 * @property {number[]} layers The types to draw, bottom to top.
 * @property {boolean} pulse A held key does not repeat.
 * @property {number} time_limit In ticks.
 * @property {Briefing} briefing
 *
 * @typedef {object} SceneType
 * @property {string} name
 * @property {"never" | "mirror" | "facing" | "rotation"} turning
 * @property {boolean} pointer Mark the side that it faces.
 * @property {number} limit The most that can be held of it.
 * @property {boolean} [hops] An avatar that moves by whole cells.
 * @property {boolean} [jumps] An avatar that jumps from the ground.
 * @property {number} [cooldown] Ticks between an avatar's moves.
 *
 * @typedef {object} Briefing
 * @property {string} goal
 * @property {{actions: number[], words: string}[]} controls
 * @property {string} [controls_text] The organiser's own words.
 * @property {{type: number, name: string, words: string}[]} legend
 */

/**
 * @param {number} width
 * @param {number} height
 */
export function newSurface(width, height) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

export class Art {
  #image;
  /** @type {Map<string, HTMLCanvasElement>} */
  #tiles = new Map();

  /** @param {Scene} scene */
  static async load(scene) {
    const image = new Image();
    image.src = scene.atlas.image;
    await image.decode();
    return new Art(scene, image);
  }

  /**
   * @param {Scene} scene
   * @param {HTMLImageElement} image
   */
  constructor(scene, image) {
    this.scene = scene;
    this.#image = image;
  }

  /**
   * A type's picture, `size` pixels a side, for drawing from.
   * @param {number} type
   * @param {number} size
   */
  tile(type, size) {
    const key = `${type} ${size}`;
    let tile = this.#tiles.get(key);
    if (!tile) {
      if (this.#tiles.size > 4 * this.scene.types.length) this.#tiles.clear();
      this.#tiles.set(key, (tile = this.#cut(type, size)));
    }
    return tile;
  }

  /**
   * A type's picture as an element of the page. The words beside it name it.
   * @param {number} type
   */
  picture(type) {
    const canvas = this.#cut(type, 96);
    canvas.className = "sprite";
    canvas.style.backgroundColor = this.scene.atlas.backdrop;
    canvas.setAttribute("aria-hidden", "true");
    return canvas;
  }

  /**
   * Enlarging by a whole factor, then smoothing down, keeps pixel art both sharp and even.
   * @param {number} type
   * @param {number} size
   */
  #cut(type, size) {
    const { tile, columns } = this.scene.atlas;
    const side = tile * Math.ceil(size / tile);
    const large = newSurface(side, side);
    large.imageSmoothingEnabled = false;
    const [x, y] = [(type % columns) * tile, Math.floor(type / columns) * tile];
    large.drawImage(this.#image, x, y, tile, tile, 0, 0, side, side);
    if (side === size) return large.canvas;
    const fitted = newSurface(size, size);
    fitted.imageSmoothingQuality = "high";
    fitted.drawImage(large.canvas, 0, 0, size, size);
    return fitted.canvas;
  }
}
