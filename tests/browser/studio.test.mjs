import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { handsOn } from "./studio-hands.mjs";
import { assertAccessible, gvg, launch, openPage, serve, temporaryFolder } from "./support.mjs";

const browser = await launch();
after(() => browser.close());

/** Starts the studio on a file with this text, in a folder of its own. */
async function begin(context, name, text, ...words) {
  const folder = temporaryFolder();
  const path = join(folder, name);
  writeFileSync(path, text);
  const server = await serve("studio", ...words, path, "--folder", folder, "--port", "0", "--no-open");
  const page = await openPage(browser);
  context.after(async () => {
    await page.close();
    await server.stop();
    assert.deepEqual(page.faults, []);
  });
  await page.goto(server.url);
  const rows = text.trim().split("\n");
  return { page, path, hands: handsOn(page, rows[0].length, rows.length), read: () => readFileSync(path, "utf8") };
}

test("a level is painted, checked, watched, played, resized and saved", async (context) => {
  const empty = "wwwwwww\nwA....w\nw.....w\nw.....w\nwwwwwww\n";
  const { page, hands, read, path } = await begin(context, "<b>é.txt", empty, "crypt");
  await hands.paint("wall", [4, 1], [4, 3]);
  await hands.paint("door", [5, 1]);
  await hands.paint("key", [3, 3]);
  await hands.paint("avatar", [1, 2]);
  await hands.verdict("winnable", "no");
  await hands.drag([4, 3], [4, 3], "right");
  await hands.verdict("winnable", "yes");

  await page.reload();
  await page.getByText("Unsaved changes").waitFor();
  assert.equal(read(), empty);
  await hands.press("Undo");
  await hands.verdict("winnable", "no");
  await hands.press("Redo");

  await hands.press("Watch the win");
  await page.locator(".player[data-outcome=win]").waitFor();
  await hands.press("Close");
  await hands.press("Play");
  await page.locator(".player[data-mode=play] .player-screen:focus").waitFor();
  await page.keyboard.press("ArrowUp");
  await page.locator(".player[data-phase=running]").waitFor();
  await hands.press("Close");

  await page.locator("#resize").click();
  await hands.answer({ Width: "8" }, "Resize");
  await page.getByText("8 × 5").waitFor();
  await hands.save();
  assert.equal(read(), "wwwwwwww\nw...wD.w\nwA..w..w\nw..k...w\nwwwwwwww\n");
  assert.match(await page.locator(".masthead b").textContent(), /^<b>é\.txt/);

  writeFileSync(path, empty);
  await hands.save();
  await hands.answer({}, "Cancel");
  assert.equal(read(), empty);
  await hands.suggestions();
  await assertAccessible(page);
});

test("a sketch is measured as it is painted, and suggestions keep its locked tiles", async (context) => {
  const sketch = "B.#.....\n..#..R..\n........\n.R......\n........\n...R.R..\n........\n.......B\n";
  const { page, hands, read, path } = await begin(context, "map.sketch", sketch);
  const picture = () => page.locator(".sheet canvas").first().evaluate((canvas) => canvas.toDataURL());
  const pictureChanges = (before) => page.waitForFunction(
    (old) => document.querySelector(".sheet canvas").toDataURL() !== old, before);

  await hands.paint("wall", [0, 2], [2, 2]);
  await page.getByText("Not all connected").waitFor();
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Delete");
  await page.getByText("All connected", { exact: true }).waitFor();
  await hands.save();
  const { value } = JSON.parse(gvg("sketch", "eval", path, "--objective", "f_a(B)", "--json"));
  await hands.metric("f_a(B)", value.toFixed(2));

  for (const view of ["Safe areas", "Exploration", "Full size"]) {
    const before = await picture();
    await hands.press(view);
    await pictureChanges(before);
  }
  await hands.press("Full size");
  await page.getByText("Vary").waitFor({ state: "hidden" });

  await hands.paint("Lock", [0, 0], [7, 2]);
  await hands.press("Few");
  const [before, cards] = [read(), await hands.suggestions()];
  const pictures = await cards.locator("canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  assert.ok(pictures.length >= 3);
  assert.equal(new Set(pictures).size, pictures.length);
  const changes = async (card) => Number(/\d+/.exec(await card.getAttribute("title"))[0]);
  const few = await changes(cards.first());
  await hands.press("Many");
  assert.ok(await changes((await hands.suggestions()).first()) > few);
  await cards.first().click();
  await hands.save();
  assert.notEqual(read(), before);
  assert.deepEqual(read().split("\n").slice(0, 3), ["B.#.....", "..#..R..", "#.#....."]);

  await page.getByText("Objective", { exact: true }).click();
  await page.locator("#objective").fill("f_a(B) + nonsense");
  await page.getByRole("alert").getByText("column 10").waitFor();
  await hands.press("New");
  await hands.answer({ Width: "6", Height: "4" }, "Create");
  await page.getByText("6 × 4").waitFor();
  await hands.press("Open");
  await hands.press("map.sketch");
  await page.getByText("8 × 8").waitFor();
});
