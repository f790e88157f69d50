// node tests/wasm/trace.mjs GAME LEVEL ACTIONS: `gvg replay --trace`, through WebAssembly.
import { trace } from "./engine.mjs";

const files = process.argv.slice(2);
try {
  if (files.length !== 3) throw new Error("usage: trace.mjs GAME LEVEL ACTIONS");
  process.stdout.write(trace(...files));
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
