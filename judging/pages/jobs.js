// An entry's jobs with their checks and logs, as the organiser and the entrant see them.
import { call } from "./api.js";
import { h } from "./dom.js";
import { Player } from "./player.js";
import { reporting, showDialog } from "./shell.js";

/**
 * @typedef {object} Job
 * @property {string} game
 * @property {number} number
 * @property {string} status
 * @property {string | null} message
 * @property {number | null} seconds
 * @property {number | null} level_id
 * @property {string | null} forfeit
 * @property {string | null} winnable
 * @property {string | null} playable
 * @property {boolean | null} feasible
 * @property {string[]} reasons
 * @property {Record<string, number>} [constraints]
 * @property {string | null} level
 * @property {string | null} log
 */

/**
 * @param {string} text
 * @param {string} [tone]
 */
export function badge(text, tone = "") {
  return h("span", { class: `badge ${tone}` }, text);
}

/**
 * Opens a level to play, in a dialog.
 * @param {string | undefined} token
 * @param {{game: string, level: string, title: string}} which
 */
export async function showLevel(token, { game, level, title }) {
  const { scene } = await call(`api/game?name=${encodeURIComponent(game)}`, { token });
  const board = h("div");
  const player = await Player.create(board, { engine: "engine.wasm", scene, level });
  const closed = showDialog({ title, wide: true }, board);
  player.focus();
  await closed;
  player.destroy();
}

/**
 * @param {string} name
 * @param {string | null} answer
 */
function verdictBadge(name, answer) {
  if (answer === "unknown") return badge(`${name}: unknown`, "warning");
  return answer === "yes" ? badge(name, "good") : badge(`not ${name}`, "bad");
}

/** @param {Job} job */
function outcomeBadges({ status, forfeit, winnable, playable, feasible }) {
  if (status === "pending") return [badge("waiting")];
  if (status !== "ok") return [badge(status, "bad")];
  const checks = winnable === null ? [badge("made", "good")] : [
    verdictBadge("winnable", winnable), verdictBadge("playable", playable),
    feasible ? badge("feasible", "good") : badge("not feasible"),
  ];
  return forfeit ? [badge(`forfeit: ${forfeit}`, "bad"), ...checks] : checks;
}

/**
 * @param {Job} job
 * @param {string | undefined} token
 * @param {(job: Job) => import("./dom.js").Child} [moreActions]
 */
export function jobView(job, token, moreActions) {
  const { game, level, log, message, reasons, constraints, seconds } = job;
  const title = `${game}, level ${job.number}`;
  const scores = Object.entries(constraints ?? {}).filter(([, score]) => typeof score === "number")
    .map(([name, score]) => `${name.replaceAll("_", " ")} ${score.toFixed(2)}`);
  return h("details", { class: "job" },
    h("summary", {}, h("b", {}, title), h("span", { class: "row" }, outcomeBadges(job))),
    h("div", { class: "stack" },
      message ? h("p", { class: "prose" }, message) : null,
      reasons.length > 0 && h("ul", {}, reasons.map((reason) => h("li", {}, reason))),
      scores.length > 0 && h("p", { class: "muted" }, `Constraints: ${scores.join(", ")}.`),
      seconds !== null && h("p", { class: "muted" }, `It ran for ${seconds.toFixed(1)} s.`),
      log ? h("pre", { tabindex: 0, role: "group", "aria-label": `Log of ${title}` }, log)
        : h("p", { class: "muted" },
          job.status === "pending" ? "It has not run yet." : "Its log is empty."),
      level !== null && h("div", { class: "row" },
        h("button", {
          class: "small", onclick: reporting(() => showLevel(token, { game, level, title })),
        }, "Play the level"),
        moreActions?.(job))));
}
