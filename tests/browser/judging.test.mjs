// The judge's page, in Chromium, against `gvg contest serve`.
import assert from "node:assert/strict";
import test from "node:test";
import { arrive, board, button, ENTRIES, makeContest, vote, winBoth } from "./contest.mjs";
import { assertAccessible, launch, openPage, PHONE, serve } from "./support.mjs";

const { folder, sql } = makeContest();
const browser = await launch();
let server = await serve("contest", "serve", folder, "--port", "0");

const LAST_JUDGE = "judge_id = (SELECT max(id) FROM judges)";
const votes = () => sql(`SELECT choice, comment FROM votes WHERE ${LAST_JUDGE}`);

const page = await openPage(browser);

/** Each test is a new judge. They share a page, since a new profile takes seconds to start. */
function judgeTest(name, body) {
  return test(name, async () => {
    await page.goto(`${server.url}icon.svg`);
    await page.evaluate(() => localStorage.clear());
    await body();
  });
}

await judgeTest("a judge plays both levels and votes, and learns of no entry", async () => {
  const received = [];
  const note = (response) => response.url().includes("api/") && received.push(response.text());
  page.on("response", note);
  await page.goto(server.url);
  await page.getByText("Reach the exit.").waitFor();
  assert.equal(await page.locator("header b").innerText(), "Spring <b>cup</b>");
  assert.doesNotMatch(await page.locator("main").innerText(), /snare/);
  await assertAccessible(page);

  await button(page, "Show me the levels").click();
  assert.ok(await button(page, "A is better").isDisabled());
  await winBoth(page);
  await page.getByLabel("Comment").fill("<i>naïve</i> 👍");
  await assertAccessible(page);
  await vote(page, "B is better");
  page.off("response", note);

  assert.deepEqual(votes(), [{ choice: "right", comment: "<i>naïve</i> 👍" }]);
  assert.deepEqual(sql("SELECT side, result, score FROM plays ORDER BY side"),
    [{ side: "left", result: "win", score: 5 }, { side: "right", result: "win", score: 5 }]);
  assert.doesNotMatch((await Promise.all(received)).join(), new RegExp(`${ENTRIES.join("|")}|[αβγ]`));
});

await judgeTest("the keyboard alone will do", async () => {
  const tabTo = async (target) => {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      assert.ok(presses < 10, "Tab does not reach it");
      await page.keyboard.press("Tab");
    }
  };
  await page.goto(server.url);
  await tabTo(button(page, "Show me the levels"));
  await page.keyboard.press("Enter");
  for (const side of ["left", "right"]) {
    await tabTo(board(page, side).getByRole("application"));
    await page.keyboard.type("dd");
    await board(page, side).getByText("You won!").waitFor();
  }
  await tabTo(button(page, "Neither"));
  await page.keyboard.press("Enter");
  await page.getByText("1 vote").waitFor();
  assert.deepEqual(votes(), [{ choice: "neither", comment: null }]);
});

await test("on a phone, a judge plays by touch, flags, skips and erases", async () => {
  const page = await openPage(browser, PHONE);
  await arrive(page, server.url);
  await button(board(page, "right"), "Play").tap();
  await assertAccessible(page);
  await button(board(page, "right"), "Right").tap();
  await button(board(page, "right"), "Right").tap();
  await board(page, "right").getByText("You won!").waitFor();

  await button(page, "Flag Level A").tap();
  await page.getByLabel("What is wrong").fill("No way out");
  await button(page, "Flag it").tap();
  await vote(page, "Skip this pair");
  assert.deepEqual(sql("SELECT side, reason FROM flags"), [{ side: "left", reason: "No way out" }]);
  assert.deepEqual(votes(), []);

  await button(page, "Erase my data").tap();
  await button(page, "Erase it").tap();
  await page.getByText("Your data is erased").waitFor();
  assert.deepEqual([...sql("SELECT * FROM flags"), ...page.faults], []);
  await page.context().close();
});

await judgeTest("a reload keeps the pair, an unfinished play and the comment", async () => {
  await arrive(page, server.url);
  const player = board(page, "left").locator(".player");
  await button(player, "Play").click();
  await page.keyboard.press("ArrowRight");
  await page.waitForFunction((element) => element.dataset.ticks > 3, await player.elementHandle());
  await page.getByLabel("Comment").fill("half a thought");
  const ticks = await player.getAttribute("data-ticks");

  await page.reload();
  assert.equal(await player.getAttribute("data-ticks"), ticks);
  assert.equal(await page.getByLabel("Comment").inputValue(), "half a thought");
  await button(player, "Resume").click();
  await page.keyboard.press("ArrowRight");
  await player.getByText("You won!").waitFor();
  assert.equal(sql(`SELECT * FROM pairs WHERE ${LAST_JUDGE}`).length, 1);
});

await judgeTest("a vote outlives a killed server, a closed page and a lost reply", async () => {
  await arrive(page, server.url);
  await button(board(page, "left"), "Play").waitFor();
  await server.stop("SIGKILL");
  await winBoth(page);
  await button(page, "A is better").click();
  await page.getByText("Reconnecting").waitFor();
  await page.goto("about:blank");

  server = await serve("contest", "serve", folder, "--port", new URL(server.url).port);
  await page.route("**/api/vote", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await page.goto(server.url);
  await page.getByText("1 vote").waitFor();
  assert.deepEqual(votes(), [{ choice: "left", comment: null }]);
  assert.equal(sql(`SELECT * FROM plays JOIN pairs p ON p.id = pair_id WHERE ${LAST_JUDGE}`).length, 2);
});

await judgeTest("three seconds of play count, though the game goes on", async () => {
  await page.clock.install();
  await arrive(page, server.url);
  for (const side of ["left", "right"]) {
    await button(board(page, side), "Play").click();
    const badge = board(page, side).getByText("Played", { exact: true });
    while (!(await badge.isVisible())) await page.clock.fastForward(200);
  }
  await vote(page, "Both equally");
  assert.deepEqual(votes(), [{ choice: "both", comment: null }]);
});

await test("the server stops cleanly, and neither it nor the page met a fault", async () => {
  await browser.close();
  assert.equal(await server.stop(), 0);
  assert.deepEqual([...page.faults, server.complaints()], [""]);
});
