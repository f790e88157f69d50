// For levels: the checker's verdicts, and playing or watching the level.
import { messageOf } from "./api.js";
import { controlsList } from "./briefing.js";
import { fill, h, icon } from "./dom.js";
import { Player, TICKS_PER_SECOND } from "./player.js";
import { reporting, showDialog, toast } from "./shell.js";
import { ask, follower, watch } from "./studio-server.js";

/**
 * @typedef {import("./studio-draft.js").Draft} Draft
 * @typedef {import("./player.js").Play} Play
 * @typedef {{verdict: string, text: string, row?: number, column?: number}} Finding
 * @typedef {{valid: boolean, winnable: string, playable: string, feasible: boolean, findings: Finding[]}} Check
 * @typedef {{check: Check, interrupted: boolean, win: Play | null}} Answer
 */

const VERDICTS = {
  valid: "Exactly one avatar, and only sprites that the game can create.",
  winnable: "The solver holds a recorded win, or a proof that there is none.",
  playable: "Valid, winnable, fair to a player who waits, and not trivial.",
  feasible: "The seven constraints of the level generation competition.",
};
/** @type {Record<string, string>} */
const TONES = { yes: "good", no: "bad", unknown: "warning" };
const [QUICK, THOROUGH] = [1, 2];

/**
 * @param {import("./art.js").Scene} scene
 * @param {Draft} draft
 * @param {Play | null} recording
 */
async function play(scene, draft, recording) {
  const { level } = await ask("text", { draft });
  const stage = h("div");
  const player = await Player.create(stage, { engine: "engine.wasm", scene, level });
  const title = recording ? "The solver's win" : scene.briefing.goal;
  const closed = showDialog({ title, wide: true }, stage, !recording && controlsList(scene.briefing));
  if (recording) {
    player.watch(recording);
    player.start();
  }
  player.focus();
  await closed;
  player.destroy();
}

/** @param {Answer} answer */
function wordsOf({ check, interrupted }) {
  const feasible = check.feasible ? "yes" : interrupted ? "unknown" : "no";
  return { valid: check.valid ? "yes" : "no", winnable: check.winnable, playable: check.playable, feasible };
}

/**
 * @param {import("./studio-draft.js").Work} work
 * @param {import("./studio-board.js").Board} board
 * @param {import("./art.js").Scene} scene
 */
export function verdictsPanel(work, board, scene) {
  const rows = Object.entries(VERDICTS).map(([name, meaning]) => ({ name, meaning, badge: h("dd") }));
  const findings = h("ul", { class: "findings", tabindex: 0, "aria-label": "Reasons" });
  /** @type {Play | null} */
  let win = null;
  const watchWin = h("button", { onclick: reporting(() => play(scene, work.draft, win)) }, "Watch the win");
  const element = h("section", { class: "card stack", id: "verdicts" },
    h("div", { class: "actions" },
      h("button", { class: "primary", onclick: reporting(() => play(scene, work.draft, null)) }, icon("play"), "Play"),
      watchWin),
    h("dl", { class: "verdicts" }, rows.map(({ name, meaning, badge }) => (
      h("div", { title: meaning, "data-verdict": name }, h("dt", {}, name), badge)))),
    findings);

  /**
   * @param {Answer} answer
   * @param {boolean} isFinal Otherwise what is still open is being worked on.
   */
  const show = (answer, isFinal) => {
    /** @type {Record<string, string>} */
    const words = wordsOf(answer);
    const isOpen = (/** @type {string} */ name) => !isFinal && (name === "feasible" || words[name] === "unknown");
    for (const { name, badge } of rows) {
      badge.className = `badge ${isOpen(name) ? "waiting" : TONES[words[name]]}`;
      badge.textContent = isOpen(name) ? "checking" : words[name];
    }
    win = answer.win ?? win;
    watchWin.disabled = !win;
    const reasons = answer.check.findings.filter(({ verdict }) => !isOpen(verdict));
    const seconds = win && (win.actions.length / TICKS_PER_SECOND).toFixed(1);
    fill(findings, win && h("li", { class: "fine" }, `The solver wins in ${win.actions.length} ticks (${seconds} s).`),
      [...new Set(reasons.map(({ text }) => text))].map((text) => h("li", {}, text)));
    board.show({ faults: reasons.flatMap(({ row, column }) => (row && column ? (row - 1) * work.draft.width + column - 1 : [])) });
    element.setAttribute("aria-busy", String(!isFinal));
  };

  /** @type {(effort: number, quiet: number, then?: () => void) => () => void} */
  const checker = (effort, quiet, then) => follower({ quiet }, async () => {
    const { draft } = work;
    const answer = await ask("check", { draft, effort });
    if (draft !== work.draft) return;
    show(answer, effort === THOROUGH || !answer.check.valid);
    if (answer.check.valid) then?.();
  }, (error) => toast(messageOf(error), "bad"));
  const checkQuickly = checker(QUICK, 200, checker(THOROUGH, 600));

  watch(work, () => [work.draft], () => {
    win = null;
    watchWin.disabled = true;
    for (const { badge } of rows) Object.assign(badge, { className: "badge waiting", textContent: "checking" });
    findings.replaceChildren();
    board.show({ faults: [] });
    element.setAttribute("aria-busy", "true");
    checkQuickly();
  });
  return element;
}
