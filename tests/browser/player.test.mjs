// The player, through `gvg play`, on a clock that moves only when told to.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { button, gameText } from "./contest.mjs";
import { assertAccessible, gvg, launch, openPage, serve, temporaryFolder } from "./support.mjs";

const folder = temporaryFolder();
const [game, level, log] = ["walk.txt", "level.txt", "play.actions"].map((name) => join(folder, name));
writeFileSync(level, "wwwwwwwww\nwAggg...w\nw......ew\nwwwwwwwww\n");
const browser = await launch();
const page = await openPage(browser, { viewport: { width: 640, height: 480 } });
await page.clock.install({ time: 0 });
await page.clock.pauseAt(3_600_000);
const run = (ticks) => page.clock.runFor(Math.round((ticks * 1000) / 15));

function playerTest(name, { rules, options = [] }, body) {
  return test(name, async () => {
    writeFileSync(game, gameText(rules));
    const server = await serve("play", game, level, "--seed", "7", ...options);
    try {
      await page.goto(server.url);
      await page.locator(".player").waitFor();
      await body();
      assert.deepEqual(page.faults, []);
    } finally {
      await server.stop();
    }
  });
}

const hud = () => page.locator(".player-hud").textContent();
const ticksOf = async () => Number(await page.locator(".player").getAttribute("data-ticks"));
const picture = () => page.locator(".player-screen canvas").evaluate((canvas) => canvas.toDataURL());

async function savedActions() {
  await page.keyboard.press("p");
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save the action log").click()]);
  return readFileSync(await download.path(), "utf8").match(/(?<=ACTION_)\w/g).join("");
}

await playerTest("every press within one tick counts, and the log replays", { options: ["--record", log] }, async () => {
  await page.keyboard.type("ddddddaads");
  await page.keyboard.press("ArrowRight");
  await run(12);
  await page.getByText("The action log is saved").waitFor();
  assert.match(await hud(), /gem 3\/3Score 8/);
  const { result, score, tick } = JSON.parse(gvg("replay", game, level, log, "--json"));
  assert.deepEqual({ result, score, tick }, { result: "win", score: 8, tick: 10 });
});

await playerTest("a recording can be scrubbed both ways", { options: ["--watch", log] }, async () => {
  const scrubber = page.getByRole("slider");
  await scrubber.fill("11");
  assert.match(await hud(), /Score 8/);
  await scrubber.fill("2");
  assert.match(await hud(), /Score 2/);
  await button(page, "Resume").click();
  await run(20);
  assert.equal(await page.locator(".player-banner").innerText(), "Won");
});

await playerTest("a tap is one step, and a held key repeats", {}, async () => {
  await page.keyboard.down("d");
  await run(2);
  await page.keyboard.up("d");
  await run(2);
  await page.keyboard.down("a");
  await run(6);
  await page.keyboard.up("a");
  assert.equal(await savedActions(), "RNNNLNNLLL");
});

await playerTest("with key_handler=Pulse, a held key does not repeat", { rules: { header: "key_handler=Pulse" } }, async () => {
  await page.keyboard.down("d");
  await run(6);
  await page.keyboard.up("d");
  assert.equal(await savedActions(), "RNNNNN");
});

await playerTest("presses wait for an avatar that rests between moves", { rules: { avatar: "cooldown=4" } }, async () => {
  await page.keyboard.type("dd");
  await run(20);
  assert.match(await hud(), /Score 2/);
});

await playerTest("sprites glide between ticks; P pauses and R restarts", {}, async () => {
  const atStart = await picture();
  await page.keyboard.press("d");
  await run(0.8);
  const early = await picture();
  await run(0.4);
  assert.equal(await ticksOf(), 1);
  assert.ok(early !== await picture(), "nothing moved within the tick");
  await run(13.8);
  await page.keyboard.press("p");
  await run(15);
  assert.equal(await ticksOf(), 15);
  await page.keyboard.press("r");
  assert.equal(await ticksOf(), 0);
  assert.ok(atStart === await picture(), "the picture is not as at the start");
});

await playerTest("the page is accessible", { options: ["--watch", log] }, async () => {
  await page.clock.resume();
  await assertAccessible(page);
});

await browser.close();
