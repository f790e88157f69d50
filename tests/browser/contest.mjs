// A small contest for the browser suites, and a judge's moves in it.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gvg, temporaryFolder } from "./support.mjs";

export const ENTRIES = ["aardvark", "narwhal", "zebra"];

export function gameText({ header = "", avatar = "" } = {}) {
  return `BasicGame square_size=20 ${header}
    SpriteSet
        floor > Immovable
        exit > Door
        gem > Resource limit=3
        snare > Immovable invisible=True
        avatar > MovingAvatar ${avatar}
    InteractionSet
        avatar wall > stepBack
        gem avatar > collectResource scoreChange=1
        exit avatar > killSprite scoreChange=5
        avatar snare > killSprite
    TerminationSet
        SpriteCounter stype=exit limit=0 win=True
        SpriteCounter stype=avatar limit=0 win=False
    LevelMapping
        . > floor
        A > floor avatar
        e > floor exit
        g > floor gem
        s > floor snare
`;
}

/** Two steps right win it. Its exit is spelt with a character that only its entry uses. */
function levelText(number) {
  const exit = "αβγ"[number];
  return `LevelMapping
    w > wall
    . > floor
    A > floor avatar
    g > floor gem
    ${exit} > floor exit
LevelDescription
wwwwwww
wA.${exit}..w
w${"g".repeat(number).padEnd(5, ".")}w
wwwwwww
`;
}

/** Three entries with one level each. Gives its folder, and `sql(query)` for its rows. */
export function makeContest() {
  const root = temporaryFolder();
  const folder = join(root, "contest");
  writeFileSync(join(root, "walk.txt"), gameText());
  gvg("contest", "init", folder, "--game", join(root, "walk.txt"), "--title", "Spring <b>cup</b>",
    "--budget", "2000", "--check-budget", "2000", "--seed", "1");
  for (const [number, name] of ENTRIES.entries()) {
    mkdirSync(join(root, name));
    writeFileSync(join(root, name, "walk_lvl0.txt"), levelText(number));
    gvg("contest", "submit", folder, join(root, name));
  }
  gvg("contest", "run", folder);
  const sql = (query) => JSON.parse(execFileSync("sqlite3",
    ["-json", "-cmd", ".timeout 60000", join(folder, "contest.db"), query], { encoding: "utf8" }) || "[]");
  return { folder, sql };
}

export function button(scope, name) {
  return scope.getByRole("button", { name, exact: true });
}

export function board(page, side) {
  return page.locator(`[data-side=${side}]`);
}

/** Opens the judges' link, and goes past the introduction. */
export async function arrive(page, url) {
  await page.goto(url);
  await button(page, "Show me the levels").click();
}

/** Wins both levels with the mouse and the arrow keys. */
export async function winBoth(page) {
  for (const side of ["left", "right"]) {
    await button(board(page, side), "Play").click();
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    await board(page, side).getByText("You won!").waitFor();
  }
}

/** Votes, and waits until the page has moved on from the pair. */
export async function vote(page, choice) {
  const ballot = await page.locator(".ballot").elementHandle();
  await button(page, choice).click();
  await ballot.waitForElementState("hidden");
}
