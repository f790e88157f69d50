// node tests/wasm/conformance.mjs CASES GAMES: replays recorded games through WebAssembly, and
// compares every tick with the recorded trace.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { trace } from "./engine.mjs";

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => (
    item.isDirectory() ? filesUnder(join(folder, item.name)) : [join(folder, item.name)]));
}

/** What went wrong, or null. */
function faultIn(stem, game) {
  const level = existsSync(`${stem}.level`) ? `${stem}.level`
    : game.replace(/\.txt$/, `_${basename(stem)}.txt`);
  const expected = execFileSync("xz", ["-dc", `${stem}.trace.xz`], { encoding: "utf8", maxBuffer: 2 ** 30 });
  try {
    const actual = trace(game, level, `${stem}.actions`);
    if (actual === expected) return null;
    const lines = actual.split("\n");
    return `differs at line ${1 + expected.split("\n").findIndex((line, at) => line !== lines[at])}`;
  } catch (error) {
    return error.message;
  }
}

const [casesFolder, gamesFolder] = process.argv.slice(2);
const games = new Map(filesUnder(gamesFolder).map((path) => [basename(path), path]));
const stems = filesUnder(casesFolder).filter((path) => path.endsWith(".actions"))
  .map((path) => path.slice(0, -".actions".length));
let failed = 0;
for (const stem of stems) {
  const fault = faultIn(stem, games.get(`${basename(dirname(stem))}.txt`));
  if (fault) console.log(`${stem}: ${fault}`);
  if (fault) failed++;
}
console.log(`conformance in WebAssembly: ${stems.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || stems.length === 0 ? 1 : 0;
