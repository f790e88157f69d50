// The VGDL engine, compiled to WebAssembly from the same sources as the native one.

/** The numbers of vgdl_action. */
export const Action = { NIL: 0, UP: 1, LEFT: 2, DOWN: 3, RIGHT: 4, USE: 5 };

/** Where each number of a sprite is in its row, and the row's length. */
export const Row = {
  X: 0, Y: 1, WIDTH: 2, HEIGHT: 3, FACING_X: 4, FACING_Y: 5, ROTATION: 6, HEALTH: 7, MAX_HEALTH: 8,
  LENGTH: 9,
};

/**
 * @typedef {"open" | "win" | "lose"} Outcome
 * @typedef {object} Status
 * @property {number} columns
 * @property {number} rows
 * @property {number} block Pixels along a cell's side.
 * @property {number} ticks How many have run.
 * @property {Outcome} outcome
 * @property {number} score
 * @property {number} actions Bit n is set if action n is legal.
 * @property {number} avatarType
 * @property {boolean} avatarAlive
 * @property {Float64Array} avatar Its row.
 *
 * @typedef {string | BufferSource | WebAssembly.Module} EngineSource A URL, bytes or a module.
 */

/** @type {Outcome[]} */
const OUTCOMES = ["open", "win", "lose"];
const STATUS_LENGTH = 9;
const WASI_NOT_SUPPORTED = 52;

/** @param {EngineSource} source */
export async function compileEngine(source) {
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source !== "string") return WebAssembly.compile(source);
  const response = await fetch(source);
  if (!response.ok) throw new Error(`The game engine could not be loaded (${response.status}).`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** One level of one game, and a state of it. Methods throw the engine's own messages. */
export class Engine {
  #calls;
  #memory;
  #session;

  /** @param {EngineSource} source */
  static async create(source) {
    const module = await compileEngine(source);
    // The C library links in a few file functions, which the engine never calls.
    const stubs = WebAssembly.Module.imports(module).map((i) => [i.name, () => WASI_NOT_SUPPORTED]);
    const imports = { wasi_snapshot_preview1: Object.fromEntries(stubs) };
    return new Engine(await WebAssembly.instantiate(module, imports));
  }

  /** @param {WebAssembly.Instance} instance */
  constructor({ exports }) {
    this.#calls = /** @type {Record<string, (...values: number[]) => number>} */ (exports);
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.#calls._initialize();
    this.#session = this.#calls.open();
  }

  /**
   * @param {string | Uint8Array} game
   * @param {string | Uint8Array} level
   */
  load(game, level) {
    this.#callWithFiles("load", game, level);
  }

  /** @param {number} seed */
  reset(seed) {
    this.#call("reset", seed);
  }

  /** @param {number} action */
  step(action) {
    this.#call("step", action);
  }

  /** @returns {Status} */
  status() {
    const numbers = this.#numbers(this.#call("status"), STATUS_LENGTH + Row.LENGTH);
    const [columns, rows, block, tick, outcome, score, actions, avatarType, alive] = numbers;
    return {
      columns, rows, block, score, actions, avatarType,
      ticks: tick + 1,
      outcome: OUTCOMES[outcome],
      avatarAlive: alive !== 0,
      avatar: numbers.subarray(STATUS_LENGTH),
    };
  }

  /** @param {number} type */
  resource(type) {
    return this.#calls.resource(this.#session, type);
  }

  /**
   * A row for each living sprite of the type, oldest first.
   * @param {number} type
   */
  sprites(type) {
    const count = this.#calls.count(this.#session, type);
    return this.#numbers(this.#call("sprites", type), count * Row.LENGTH);
  }

  /**
   * What `gvg replay --trace` prints.
   * @param {string | Uint8Array} log
   */
  trace(log) {
    const address = this.#callWithFiles("trace", log);
    const text = this.#text(address);
    this.#calls.release(address);
    return text;
  }

  /**
   * @param {string} name
   * @param {number[]} values
   */
  #call(name, ...values) {
    const result = this.#calls[name](this.#session, ...values) >>> 0;
    if (result === 0) throw new Error(this.#text(this.#calls.error(this.#session)));
    return result;
  }

  /**
   * @param {string} name
   * @param {(string | Uint8Array)[]} files
   */
  #callWithFiles(name, ...files) {
    const spans = files.map((file) => {
      const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
      const address = this.#calls.allocate(bytes.length + 1) >>> 0;
      if (address === 0) throw new Error("out of memory");
      new Uint8Array(this.#memory.buffer).set(bytes, address);
      return [address, bytes.length];
    });
    try {
      return this.#call(name, ...spans.flat());
    } finally {
      for (const [address] of spans) this.#calls.release(address);
    }
  }

  /**
   * @param {number} address
   * @param {number} count
   */
  #numbers(address, count) {
    return new Float64Array(this.#memory.buffer, address, count).slice();
  }

  /** @param {number} address */
  #text(address) {
    const bytes = new Uint8Array(this.#memory.buffer, address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }
}
