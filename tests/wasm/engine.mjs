// The browser's engine, in node: the pages' own engine.js over the build's engine.wasm.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BUILD = process.env.GVG_BUILD ?? join(ROOT, "build");

// Node 18 takes a .js file outside a package for CommonJS, but a data URL for a module.
const source = readFileSync(join(ROOT, "judging/pages/engine.js"), "base64");
const { Engine } = await import(`data:text/javascript;base64,${source}`);

export const engine = await Engine.create(readFileSync(join(BUILD, "gen/engine.wasm")));

/** What `gvg replay --trace` prints for the three files. */
export function trace(game, level, actions) {
  engine.load(readFileSync(game), readFileSync(level));
  return engine.trace(readFileSync(actions));
}
