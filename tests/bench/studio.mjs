// How soon the studio's metrics and suggestions follow a stroke, as the page sees it: from the
// pointer going down to the frame that shows the answer.
//
//     node tests/bench/studio.mjs [STROKES]
import { handsOn } from "../browser/studio-hands.mjs";
import { launch, openPage, serve, temporaryFolder } from "../browser/support.mjs";

const STROKES = Number(process.argv[2] ?? 20);
const CASES = [[[], 8, 8], [[], 64, 64], [["crypt", "2"], 19, 13], [["crypt", "2"], 60, 40]];

function installStopwatch() {
  let began = 0;
  window.times = { metrics: [], suggestions: [] };
  addEventListener("pointerdown", (event) => (began = event.timeStamp), true);
  const note = (list) => requestAnimationFrame(() => list.push(performance.now() - began));
  new MutationObserver(() => note(window.times.metrics))
    .observe(document.querySelector(".metric .value"), { childList: true });
  new MutationObserver(() => note(window.times.suggestions))
    .observe(document.querySelector(".suggestions"), { childList: true });
}

function summary(times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1]} ms, slowest ${sorted.at(-1)} ms`;
}

const browser = await launch();
for (const [words, width, height] of CASES) {
  const server = await serve("studio", ...words, "--folder", temporaryFolder(), "--port", "0", "--no-open");
  const page = await openPage(browser, { viewport: { width: 1600, height: 1100 } });
  const hands = handsOn(page, width, height);
  await page.goto(server.url);
  await page.locator("#resize").click();
  await hands.answer({ Width: String(width), Height: String(height) }, "Resize");
  await page.getByText(`${width} × ${height}`).waitFor();
  await hands.press("Safe areas");
  await hands.suggestions();
  await page.evaluate(installStopwatch);
  for (let stroke = 0; stroke < STROKES; stroke++) {
    await hands.drag([3, 3], [3, 3], stroke % 2 ? "right" : "left");
    await page.waitForFunction((count) => window.times.suggestions.length > count, stroke);
  }
  const { metrics, suggestions } = await page.evaluate(() => window.times);
  console.log(`${words[0] ?? "sketch"} ${width}x${height}: metrics ${summary(metrics)}; suggestions ${summary(suggestions)}`);
  await page.close();
  await server.stop();
}
await browser.close();
