// The self-contained reports, opened from files.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { assertAccessible, GVG, gvg, launch, openPage, PHONE, temporaryFolder } from "./support.mjs";

const folder = temporaryFolder();
const browser = await launch();
after(() => browser.close());

function file(name, text) {
  if (text) writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Opens a report, runs the checks, and sees that it fetched nothing and fits a phone. */
async function inspect(name, checks) {
  const page = await openPage(browser, PHONE);
  const fetched = [];
  page.on("request", (request) => /^(data|blob):/.test(request.url()) || fetched.push(request.url()));
  await page.goto(pathToFileURL(file(name)).href);
  await checks(page);
  await assertAccessible(page);
  assert.deepEqual([fetched.length, page.faults], [1, []]);
  await page.context().close();
}

const GAME = `# </script><script>throw new Error("ran")</script>
BasicGame
    SpriteSet
        floor > Immovable
        wall > Immovable
        spike > Immovable
        gem > Immovable
        avatar > MovingAvatar
    InteractionSet
        avatar wall > stepBack
        avatar spike > killSprite
        gem avatar > killSprite scoreChange=3
    TerminationSet
        SpriteCounter stype=avatar limit=0 win=False
        SpriteCounter stype=gem limit=0 win=True
    LevelMapping
        w > wall
        x > spike
        g > gem
        A > avatar
        . > floor
`;
const bordered = (row) => `${"w".repeat(row.length + 2)}\nw${row}w\n${"w".repeat(row.length + 2)}\n`;

test("a check is reported as a page, for CI and for a spreadsheet", async () => {
  const levels = [
    file("<i>long.txt", bordered(`xA${".".repeat(24)}g`)),
    file("walled.txt", bordered("A.wg")),
    file("=binary.txt", "\0\0\0\x01\x02"),
  ];
  spawnSync(GVG, ["check", file("gems.txt", GAME), ...levels, "--budget", "20000",
    "--html", file("check.html"), "--junit", file("check.xml"), "--csv", file("check.csv")]);

  const xpath = (query) => execFileSync("xmllint", ["--xpath", query, file("check.xml")], { encoding: "utf8" });
  assert.equal(xpath("concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)").trim(), "311");
  assert.match(xpath("string(//failure/@message)"), /row 2, column 5/);
  const rows = readFileSync(file("check.csv"), "utf8").split("\r\n");
  assert.match(rows[0], /^level,game,valid,winnable,playable,feasible,/);
  assert.match(rows[1], /long.txt,gems,yes,yes,yes,/);
  assert.match(rows[2], /walled.txt,gems,yes,no,no,no,/);

  await inspect("check.html", async (page) => {
    assert.match(await page.locator("#row-1 h2").textContent(), /<i>long.txt$/);
    assert.ok(await page.locator("#row-2 .fault").count() > 0);
    assert.match(await page.locator("#row-1 g.deaths title").first().textContent(), /^row 2, column 2:/);
    await page.locator("#row-1 .replay").scrollIntoViewIfNeeded();
    const scrubber = page.locator("#row-1 .player-scrubber");
    await scrubber.fill("24");
    assert.equal(await page.locator("#row-1 .player").getAttribute("data-outcome"), "open");
    await scrubber.fill("25");
    assert.equal(await page.locator("#row-1 .player").getAttribute("data-outcome"), "win");
  });
});

test("results keep names as text", async () => {
  const votes = "left,right,choice,game\n<img src=x>,b,left,one\nb,c,left,two\nc,<img src=x>,both,two\n";
  gvg("rank", file("votes.csv", votes), "--html", file("results.html"));
  await inspect("results.html", async (page) => {
    assert.match(await page.locator(".headline").textContent(), /<img src=x>/);
  });
});

test("a range shows its corner levels", async () => {
  gvg("range", "crypt", "-g", "random", "--count", "4", "--seed", "1", "--check-budget", "10000",
    "--plot", "density,openness", "-o", file("range.html"));
  await inspect("range.html", async (page) => {
    const widths = await page.locator("img").evaluateAll((all) => all.map((img) => img.naturalWidth));
    assert.deepEqual(widths.map(Boolean), [true, true, true, true]);
  });
});
