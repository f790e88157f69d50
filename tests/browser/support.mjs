// For the browser suites: Chromium, servers, and folders, all of which go when the suite ends.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const GVG = process.env.GVG ?? join(ROOT, "build/gvg");

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

/** Long, for a loaded machine: nothing here waits it out when all is well. */
const PATIENCE_MS = 120_000;

/** Runs gvg, and gives what it printed. */
export function gvg(...words) {
  return execFileSync(GVG, words, { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 30 });
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "gvg-test-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a command that serves. Gives the JSON that it prints, and `stop(signal)`. */
export async function serve(...words) {
  const child = spawn(GVG, [...words, "--json"], { stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "exit");
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  let [printed, complaints] = ["", ""];
  child.stderr.on("data", (text) => (complaints += text));
  for await (const line of createInterface(child.stdout)) {
    printed += line;
    if (/^(\{.*)?\}$/.test(line)) break;
  }
  assert.ok(printed, `gvg ${words.join(" ")} did not start: ${complaints}`);
  const stop = async (signal = "SIGTERM") => {
    process.off("exit", kill);
    child.kill(signal);
    return (await exited)[0];
  };
  return { ...JSON.parse(printed), pid: child.pid, stop, complaints: () => complaints };
}

export function launch(...moreFlags) {
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium")).find((path) => existsSync(path));
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--disable-quic", "--no-first-run", "--disable-gpu", ...moreFlags];
  return chromium.launch({ executablePath, args, timeout: PATIENCE_MS });
}

/** A page in a fresh profile. `page.faults` gathers its exceptions and breaches of the policy. */
export async function openPage(browser, options = DESKTOP) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error.stack));
  page.on("console", (message) => {
    if (/Content Security Policy|Trusted/.test(message.text())) page.faults.push(message.text());
  });
  return page;
}

/** Checks WCAG 2.2 AA with axe-core, in light and dark, and that nothing sticks out sideways. */
export async function assertAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) {
    await page.evaluate(readFileSync(join(ROOT, "tests/node_modules/axe-core/axe.min.js"), "utf8"));
  }
  const runs = {
    dark: { runOnly: ["color-contrast"] },
    light: { runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] },
  };
  for (const [colorScheme, options] of Object.entries(runs)) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate((given) => window.axe.run(given), { ...options, preload: false });
    assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)), []);
  }
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  assert.ok(width <= page.viewportSize().width, `the page is ${width} pixels wide`);
}
