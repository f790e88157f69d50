// The page of `gvg play`.
import { call, download, messageOf } from "./api.js";
import { howToPlay } from "./briefing.js";
import { fill, h } from "./dom.js";
import { Player } from "./player.js";
import { main, reporting, setTitle, showMessage, toast } from "./shell.js";

/**
 * @typedef {object} Solo
 * @property {import("./art.js").Scene} scene
 * @property {string} level
 * @property {string | null} name
 * @property {number | null} seed
 * @property {import("./player.js").Play | null} recording
 * @property {boolean} records The command was given a file for the log.
 */

/** @param {Solo} solo */
async function show({ scene, level, name, seed, recording, records }) {
  const board = h("div");
  const nextSeed = seed === null ? undefined : () => seed;
  const player = await Player.create(board, { engine: "engine.wasm", scene, level, nextSeed });
  let [isWatching, latest] = [false, recording];

  const refresh = () => {
    if (!isWatching && player.play.actions) latest = player.play;
    save.disabled = !latest;
    watch.disabled = !latest;
    watch.textContent = isWatching ? "Play it yourself" : "Watch the replay";
  };
  const toggleWatching = () => {
    isWatching = !isWatching;
    player.watch(isWatching ? latest : null);
    player.focus();
  };
  const saveLog = async () => {
    const { log } = await call("api/play", { body: latest });
    if (records) toast("The action log is saved.");
    else download(`${name ?? scene.name}.actions`, new Blob([log]));
  };
  const watch = h("button", { onclick: toggleWatching });
  const save = h("button", { onclick: reporting(saveLog) }, "Save the action log");

  player.addEventListener("change", refresh);
  player.addEventListener("finish", reporting(async () => {
    if (player.phase !== "ended") return;
    await call("api/play", { body: player.play });
    if (records) toast("The action log is saved.");
  }));

  setTitle("gvg play", scene.name);
  fill(main,
    h("div", { class: "row spread" },
      h("div", { class: "game-heading" }, h("h1", {}, scene.name),
        h("p", { class: "prose" }, scene.briefing.goal)),
      h("div", { class: "row" }, watch, save)),
    h("div", { class: "solo" }, h("div", { class: "card" }, board),
      h("div", { class: "card" }, howToPlay(player.art))));
  if (recording) toggleWatching();
  refresh();
  player.focus();
}

call("api/level").then(show)
  .catch((error) => showMessage("This cannot be played", messageOf(error)));
