// The browser's engine and the native one must agree on every tick.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { engine, trace } from "../wasm/engine.mjs";
import { gvg, ROOT, temporaryFolder } from "./support.mjs";

const GAMES = join(ROOT, "vgdl/games");
const log = join(temporaryFolder(), "play.actions");

for (const name of readdirSync(GAMES).filter((folder) => !folder.includes("."))) {
  test(`${name} gives the same traces in WebAssembly`, () => {
    const game = join(GAMES, name, `${name}.txt`);
    const levels = readdirSync(join(GAMES, name)).filter((file) => /_lvl\d+\.txt$/.test(file));
    assert.ok(levels.length > 0);
    for (const [seed, file] of levels.entries()) {
      const level = join(GAMES, name, file);
      gvg("play", game, level, "--agent", "random", "--runs", "1", "--seed", `${seed}`, "--record", log);
      const native = gvg("replay", game, level, log, "--trace");
      assert.match(native, /^tick /m);
      assert.ok(trace(game, level, log) === native, `${file} differs`);
    }
  });
}

test("a fault in a level is thrown in the engine's words, and the next level loads", () => {
  const game = readFileSync(join(GAMES, "crypt/crypt.txt"));
  assert.throws(() => engine.load(game, "www\nw.w\nwww\n"), /avatar/);
  engine.load(game, "wwww\nwADw\nwwww\n");
  assert.deepEqual([engine.status().columns, engine.status().rows], [4, 3]);
});
