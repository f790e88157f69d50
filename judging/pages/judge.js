// The judge's page: it joins, introduces each game, and shows one pair after another.
import { ApiError, messageOf, tokenInLink } from "./api.js";
import { Art } from "./art.js";
import { howToPlay } from "./briefing.js";
import { counted, fill, h } from "./dom.js";
import { compileEngine } from "./engine.js";
import { Courier, Memory } from "./memory.js";
import { PairView } from "./pair.js";
import { Player } from "./player.js";
import { resultsView } from "./results.js";
import { corner, main, notice, reporting, setTitle, showDialog, showMessage, toast } from "./shell.js";

/** @typedef {{scene: import("./art.js").Scene, practice: string | null}} Game */

/** @type {HTMLElement | null} */
let offlineNotice = null;
const courier = new Courier({
  offline(isOffline) {
    if (!isOffline) offlineNotice?.remove();
    offlineNotice = isOffline
      ? offlineNotice ?? notice("Reconnecting… Nothing you do is lost.", "warning") : null;
  },
  refused: (error) => toast(error.message, "bad"),
});
/** @type {Map<string, Game>} */
const games = new Map();
const footer = h("footer", { class: "page muted" });

/** @param {string} name */
async function gameCalled(name) {
  const game = games.get(name) ?? await courier.ask(`api/game?name=${encodeURIComponent(name)}`);
  games.set(name, game);
  return /** @type {Game} */ (game);
}

/**
 * Resolves when the judge is ready for the pair.
 * @param {Game} game
 * @param {WebAssembly.Module} engine
 * @param {boolean} isFirst
 */
async function introduce({ scene, practice }, engine, isFirst) {
  const board = h("div");
  const player = practice === null ? null
    : await Player.create(board, { engine, scene, level: practice, label: "Practice level" });
  const ready = h("button", { class: "primary large" }, "Show me the levels");
  fill(main, h("div", { class: player ? "intro with-practice" : "intro" },
    h("div", { class: "card stack" },
      h("div", { class: "game-heading" },
        h("p", { class: "muted" },
          isFirst ? "Play two levels, then say which is better. Your first game:" : "A new game:"),
        h("h1", {}, scene.name), h("p", { class: "prose" }, scene.briefing.goal)),
      howToPlay(player?.art ?? await Art.load(scene)), ready),
    player && h("section", { class: "card board" },
      h("div", { class: "row" }, h("h2", {}, "Practice level"),
        h("span", { class: "badge" }, "Optional")),
      board)));
  scrollTo(0, 0);
  ready.focus({ preventScroll: true });
  await new Promise((resolve) => ready.addEventListener("click", resolve));
  player?.destroy();
}

/**
 * Resolves when the pair is answered.
 * @param {import("./pair.js").Pair} pair
 * @param {import("./pair.js").Desk} desk
 * @returns {Promise<PairView>}
 */
function judgePair(pair, desk) {
  return new Promise((resolve, reject) => {
    const view = new PairView(pair, desk, () => resolve(view));
    view.build().then((content) => {
      fill(main, content);
      scrollTo(0, 0);
      main.querySelector("h1")?.focus({ preventScroll: true });
    }, reject);
  });
}

async function showClosed() {
  const results = await courier.ask("api/results").catch(() => null);
  if (!results) return showMessage("The voting is closed", "Thank you for coming.");
  fill(main, h("div", { class: "narrow stack" },
    h("div", { class: "game-heading" }, h("h1", {}, "The voting is closed"),
      h("p", {}, "Thank you to all who judged. Here is how it came out.")),
    resultsView(results)));
}

function showUninvited() {
  showMessage("Judging is by invitation", "Please open the link that the organiser sent you.");
}

/** @param {Memory} memory */
async function judge(memory) {
  const engine = await compileEngine(await (await courier.ask("engine.wasm")).arrayBuffer());
  await courier.flush();
  for (;;) {
    const { state, votes, pair } = await courier.ask("api/pair", {});
    fill(corner, votes > 0 && h("span", { class: "badge" }, counted(votes, "vote")));
    if (state === "closed") return showClosed();
    if (state === "uninvited") return showUninvited();
    if (state === "done") {
      return showMessage(
        votes > 0 ? "You have judged them all" : "There is nothing to judge for now",
        votes > 0 && `Thank you for your ${counted(votes, "vote")}.`,
        "If more levels come in, they will be here.",
        h("button", { onclick: () => location.reload() }, "Look again"));
    }
    const game = await gameCalled(pair.game);
    if (pair.first_of_game && memory.get("introduced") !== pair.id) {
      await introduce(game, engine, votes === 0);
      memory.set("introduced", pair.id);
    }
    (await judgePair(pair, { engine, scene: game.scene, courier, memory })).destroy();
  }
}

/**
 * @param {Memory} site
 * @param {Memory} memory
 */
async function eraseJudge(site, memory) {
  const confirmed = await showDialog({ title: "Erase your data?", confirm: "Erase it" },
    h("p", {}, "Your votes, comments, flags and plays are deleted for good, and no longer count."));
  if (!confirmed) return;
  await courier.ask("api/erase", {});
  showMessage("Your data is erased", "Nothing about you remains in this contest.");
  memory.wipe(["outbox", "draft", "introduced"]);
  site.wipe(["token"]);
  history.replaceState(null, "", location.pathname);
  fill(corner);
  footer.remove();
}

async function start() {
  const contest = await courier.ask("api/contest");
  setTitle(contest.title, "Judging");
  const site = new Memory(`gvg ${location.pathname} ${contest.title}`);
  const invitation = tokenInLink();
  const earlierToken = site.get("token");
  const knownToken = invitation ?? earlierToken;
  if (!knownToken && !contest.voting) return showClosed();
  if (!knownToken && contest.invitations) return showUninvited();

  const token = knownToken ?? (await courier.ask("api/join", {})).token;
  site.set("token", token);
  const memory = new Memory(`gvg ${token}`);
  Object.assign(courier, { token, memory });
  document.body.append(fill(footer, "No account and no cookies. Your address is not stored.",
    h("button", { class: "quiet small", onclick: reporting(() => eraseJudge(site, memory)) },
      "Erase my data")));
  try {
    await judge(memory);
  } catch (error) {
    if (!(error instanceof ApiError) || ![401, 403].includes(error.status)) throw error;
    footer.remove();
    site.set("token", earlierToken === token ? null : earlierToken);
    if (knownToken && !invitation) await start(); // Erased, or from another contest: join afresh.
    else showMessage("This link does not work", "Please ask the organiser for a new one.");
  }
}

addEventListener("hashchange", () => location.reload());
start().catch((error) => showMessage("Something went wrong", messageOf(error),
  h("button", { onclick: () => location.reload() }, "Try again")));
