// node tests/bench/judges.mjs [JUDGES [SECONDS]]: simulated judges on a scratch contest, over
// loopback. Measures how soon votes are answered, then kills the server with SIGKILL under that
// load and looks for every acknowledged vote. Each judge sends two plays of 300 actions and a vote
// about every two seconds, which is as fast as the rate limit lets one go on.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gvg, serve, temporaryFolder } from "../browser/support.mjs";

const [judgeCount = 200, seconds = 30] = process.argv.slice(2).map(Number);
const TARGET_MS = 100;

function makeContest() {
  const folder = join(temporaryFolder(), "contest");
  gvg("contest", "init", folder, "--game", "crypt", "--game", "crossing", "--game", "maze",
    "--levels", "4", "--budget", "20000", "--check-budget", "2000", "--seed", "1");
  for (const generator of ["random", "constructive"]) gvg("contest", "submit", folder, generator);
  gvg("contest", "run", folder);
  return folder;
}

function post(url, agent, token, body) {
  return new Promise((resolve, reject) => {
    const headers = token ? { Authorization: `Bearer ${token}` } : {};
    request(url, { method: "POST", agent, headers }, async (response) => {
      try {
        const text = (await response.toArray()).join("");
        if (response.statusCode !== 200) throw new Error(`${url}: ${response.statusCode} ${text}`);
        resolve(JSON.parse(text));
      } catch (error) {
        reject(error);
      }
    }).on("error", reject).end(JSON.stringify(body));
  });
}

async function judge(base, tally) {
  const agent = new Agent({ keepAlive: true });
  let token;
  const ask = (path, body = {}) => post(`${base}api/${path}`, agent, token, body);
  const randomActions = () => Array.from({ length: 300 }, () => Math.floor(6 * Math.random())).join("");
  for (;;) {
    token ??= (await ask("join")).token;
    const { pair } = await ask("pair");
    if (!pair) {
      token = undefined;
      continue;
    }
    for (const side of ["left", "right"]) {
      await sleep(2000 * Math.random());
      await ask("play", { pair: pair.id, side, seed: pair[side].seed, actions: randomActions() });
    }
    const choice = ["left", "right", "both", "neither"][Math.floor(4 * Math.random())];
    const sent = performance.now();
    await ask("vote", { pair: pair.id, choice });
    tally.waits.push(performance.now() - sent);
    tally.acknowledged.push(`${pair.id}|${choice}`);
  }
}

function cpuSeconds(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(" ").slice(13, 15);
  return (Number(user) + Number(system)) / 100;
}

const folder = makeContest();
const server = await serve("contest", "serve", folder, "--port", "0");
const tally = { waits: [], acknowledged: [], errors: [], killed: false };
const judges = Array.from({ length: judgeCount }, () => (
  judge(server.url, tally).catch((error) => tally.killed || tally.errors.push(error.message))));
await sleep(1000 * seconds);
const serverSeconds = cpuSeconds(server.pid);
tally.killed = true;
await server.stop("SIGKILL");
await Promise.all(judges);

const sql = (text) => execFileSync("sqlite3", [join(folder, "contest.db"), text], { encoding: "utf8", maxBuffer: 2 ** 30 });
const stored = new Set(sql("SELECT public_id, answer FROM pairs").split("\n"));
const lost = tally.acknowledged.filter((vote) => !stored.has(vote)).length;
const integrity = sql("PRAGMA integrity_check").trim();
const waits = tally.waits.sort((a, b) => a - b);
const percentile = (share) => waits[Math.ceil(share * waits.length) - 1] ?? NaN;

console.log(`${judgeCount} judges for ${seconds} s: ${waits.length} votes, ${tally.errors.length} errors`);
console.log(`a vote is answered in ${percentile(0.5).toFixed(1)} ms (median), ` +
  `${percentile(0.99).toFixed(1)} ms (99%), ${percentile(1).toFixed(1)} ms (slowest)`);
console.log(`the server used ${(1000 * serverSeconds / waits.length).toFixed(1)} ms of CPU for each pair judged`);
console.log(`after SIGKILL: ${lost} acknowledged votes lost, integrity ${integrity}`);
for (const error of new Set(tally.errors)) console.log(error);
const passed = tally.errors.length === 0 && lost === 0 && integrity === "ok" && percentile(0.99) < TARGET_MS;
process.exitCode = passed ? 0 : 1;
