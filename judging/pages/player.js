// The one player: it plays a level, or shows a recorded play. It needs player.css.
//
//     const player = await Player.create(element, {engine: "engine.wasm", scene, level});
//     player.addEventListener("finish", () => save(player.play));
import { Art } from "./art.js";
import { fill, h, icon } from "./dom.js";
import { Action, Engine, Row } from "./engine.js";
import { Input, KEY_ACTIONS, touchPad } from "./input.js";
import { Stage } from "./stage.js";

export const TICKS_PER_SECOND = 15;
const TICK_MS = 1000 / TICKS_PER_SECOND;
/** After a stall the game slows down, instead of racing on unseen. */
const MOST_TICKS_A_FRAME = 3;
/** Presses that come just after a game has ended were still meant for it. */
const REST_MS = 900;
/** A platform avatar that stands still counts as grounded only on every third tick. */
const JUMP_TRIES = 3;

/**
 * @typedef {object} Play
 * @property {number} seed
 * @property {string} actions A digit for each tick: the numbers of `Action`.
 *
 * @typedef {object} PlayerOptions
 * @property {import("./engine.js").EngineSource} engine
 * @property {import("./art.js").Scene} scene
 * @property {string} level Its text.
 * @property {() => number} [nextSeed] Asked before each play. The default is random.
 * @property {string} [label] Tells players on one page apart, for screen readers.
 */

/** @param {number} ticks */
function clockText(ticks) {
  const seconds = Math.ceil(ticks / TICKS_PER_SECOND);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/**
 * Events: "change" when `phase` does; "tick"; and "finish" when a play by hand is over, because the
 * game ended or was restarted. `play` holds it during that event.
 */
export class Player extends EventTarget {
  /** @type {"ready" | "running" | "paused" | "ended"} */
  phase = "ready";
  #engine;
  #stage;
  #nextSeed;
  #input = new Input();
  #seed = 0;
  #actions = "";
  /** What is being watched. @type {Play | null} */
  #recording = null;
  #tickedAt = 0;
  #frame = 0;
  #resizes = new ResizeObserver(() => this.#draw(1));
  #lifetime = new AbortController();
  /** The resources that have been held in this play. @type {Map<number, HTMLElement>} */
  #gauges = new Map();
  #ui;

  /**
   * Fills the container. Throws the engine's message if the level cannot be played.
   * @param {HTMLElement} container
   * @param {PlayerOptions} options
   */
  static async create(container, options) {
    const [engine, art] = await Promise.all([
      Engine.create(options.engine), Art.load(options.scene),
    ]);
    engine.load(options.scene.text, options.level);
    const player = new Player(engine, art, options);
    container.replaceChildren(player.element);
    return player;
  }

  /**
   * @param {Engine} engine
   * @param {Art} art
   * @param {PlayerOptions} options
   */
  constructor(engine, art, { nextSeed, label = "Game" }) {
    super();
    this.art = art;
    this.#engine = engine;
    this.#stage = new Stage(art, engine);
    this.#nextSeed = nextSeed ?? (() => Math.floor(Math.random() * 2 ** 31));
    this.#ui = this.#build(label);
    this.element = this.#ui.root;
    this.element.style.setProperty("--level-shape", `${this.status.columns / this.status.rows}`);
    this.#resizes.observe(this.#stage.canvas);
    document.addEventListener("visibilitychange", () => this.pause(), this.#lifetime);
    this.#rewind(this.#nextSeed(), "");
    this.#enter("ready");
  }

  get status() {
    return this.#stage.status;
  }

  /** @returns {Play} */
  get play() {
    return { seed: this.#seed, actions: this.#actions };
  }

  /** Starts, goes on after a pause, or starts again after the end. */
  start() {
    if (this.phase === "ended") this.restart();
    this.#tickedAt = performance.now() - TICK_MS / 2;
    this.#enter("running");
    this.focus();
  }

  pause() {
    if (this.phase === "running") this.#enter("paused");
  }

  /** Goes back to the start, and waits there. */
  restart() {
    if (!this.#recording && this.phase !== "ended" && this.#actions) this.#announce("finish");
    const isUnused = this.#recording || !this.#actions;
    this.#rewind(isUnused ? this.#seed : this.#nextSeed(), "");
    this.#enter("ready");
  }

  /** Takes up a play by hand where it stopped. @param {Play} play */
  resume({ seed, actions }) {
    this.#recording = null;
    this.#rewind(seed, actions);
    this.#enter(this.status.outcome === "open" ? "paused" : "ended");
  }

  /** Shows a recording, with a scrubber; null gives the controls back. @param {Play | null} play */
  watch(play) {
    this.#recording = play;
    this.#ui.scrubber.max = String(play?.actions.length ?? 0);
    this.#rewind(play ? play.seed : this.#nextSeed(), "");
    this.#enter("ready");
  }

  /** Moves a recording to just after so many ticks. @param {number} ticks */
  seek(ticks) {
    if (!this.#recording) return;
    this.#rewind(this.#recording.seed, this.#recording.actions.slice(0, Math.max(0, ticks)));
    this.#enter(this.#isOver() ? "ended" : "paused");
  }

  focus() {
    this.#ui.screen.focus({ preventScroll: true });
    this.element.scrollIntoView({ block: "nearest" });
  }

  destroy() {
    cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.#lifetime.abort();
    this.element.remove();
  }

  /** @param {string} label */
  #build(label) {
    const toggle = () => (this.phase === "running" ? this.pause() : this.start());
    const parts = {
      banner: h("div", { class: "player-banner", role: "status" }),
      score: h("b"),
      clock: h("b"),
      health: h("span"),
      gauges: h("span", { class: "player-gauges" }),
      toggle: h("button", { type: "button", class: "player-toggle", onclick: toggle }),
      restart: h("button", {
        type: "button", class: "player-restart", title: "Restart (R)", "aria-label": "Restart",
        onclick: () => { this.restart(); this.focus(); },
      }, icon("restart")),
      scrubber: h("input", {
        type: "range", class: "player-scrubber", min: 0, "aria-label": `${label}: tick`,
        oninput: (event) => this.seek(Number(event.target.value)),
      }),
    };
    const screen = h("div", {
      class: "player-screen", tabindex: 0, role: "application",
      "aria-label": `${label}. Enter starts, the arrow keys and space play, P pauses, R restarts.`,
      onclick: () => this.phase !== "running" && this.start(),
      onkeydown: (event) => this.#onKey(event),
    }, this.#stage.canvas, parts.banner);
    const pad = touchPad(this.art.scene.briefing.controls,
      (source, action) => this.#press(source, action), (source) => this.#input.release(source));
    const root = h("div", {
      class: "player", role: "group", "aria-label": label,
      onkeyup: (event) => this.#input.release(event.code),
      // Some browsers give a clicked button no focus, which would look like leaving the player.
      onmousedown: (event) => event.target.closest("button") && event.preventDefault(),
      onfocusout: (event) => !event.currentTarget.contains(event.relatedTarget) && this.pause(),
    }, screen, parts.scrubber, h("div", { class: "player-bar" }, parts.toggle, parts.restart,
      h("div", { class: "player-hud" }, parts.gauges, parts.health,
        h("span", {}, "Score ", parts.score),
        h("span", {}, "Time left ", parts.clock))), pad);
    return { ...parts, screen, root };
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = KEY_ACTIONS[event.code];
    const key = event.key.toLowerCase();
    const toggles = ["enter", "p"].includes(key) || (this.#recording && action === Action.USE);
    if (action === undefined && !toggles && key !== "r" && key !== "escape") return;
    event.preventDefault();
    if (this.#recording && (action === Action.LEFT || action === Action.RIGHT)) {
      this.seek(this.status.ticks + (action === Action.LEFT ? -1 : 1));
    } else if (event.repeat) {
      return;
    } else if (key === "escape" || (toggles && this.phase === "running")) {
      this.pause();
    } else if (toggles) {
      this.start();
    } else if (action === undefined) {
      this.restart();
    } else {
      this.#press(event.code, action);
    }
  }

  /**
   * @param {string} source
   * @param {number} action
   */
  #press(source, action) {
    if (this.#recording) return;
    const isRested = performance.now() - this.#tickedAt > REST_MS;
    if (this.phase === "ended") {
      if (action === Action.USE && isRested) this.restart();
      return;
    }
    if (this.phase !== "running") this.start();
    if (this.status.actions & (1 << action)) this.#input.press(source, action);
  }

  /**
   * @param {number} seed
   * @param {string} actions
   */
  #rewind(seed, actions) {
    [this.#seed, this.#actions] = [seed, actions];
    this.#engine.reset(seed);
    for (const digit of actions) this.#engine.step(Number(digit));
    this.#stage.jump();
    this.#gauges.clear();
    this.#ui.gauges.replaceChildren();
  }

  #isOver() {
    return this.status.outcome !== "open" || this.#actions === this.#recording?.actions;
  }

  #tick() {
    const { avatar, avatarType, ticks } = this.status;
    const { hops = false, jumps = false, cooldown = 0 } = this.art.scene.types[avatarType];
    const action = this.#recording
      ? Number(this.#recording.actions[ticks] ?? Action.NIL)
      : this.#input.take(this.art.scene.pulse, hops);
    this.#engine.step(action);
    this.#actions += action;
    this.#stage.advance();
    const answered = [Row.X, Row.Y, Row.FACING_X, Row.FACING_Y]
      .some((field) => avatar[field] !== this.status.avatar[field]);
    if (action !== Action.USE) this.#input.settle(answered, cooldown);
    else this.#input.settle(this.status.avatar[Row.Y] < avatar[Row.Y], jumps ? JUMP_TRIES : 0);
    this.#showStatus();
    this.#announce("tick");
    if (this.#isOver()) {
      this.#enter("ended");
      if (!this.#recording) this.#announce("finish");
    }
  }

  /** @param {number} now */
  #animate(now) {
    this.#tickedAt = Math.max(this.#tickedAt, now - MOST_TICKS_A_FRAME * TICK_MS);
    while (this.phase === "running" && now - this.#tickedAt >= TICK_MS) {
      this.#tickedAt += TICK_MS;
      this.#tick();
    }
    if (this.phase !== "running") return;
    this.#draw(this.status.ticks === 0 ? 1 : Math.max(0, (now - this.#tickedAt) / TICK_MS));
    this.#frame = requestAnimationFrame((time) => this.#animate(time));
  }

  /** @param {number} progress */
  #draw(progress) {
    const following = this.phase !== "ready";
    this.#stage.draw(progress, following);
    if (this.phase === "ready" && !this.#recording) this.#stage.markAvatar(following);
  }

  /** @param {Player["phase"]} phase */
  #enter(phase) {
    this.phase = phase;
    cancelAnimationFrame(this.#frame);
    if (phase === "running") this.#frame = requestAnimationFrame((time) => this.#animate(time));
    else this.#input.clear();

    const words = { ready: "Play", running: "Pause", paused: "Resume", ended: "Play again" };
    const watchWords = { ...words, ready: "Watch", ended: "Watch again" };
    fill(this.#ui.toggle, icon(phase === "running" ? "pause" : "play"),
      (this.#recording ? watchWords : words)[phase]);
    this.#ui.banner.textContent = this.#bannerText();
    this.#ui.scrubber.hidden = !this.#recording;
    Object.assign(this.element.dataset,
      { phase, outcome: this.status.outcome, mode: this.#recording ? "watch" : "play" });
    this.#showPad();
    this.#showStatus();
    this.#draw(1);
    this.#announce("change");
  }

  /** The pad outstays the game a little, or a last tap would land on whatever lies beneath it. */
  #showPad() {
    const isWanted = () => !this.#recording && ["ready", "running"].includes(this.phase);
    const update = () => this.element.classList.toggle("with-pad", isWanted());
    if (this.phase === "ended") setTimeout(update, REST_MS);
    else update();
  }

  #bannerText() {
    if (this.phase === "paused" && !this.#recording) return "Paused";
    if (this.status.outcome === "open") return "";
    if (this.status.outcome === "win") return this.#recording ? "Won" : "You won!";
    return this.status.ticks >= this.art.scene.time_limit ? "Time is up" : "Game over";
  }

  #showStatus() {
    const { score, ticks, avatar } = this.status;
    const limit = this.art.scene.time_limit;
    const show = (/** @type {Element} */ element, /** @type {string} */ text) => {
      if (element.textContent !== text) element.textContent = text;
    };
    show(this.#ui.score, String(score));
    show(this.#ui.clock, clockText(Math.max(0, limit - ticks)));
    show(this.#ui.health,
      avatar[Row.MAX_HEALTH] > 0 ? `Health ${Math.max(0, avatar[Row.HEALTH])}` : "");
    this.#ui.scrubber.value = String(ticks);
    this.element.dataset.ticks = String(ticks);
    this.art.scene.types.forEach((kind, type) => {
      const amount = this.#engine.resource(type);
      if (amount !== 0 && !this.#gauges.has(type)) this.#addGauge(type);
      const gauge = this.#gauges.get(type);
      const showsLimit = kind.limit > 1 && kind.limit < 100;
      if (gauge) show(gauge, showsLimit ? `${amount}/${kind.limit}` : `${amount}`);
    });
  }

  /** @param {number} type */
  #addGauge(type) {
    const { name } = this.art.scene.types[type];
    const isDrawn = this.art.scene.layers.includes(type);
    const amount = h("b");
    this.#gauges.set(type, amount);
    this.#ui.gauges.append(h("span", { title: name }, isDrawn && this.art.picture(type),
      h("span", { class: isDrawn && "player-unseen" }, `${name} `), amount));
  }

  /** @param {"change" | "tick" | "finish"} name */
  #announce(name) {
    this.dispatchEvent(new Event(name));
  }
}
