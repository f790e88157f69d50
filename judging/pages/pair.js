// Two levels to play, and the vote between them.
import { howToPlay } from "./briefing.js";
import { fill, h, icon } from "./dom.js";
import { Player } from "./player.js";
import { showDialog, toast } from "./shell.js";

/**
 * @typedef {"left" | "right"} SideName
 * @typedef {{level: string, seed: number, seeds: number, plays: number, played: boolean}} Side
 * @typedef {{id: string, game: string, first_of_game: boolean, left: Side, right: Side}} Pair
 *
 * @typedef {object} SideDraft
 * @property {number} plays That have been sent.
 * @property {boolean} played
 * @property {boolean} [flagged]
 * @property {import("./player.js").Play} [open] The play that is under way.
 *
 * @typedef {{id: string, comment: string, left: SideDraft, right: SideDraft}} Draft
 *
 * @typedef {object} Desk What a pair is judged with.
 * @property {import("./engine.js").EngineSource} engine
 * @property {import("./art.js").Scene} scene
 * @property {import("./memory.js").Courier} courier
 * @property {import("./memory.js").Memory} memory
 */

const PLAYED_TICKS = 45;
const MAX_COMMENT = 2000;
const TICKS_BETWEEN_SAVES = 15;
/** On a phone the levels are one above the other, so they go by letters. */
const TITLES = { left: "Level A", right: "Level B" };
/** @type {SideName[]} */
const SIDES = ["left", "right"];
const CHOICES = [
  ["left", "A is better"], ["right", "B is better"],
  ["both", "Both equally"], ["neither", "Neither"],
];

/**
 * What this browser remembers of the pair, brought up to date with what the server knows.
 * @param {Pair} pair
 * @param {Draft | null} saved
 * @returns {Draft}
 */
function draftOf(pair, saved) {
  const kept = saved?.id === pair.id ? saved : null;
  const [left, right] = SIDES.map((name) => ({
    plays: pair[name].plays,
    played: pair[name].played,
    flagged: kept?.[name].flagged,
    open: kept?.[name].plays === pair[name].plays ? kept[name].open : undefined,
  }));
  return { id: pair.id, comment: kept?.comment ?? "", left, right };
}

export class PairView {
  #pair;
  #desk;
  #draft;
  /** @type {Partial<Record<SideName, {player: Player, badge: HTMLElement}>>} */
  #boards = {};
  #hint = h("p", { class: "muted", role: "status" });
  #choices = CHOICES.map(([choice, words]) => h("button", {
    class: ["left", "right"].includes(choice) ? "large primary" : "large",
    "data-choice": choice,
    onclick: () => this.#answer("api/vote", { choice, comment: this.#draft.comment.trim() }),
  }, words));
  #skip = h("button", { class: "quiet small", onclick: () => this.#answer("api/skip", {}) },
    "Skip this pair");
  #lifetime = new AbortController();
  #isAnswered = false;
  #onAnswered;

  /**
   * @param {Pair} pair
   * @param {Desk} desk
   * @param {() => void} onAnswered Called once the server has dealt with a vote or a skip.
   */
  constructor(pair, desk, onAnswered) {
    this.#pair = pair;
    this.#desk = desk;
    this.#onAnswered = onAnswered;
    this.#draft = draftOf(pair, desk.memory.get("draft"));
    addEventListener("pagehide", () => this.#save(), this.#lifetime);
  }

  /** The page's content. */
  async build() {
    const cards = await Promise.all(SIDES.map((name) => this.#buildBoard(name)));
    const players = Object.values(this.#boards).map((board) => board.player);
    const boards = h("div", { class: "boards" }, cards);
    const shapes = players.map(({ status }) => status.columns / status.rows);
    boards.style.setProperty("--pair-shape", String(Math.min(...shapes)));
    const { name, briefing } = this.#desk.scene;
    this.#refresh();
    return [
      h("div", { class: "game-heading" }, h("h1", { tabindex: -1 }, name),
        h("p", { class: "prose" }, briefing.goal)),
      boards,
      this.#buildBallot(),
      players.length > 0 && h("div", { class: "card" }, howToPlay(players[0].art)),
    ];
  }

  destroy() {
    this.#lifetime.abort();
    for (const { player } of Object.values(this.#boards)) player.destroy();
  }

  /** @param {SideName} name */
  async #buildBoard(name) {
    const [side, draft, title] = [this.#pair[name], this.#draft[name], TITLES[name]];
    const [place, badge] = [h("div"), h("span")];
    const flag = h("button", { class: "quiet small" });
    flag.addEventListener("click", () => this.#flag(name, flag));
    showFlag(flag, title, draft.flagged);
    try {
      const player = await Player.create(place, {
        ...this.#desk, level: side.level, label: title,
        nextSeed: () => side.seed + (draft.plays % side.seeds),
      });
      if (draft.open) player.resume(draft.open);
      this.#boards[name] = { player, badge };
      this.#follow(name, player);
    } catch {
      fill(place, h("p", { class: "notice bad" },
        "This level cannot be played here. Please flag it, then skip the pair."));
    }
    return h("section", { class: "card board", "data-side": name },
      h("div", { class: "row" }, h("h2", {}, title), badge, flag), place);
  }

  /**
   * @param {SideName} name
   * @param {Player} player
   */
  #follow(name, player) {
    player.addEventListener("finish", () => this.#send(name, player));
    player.addEventListener("change", () => {
      if (player.phase === "running") {
        for (const [side, board] of Object.entries(this.#boards)) {
          board.player.element.closest(".board")?.classList.toggle("chosen", side === name);
        }
      }
      this.#save();
      this.#refresh();
    });
    player.addEventListener("tick", () => {
      const { ticks, outcome } = player.status;
      if (outcome === "open") this.#draft[name].open = player.play;
      if (ticks % TICKS_BETWEEN_SAVES === 0) this.#save();
      if (ticks === PLAYED_TICKS) this.#refresh();
    });
  }

  #buildBallot() {
    const comment = h("textarea", {
      rows: 1, maxlength: MAX_COMMENT, "aria-label": "Comment (optional)",
      placeholder: "Why? A comment is optional.",
      oninput: () => {
        this.#draft.comment = comment.value;
        this.#save();
      },
    }, this.#draft.comment);
    return h("section", { class: "card ballot" },
      h("div", {}, h("h2", {}, "Which level is better?"), this.#hint),
      comment, h("div", { class: "choices" }, this.#choices), this.#skip);
  }

  /** @param {SideName} name */
  #isPlayed(name) {
    const { played, open } = this.#draft[name];
    return played || (open?.actions.length ?? 0) >= PLAYED_TICKS;
  }

  #refresh() {
    for (const name of SIDES) {
      const [badge, isPlayed] = [this.#boards[name]?.badge, this.#isPlayed(name)];
      if (!badge) continue;
      badge.className = isPlayed ? "badge good" : "badge";
      fill(badge, isPlayed && icon("check"), isPlayed ? "Played" : "Not played yet");
    }
    const waiting = SIDES.filter((name) => !this.#isPlayed(name));
    const hint = this.#isAnswered ? "Sending…" : [
      "You can play them again as often as you like.",
      `Play ${TITLES[waiting[0]]} too, then vote.`,
      "Play both, then vote.",
    ][waiting.length];
    if (this.#hint.textContent !== hint) this.#hint.textContent = hint;
    for (const button of this.#choices) button.disabled = this.#isAnswered || waiting.length > 0;
    this.#skip.disabled = this.#isAnswered;
  }

  #save() {
    this.#desk.memory.set("draft", this.#draft);
  }

  /**
   * @param {SideName} name
   * @param {Player} player
   */
  #send(name, player) {
    const draft = this.#draft[name];
    draft.played = this.#isPlayed(name) || player.status.outcome !== "open";
    draft.plays++;
    draft.open = undefined;
    this.#desk.courier.post("api/play", { pair: this.#pair.id, side: name, ...player.play });
    this.#save();
    this.#refresh();
  }

  /**
   * @param {string} path
   * @param {object} details
   */
  async #answer(path, details) {
    this.#isAnswered = true;
    for (const name of SIDES) {
      const player = this.#boards[name]?.player;
      player?.pause();
      if (player) player.element.inert = true;
      if (player && this.#draft[name].open) this.#send(name, player);
    }
    this.#refresh();
    const accepted = await this.#desk.courier.post(path, { pair: this.#pair.id, ...details });
    if (accepted && path === "api/vote") toast("Thank you. Your vote is counted.");
    this.#onAnswered();
  }

  /**
   * @param {SideName} name
   * @param {HTMLButtonElement} button
   */
  async #flag(name, button) {
    const reason = h("textarea", { rows: 3, maxlength: MAX_COMMENT });
    const confirmed = await showDialog(
      { title: `Flag ${TITLES[name]} as broken`, confirm: "Flag it" },
      h("p", { class: "muted" },
        "The organiser will look at it. You can still vote, or skip the pair."),
      h("label", {}, "What is wrong with it? (optional)", reason));
    if (!confirmed) return;
    this.#draft[name].flagged = true;
    this.#save();
    showFlag(button, TITLES[name], true);
    await this.#desk.courier.post("api/flag",
      { pair: this.#pair.id, side: name, reason: reason.value });
  }
}

/**
 * @param {HTMLButtonElement} button
 * @param {string} title
 * @param {boolean} [isFlagged]
 */
function showFlag(button, title, isFlagged) {
  fill(button, icon("flag"), isFlagged ? "Flagged" : "Flag",
    h("span", { class: "unseen" }, ` ${title}`));
}
