// Turns keys and touches into one action a tick, without losing a press.
import { h, icon } from "./dom.js";
import { Action } from "./engine.js";

/** By physical position, so WASD keeps its shape on any keyboard. @type {Record<string, number>} */
export const KEY_ACTIONS = {
  ArrowUp: Action.UP, ArrowLeft: Action.LEFT, ArrowDown: Action.DOWN, ArrowRight: Action.RIGHT,
  KeyW: Action.UP, KeyA: Action.LEFT, KeyS: Action.DOWN, KeyD: Action.RIGHT, Space: Action.USE,
};

/** A tap lasts a tick or two, and should still make one step. */
const TICKS_BEFORE_REPEAT = 3;

export class Input {
  /** Presses that no tick has taken yet. @type {number[]} */
  #queue = [];
  /** By key or finger, oldest first. @type {Map<string, {action: number, ticks: number}>} */
  #held = new Map();
  #last = Action.NIL;
  #wasPress = false;
  #retries = 0;

  /**
   * @param {string} source
   * @param {number} action
   */
  press(source, action) {
    if (this.#held.get(source)?.action === action) return;
    this.#held.delete(source);
    this.#held.set(source, { action, ticks: 0 });
    this.#queue.push(action);
  }

  /** @param {string} source */
  release(source) {
    this.#held.delete(source);
  }

  clear() {
    this.#queue = [];
    this.#held.clear();
    this.#retries = 0;
  }

  /**
   * The action for the next tick.
   * @param {boolean} pulse A held key does not repeat.
   * @param {boolean} hops The avatar moves by whole cells.
   */
  take(pulse, hops) {
    const repeating = [...this.#held.values()]
      .filter((key) => key.ticks++ >= (hops || key.action === Action.USE ? TICKS_BEFORE_REPEAT : 0))
      .map((key) => key.action);
    this.#wasPress = this.#queue.length > 0;
    this.#last = this.#queue.shift() ?? (pulse ? Action.NIL : this.#chooseHeld(repeating));
    return this.#last;
  }

  /**
   * An avatar ignores keys while it rests between moves, so such a press is offered again.
   * @param {boolean} answered The avatar moved or turned in the last tick.
   * @param {number} tries
   */
  settle(answered, tries) {
    if (!answered && this.#wasPress && ++this.#retries < tries) {
      this.#queue.unshift(this.#last);
    } else {
      this.#retries = 0;
    }
  }

  /**
   * The newest direction. It takes turns with a held action key, so that one can run and shoot.
   * @param {number[]} actions
   */
  #chooseHeld(actions) {
    const direction = actions.filter((action) => action !== Action.USE).at(-1);
    const useIsDue = direction === undefined || this.#last !== Action.USE;
    return actions.includes(Action.USE) && useIsDue ? Action.USE : direction ?? Action.NIL;
  }
}

/**
 * Touch controls. A thumb may slide from one button to the next.
 * @param {import("./art.js").Briefing["controls"]} controls
 * @param {(source: string, action: number) => void} press
 * @param {(source: string) => void} release
 */
export function touchPad(controls, press, release) {
  const wordsFor = (/** @type {number} */ action) => (
    controls.find((control) => control.actions.includes(action))?.words);
  const button = (/** @type {number} */ action, /** @type {string} */ name,
    /** @type {Node | string} */ face) => wordsFor(action) !== undefined && h("button", {
    type: "button", class: `pad-${name.toLowerCase()}`, tabindex: -1, "data-action": action,
    "aria-label": action === Action.USE ? undefined : name,
  }, face);

  /** @type {Map<number, Element>} */
  const fingers = new Map();
  /** @param {PointerEvent} event */
  const lift = (event) => {
    fingers.get(event.pointerId)?.classList.remove("pressed");
    fingers.delete(event.pointerId);
    release(`finger ${event.pointerId}`);
  };
  /** @param {PointerEvent} event */
  const touch = (event) => {
    event.preventDefault(); // Keeps the focus on the stage.
    const touched = document.elementFromPoint(event.clientX, event.clientY);
    const target = touched?.closest("[data-action]");
    if (!target || target === fingers.get(event.pointerId)) return;
    lift(event);
    fingers.set(event.pointerId, target);
    target.classList.add("pressed");
    press(`finger ${event.pointerId}`, Number(target.getAttribute("data-action")));
  };
  return h("div", {
    class: "pad", role: "group", "aria-label": "Touch controls",
    onpointerdown: touch, onpointerup: lift, onpointercancel: lift, onpointerleave: lift,
    onpointermove: (event) => fingers.has(event.pointerId) && touch(event),
    oncontextmenu: (event) => event.preventDefault(),
  },
  h("div", { class: "pad-arrows" },
    button(Action.UP, "Up", icon("up")), button(Action.LEFT, "Left", icon("left")),
    button(Action.DOWN, "Down", icon("down")), button(Action.RIGHT, "Right", icon("right"))),
  button(Action.USE, "Use", wordsFor(Action.USE) ?? ""));
}
