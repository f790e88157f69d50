// A map being edited, and its history. Drafts never change: an edit makes a new one.

/**
 * @typedef {object} Draft
 * @property {number} width
 * @property {number} height
 * @property {number} floors
 * @property {boolean} hex
 * @property {string} stairs The letters of tiles that join floors.
 * @property {number[][]} links One-way steps, as pairs of cell numbers.
 * @property {string[]} cells Row by row: a sketch's characters, or sprites' names between spaces.
 *
 * @typedef {object} Version
 * @property {Draft} draft
 * @property {number[]} locked The cells that suggestions must keep.
 *
 * @typedef {object} Settings
 * @property {string} objective
 * @property {number} threshold
 * @property {Record<string, number>} aims By term: 1 for more, -1 for less, 0 for either.
 * @property {number} caution How near suggestions stay to the draft.
 * @property {string} overlay
 * @property {string} preset
 *
 * @typedef {object} Home The file that the work belongs in.
 * @property {string | null} name
 * @property {string | null} stamp The server's mark of the file as it was last read or written.
 */

const MOST_UNDOS = 200;
/** Of the history, as many cells as fit comfortably in a browser's storage outlive a reload. */
const MOST_STORED_CELLS = 60_000;

/**
 * @param {Draft} draft
 * @param {number} cell
 */
export function placeOf({ width, height }, cell) {
  const line = Math.floor(cell / width);
  return { column: cell % width, row: line % height, floor: Math.floor(line / height) };
}

/**
 * @param {Draft} draft
 * @param {{column: number, row: number, floor: number}} place
 */
export function cellAt({ width, height }, { column, row, floor }) {
  return (floor * height + row) * width + column;
}

/**
 * The cells along a straight line, so that a quick stroke leaves no gaps.
 * @param {Draft} draft
 * @param {number} from
 * @param {number} to
 */
export function lineBetween(draft, from, to) {
  const [a, b] = [placeOf(draft, from), placeOf(draft, to)];
  const steps = Math.max(Math.abs(b.column - a.column), Math.abs(b.row - a.row));
  if (steps === 0 || a.floor !== b.floor) return [to];
  return Array.from({ length: steps + 1 }, (_, step) => cellAt(draft, {
    column: Math.round(a.column + ((b.column - a.column) * step) / steps),
    row: Math.round(a.row + ((b.row - a.row) * step) / steps),
    floor: a.floor,
  }));
}

/**
 * @param {Draft} draft
 * @param {number} from
 * @param {number} to
 */
export function boxBetween(draft, from, to) {
  const [a, b] = [placeOf(draft, from), placeOf(draft, to)];
  const cells = [];
  for (let row = Math.min(a.row, b.row); row <= Math.max(a.row, b.row); row++) {
    for (let column = Math.min(a.column, b.column); column <= Math.max(a.column, b.column); column++) {
      cells.push(cellAt(draft, { column, row, floor: a.floor }));
    }
  }
  return cells;
}

/**
 * The cells like this one that it is joined to.
 * @param {Draft} draft
 * @param {number} start
 */
export function regionOf(draft, start) {
  const region = new Set([start]);
  for (const cell of region) {
    const { column, row, floor } = placeOf(draft, cell);
    const lean = row % 2 ? 1 : -1;
    const steps = [[1, 0], [-1, 0], [0, 1], [0, -1], ...(draft.hex ? [[lean, 1], [lean, -1]] : [])];
    for (const [x, y] of steps.map(([dx, dy]) => [column + dx, row + dy])) {
      const next = cellAt(draft, { column: x, row: y, floor });
      const isInside = x >= 0 && y >= 0 && x < draft.width && y < draft.height;
      if (isInside && draft.cells[next] === draft.cells[start]) region.add(next);
    }
  }
  return [...region];
}

/**
 * @param {Draft} draft
 * @param {number} cell
 */
export function isOnBorder(draft, cell) {
  const { column, row } = placeOf(draft, cell);
  return column === 0 || row === 0 || column === draft.width - 1 || row === draft.height - 1;
}

/**
 * Cuts or extends the right and the bottom. A border that is mostly wall moves with the edge.
 * @param {Version} version
 * @param {{width: number, height: number}} size
 * @param {{blank: string, wall: string | null}} fill
 * @returns {Version}
 */
export function resized({ draft, locked }, size, { blank, wall }) {
  const border = draft.cells.filter((_, cell) => isOnBorder(draft, cell));
  const isWalled = border.filter((cell) => cell === wall).length > 0.75 * border.length;
  const cells = Array(size.width * size.height * draft.floors).fill(blank);
  const next = { ...draft, ...size, cells };
  /** Where a column or row goes; -1 if it is cut. @type {(at: number, old: number, now: number) => number} */
  const shift = (at, old, now) => {
    if (isWalled && at === old - 1) return now - 1;
    return at < now - Number(isWalled) ? at : -1;
  };
  const moved = (/** @type {number} */ cell) => {
    const place = placeOf(draft, cell);
    const column = shift(place.column, draft.width, size.width);
    const row = shift(place.row, draft.height, size.height);
    return column < 0 || row < 0 ? -1 : cellAt(next, { column, row, floor: place.floor });
  };
  if (isWalled) cells.forEach((_, cell) => isOnBorder(next, cell) && (cells[cell] = wall));
  draft.cells.forEach((value, cell) => moved(cell) >= 0 && (cells[moved(cell)] = value));
  next.links = draft.links.map((link) => link.map(moved)).filter((link) => !link.includes(-1));
  return { draft: next, locked: locked.map(moved).filter((cell) => cell >= 0) };
}

/**
 * @param {Draft} a
 * @param {Draft} b
 */
export function isSame(a, b) {
  const frame = (/** @type {Draft} */ { width, height, floors, hex, stairs, links }) => (
    JSON.stringify([width, height, floors, hex, stairs, links]));
  return a === b || (frame(a) === frame(b) && a.cells.every((cell, i) => cell === b.cells[i]));
}

/** The work in hand. It sends "change" after anything about it has changed. */
export class Work extends EventTarget {
  /** @type {Version[]} */
  #past = [];
  /** @type {Version[]} */
  #future = [];
  /** What is on disk, or what a new map began as. */
  #clean;

  /**
   * @param {Draft} draft
   * @param {Home} home
   * @param {Settings} settings
   */
  constructor(draft, home, settings) {
    super();
    /** @type {Version} */
    this.version = { draft, locked: [] };
    this.home = home;
    this.settings = settings;
    this.#clean = draft;
  }

  /** @param {ReturnType<Work["toJSON"]>} stored */
  static restore({ version, past, clean, home, settings }) {
    const work = new Work(clean, home, settings);
    work.version = version;
    work.#past = past;
    return work;
  }

  toJSON() {
    const kept = Math.floor(MOST_STORED_CELLS / this.draft.cells.length);
    const { version, home, settings } = this;
    return { version, past: kept ? this.#past.slice(-kept) : [], clean: this.#clean, home, settings };
  }

  get draft() {
    return this.version.draft;
  }

  get isDirty() {
    return !isSame(this.draft, this.#clean);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * @param {Partial<Version>} changes
   * @param {boolean} continues It belongs to the same stroke as the last edit, and is undone with it.
   */
  edit(changes, continues = false) {
    if (!continues) this.#past = [...this.#past.slice(1 - MOST_UNDOS), this.version];
    this.#future = [];
    this.version = { ...this.version, ...changes };
    this.#announce();
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /** @param {Partial<Settings>} changes */
  configure(changes) {
    this.settings = { ...this.settings, ...changes };
    this.#announce();
  }

  /**
   * Starts on another map.
   * @param {Draft} draft
   * @param {Home} home
   */
  begin(draft, home) {
    [this.#past, this.#future] = [[], []];
    this.version = { draft, locked: [] };
    this.saved(draft, home);
  }

  /**
   * @param {Draft} draft
   * @param {Home} home
   */
  saved(draft, home) {
    this.#clean = draft;
    this.home = home;
    this.#announce();
  }

  /**
   * @param {Version[]} from
   * @param {Version[]} to
   */
  #step(from, to) {
    const version = from.pop();
    if (!version) return;
    to.push(this.version);
    this.version = version;
    this.#announce();
  }

  #announce() {
    this.dispatchEvent(new Event("change"));
  }
}
