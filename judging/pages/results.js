// The ranking in brief. The full report is `gvg contest results --html`.
import { counted, h } from "./dom.js";
import { table } from "./shell.js";

/**
 * Part of the object in docs/statistics.md.
 * @typedef {object} Results
 * @property {string | null} winner
 * @property {boolean} decisive
 * @property {string} verdict
 * @property {number} votes
 * @property {Rating[]} ratings
 * @property {{a: string, b: string, a_wins: number, b_wins: number, p_two_sided: number, p_holm: number}[]} pairs
 *
 * @typedef {object} Rating
 * @property {string} name
 * @property {number} strength
 * @property {number} low
 * @property {number} high
 * @property {number} wins
 * @property {number} losses
 * @property {number | null} coverage
 * @property {boolean} eligible
 */

/** @param {number} share */
export function percent(share) {
  return `${Math.round(100 * share)}%`;
}

/** @param {number} value */
function signed(value) {
  return value.toFixed(2).replace(/^-(?=0\.00$)/, "").replace("-", "−");
}

/** @param {number} p */
function chance(p) {
  return p < 0.001 ? "< 0.001" : p.toFixed(3);
}

/**
 * @param {Rating} rating
 * @param {number} reach The strength at the picture's right edge.
 */
function interval({ strength, low, high }, reach) {
  const picture = h("span", { class: "interval", "aria-hidden": "true" }, h("i"), h("b"));
  for (const [name, value] of Object.entries({ strength, low, high })) {
    picture.style.setProperty(`--${name}`, `${50 + (48 * value) / reach}%`);
  }
  return picture;
}

/** @param {Results} results */
export function resultsView({ winner, decisive, verdict, votes, ratings, pairs }) {
  const reach = Math.max(0.1, ...ratings.flatMap(({ low, high }) => [-low, high]));
  const headline = winner === null
    ? "No winner yet" : `${winner} ${decisive ? "wins" : "is ahead"}`;
  return [
    h("section", { class: "card stack" },
      h("div", {}, h("h2", {}, headline), h("p", { class: "muted" }, verdict)),
      ratings.length > 0 && table("Ranking", ratings, [
        ["Entry", (r) => [h("b", {}, r.name), " ",
          !r.eligible && h("span", { class: "badge" }, "cannot win")]],
        ["Strength", (r) => signed(r.strength), "number"],
        ["95% interval", (r) => [interval(r, reach),
          h("small", { class: "muted" }, `${signed(r.low)} to ${signed(r.high)}`)], "plot"],
        ["Won", (r) => r.wins, "number"],
        ["Lost", (r) => r.losses, "number"],
        ["Coverage", (r) => (r.coverage === null ? "" : percent(r.coverage)), "number"],
      ])),
    pairs.length > 0 && h("section", { class: "card stack" },
      h("div", {}, h("h2", {}, "Head to head"),
        h("p", { class: "muted" },
          `From ${counted(votes, "vote")}, with exact two-sided binomial tests.`)),
      table("Head to head", pairs, [
        ["Entries", (p) => `${p.a} against ${p.b}`],
        ["Preferred", (p) => `${p.a_wins} : ${p.b_wins}`, "number"],
        ["p", (p) => chance(p.p_two_sided), "number"],
        ["p, Holm", (p) => chance(p.p_holm), "number"],
      ])),
  ];
}
