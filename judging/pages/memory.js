// What a judge's browser keeps, so that a reload or a lost connection loses nothing.
import { ApiError, call } from "./api.js";

const ANSWER_SECONDS = 20;
const LONGEST_WAIT_MS = 5000;

/** JSON values in localStorage, or just in this page where that is forbidden or full. */
export class Memory {
  #prefix;
  /** @type {Map<string, string>} */
  #unsaved = new Map();
  #isWiped = false;

  /** @param {string} prefix */
  constructor(prefix) {
    this.#prefix = `${prefix} `;
  }

  /**
   * @param {string} key
   * @returns {any}
   */
  get(key) {
    try {
      return JSON.parse(this.#unsaved.get(key) ?? localStorage.getItem(this.#prefix + key) ?? "null");
    } catch {
      return null;
    }
  }

  /**
   * @param {string} key
   * @param {unknown} value
   */
  set(key, value) {
    if (this.#isWiped) return;
    try {
      if (value === null) localStorage.removeItem(this.#prefix + key);
      else localStorage.setItem(this.#prefix + key, JSON.stringify(value));
      this.#unsaved.delete(key);
    } catch {
      this.#unsaved.set(key, JSON.stringify(value));
    }
  }

  /** Forgets these keys, and keeps nothing from then on. @param {string[]} keys */
  wipe(keys) {
    for (const key of keys) this.set(key, null);
    this.#isWiped = true;
  }
}

/**
 * A line to the server that never gives up. Posts wait in the memory, in order, until they are
 * answered; the server counts a repeated one once.
 */
export class Courier {
  /** @type {string | undefined} */
  token;
  /** @type {Memory | undefined} */
  memory;
  #listener;
  #delivery = Promise.resolve();

  /** @param {{offline: (isOffline: boolean) => void, refused: (error: ApiError) => void}} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  /**
   * Tries until the server answers or refuses.
   * @param {string} path
   * @param {unknown} [body]
   */
  async ask(path, body) {
    for (let wait = 250; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
      try {
        const answer = await call(path, { token: this.token, body, seconds: ANSWER_SECONDS });
        this.#listener.offline(false);
        return answer;
      } catch (error) {
        const isPassing = error instanceof ApiError && error.isPassing;
        this.#listener.offline(isPassing);
        if (!isPassing) throw error;
        await new Promise((resolve) => setTimeout(resolve, wait));
      }
    }
  }

  /**
   * Resolves to whether the server accepted everything that was waiting.
   * @param {string} path
   * @param {unknown} body
   */
  post(path, body) {
    this.memory?.set("outbox", [...this.#outbox(), { path, body }]);
    return this.flush();
  }

  flush() {
    const delivered = this.#delivery.then(() => this.#deliver());
    this.#delivery = delivered.then(() => {});
    return delivered;
  }

  /** @returns {unknown[]} */
  #outbox() {
    return this.memory?.get("outbox") ?? [];
  }

  async #deliver() {
    let accepted = true;
    for (let [item] = this.#outbox(); item; [item] = this.#outbox()) {
      const { path, body } = /** @type {{path: string, body: unknown}} */ (item);
      await this.ask(path, body).catch((error) => {
        accepted = false;
        this.#listener.refused(error);
      });
      // Another tab may have changed the list meanwhile.
      const sent = JSON.stringify(item);
      this.memory?.set("outbox", this.#outbox().filter((other) => JSON.stringify(other) !== sent));
    }
    return accepted;
  }
}
