// The end of a check report's one script, after the player and the engine.

/**
 * Gives each witness a player while it is near the screen. A browser allows only so many engines
 * at once, and a report may have thousands of levels.
 * @param {typeof import("../../judging/pages/player.js").Player} players
 * @param {import("../../judging/pages/engine.js").EngineSource} engine
 */
export function showReplays(players, engine) {
  const scene = JSON.parse(document.querySelector("[data-scene]")?.getAttribute("data-scene") ?? "");
  /** @type {Map<Element, ReturnType<typeof players.create>>} */
  const shown = new Map();

  /** @param {HTMLElement} place */
  async function open(place) {
    const { level = "", play = "", label } = place.dataset;
    const player = await players.create(place, { engine, scene, level, label });
    player.watch(JSON.parse(play));
    return player;
  }

  const watcher = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) {
      const place = /** @type {HTMLElement} */ (target);
      if (isIntersecting && !shown.has(place)) {
        const opening = open(place);
        shown.set(place, opening);
        opening.catch((error) => (place.textContent = `The replay failed: ${error.message}`));
      } else if (!isIntersecting && shown.has(place)) {
        place.style.minHeight = `${place.offsetHeight}px`;
        shown.get(place)?.then((player) => player.destroy(), () => {});
        shown.delete(place);
      }
    }
  }, { rootMargin: "200%" });
  document.querySelectorAll(".replay").forEach((place) => watcher.observe(place));
}
