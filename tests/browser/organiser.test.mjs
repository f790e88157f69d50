// The organiser's and the entrant's pages. The steps follow one contest, in order.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { arrive, board, button, makeContest, vote, winBoth } from "./contest.mjs";
import { assertAccessible, GVG, launch, openPage, PHONE, serve } from "./support.mjs";

const MARKUP = "<img src=x onerror=alert(1)>";
const { folder, sql } = makeContest();
const server = await serve("contest", "serve", folder, "--port", "0");
const browser = await launch();
const [page, guest] = [await openPage(browser), await openPage(browser, PHONE)];

/** Opening the present tab draws it anew too, so this waits for the old panel to go. */
async function openTab(name) {
  const old = await page.locator("nav + * > *").first().elementHandle();
  await button(page.locator("nav"), name).click();
  await old.waitForElementState("hidden");
  await page.locator(`nav [aria-current=true]:text-is("${name}")`).waitFor();
}

async function flip(name) {
  await openTab("Overview");
  const old = await page.getByRole("switch", { name }).elementHandle();
  await old.click();
  await old.waitForElementState("hidden");
}

async function takeLink() {
  const link = await page.locator("dialog input").inputValue();
  await button(page, "Close").click();
  return link;
}

await test("without the secret there is no organiser's page", async () => {
  await guest.goto(`${server.url}organiser#guess`);
  await guest.getByText("This link is not valid").waitFor();
  await page.goto(server.organiser);
  await page.getByText("0 of 3").first().waitFor();
  await assertAccessible(page);
});

await test("with invitations on, only an invited judge gets in", async () => {
  await flip("Invited judges only");
  await guest.goto(server.url);
  await guest.getByText("Judging is by invitation").waitFor();
  await openTab("Judges");
  await page.getByLabel("Names").fill(MARKUP);
  await button(page, "Make links").click();
  await guest.goto("about:blank");
  await arrive(guest, await takeLink());

  await winBoth(guest);
  await button(guest, "Flag Level B").click();
  await guest.getByLabel("What is wrong").fill(MARKUP);
  await button(guest, "Flag it").click();
  await guest.getByLabel("Comment").fill(MARKUP);
  await vote(guest, "A is better");
  await board(guest, "left").waitFor();
});

await test("names, comments and flags stay text, and a flagged level can be withheld", async () => {
  await openTab("Feedback");
  assert.equal(await page.getByRole("cell", { name: MARKUP, exact: true }).count(), 4);
  assert.equal(await page.locator("main img").count(), 0);
  await button(page, "Play").click();
  await page.locator("dialog .player").waitFor();
  await button(page, "Close").click();
  await button(page, "Withhold").click();
  await button(page, "Put back").waitFor();
  assert.equal(sql("SELECT * FROM eligible_levels").length, 2);
  await assertAccessible(page);
});

await test("excluding a judge can be undone", async () => {
  await openTab("Judges");
  await button(page, "Exclude").click();
  await button(page, "Include").waitFor();
  await openTab("Results");
  await page.getByText("No winner yet").waitFor();
  await openTab("Judges");
  await button(page, "Include").click();
  await button(page, "Exclude").waitFor();
  await openTab("Results");
  await page.getByRole("table").first().waitFor();
  const [report] = await Promise.all([page.waitForEvent("download"), button(page, "Download the full report").click()]);
  assert.match(readFileSync(await report.path(), "utf8"), /<html/);
});

await test("after the close, a judge sees the results", async () => {
  await flip("Voting is open");
  await guest.reload();
  await guest.getByText("Head to head").waitFor();
  await assertAccessible(guest);
});

await test("an entrant uploads, is told of a bad file, and reads the checks", async () => {
  await flip("Entrants may upload");
  await openTab("Entries");
  await page.getByLabel("The entry's name").fill("Équipe 7");
  await button(page, "Make a link").click();
  await guest.goto(await takeLink());
  const upload = async (file) => {
    await guest.getByLabel("Your entry's file").setInputFiles(file);
    await button(guest, "Upload").click();
  };
  await upload({ name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("not a generator") });
  await guest.getByText("notes.txt was refused").waitFor();
  await upload(join(dirname(GVG), "generators/random.so"));
  await guest.getByText("accepted as version 1").waitFor();
  await guest.getByText("a coverage of 100%").waitFor();
  await guest.getByText("walk, level 1").click();
  await guest.getByText("Constraints:").waitFor();
  await assertAccessible(guest);

  await openTab("Entries");
  await button(page.getByRole("row", { name: "Équipe 7" }), "Jobs and logs").click();
  await page.getByText("walk, level 1").waitFor();
  await button(page, "Close").click();
});

await test("erasing a judge leaves no trace", async () => {
  await openTab("Judges");
  await button(page, "Erase").click();
  await button(page, "Erase for good").click();
  await page.getByText("0 judges").waitFor();
  assert.deepEqual(sql("SELECT * FROM pairs"), []);
});

await test("neither the pages nor the server met a fault", async () => {
  await browser.close();
  assert.equal(await server.stop(), 0);
  assert.deepEqual([...page.faults, ...guest.faults, server.complaints()], [""]);
});
