// Judges through nginx on loopback, with TLS and under a sub-path, as docs/serving.md sets it up.
// `make test-proxy` runs it; the `location` blocks are read from that page.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import test from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { arrive, button, makeContest, vote, winBoth } from "./contest.mjs";
import { DESKTOP, launch, openPage, ROOT, serve, temporaryFolder } from "./support.mjs";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

function configuration(folder, port, upstream) {
  const [, documented] = /```nginx\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/serving.md"), "utf8"));
  const server = documented
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replace("http://127.0.0.1:8080/", upstream)
    .replaceAll("/etc/ssl/judging", join(folder, "judging"));
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${folder}/${kind};`);
  return `daemon off; pid ${folder}/pid; events {} http { ${scratch.join(" ")} ${server} }`;
}

async function startNginx(port, upstream) {
  const folder = temporaryFolder();
  chmodSync(folder, 0o755);
  execFileSync("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost",
    "-keyout", join(folder, "judging.key"), "-out", join(folder, "judging.pem")], { stdio: "pipe" });
  writeFileSync(join(folder, "nginx.conf"), configuration(folder, port, upstream));
  const nginx = spawn("/usr/sbin/nginx", ["-e", "stderr", "-c", join(folder, "nginx.conf")], { stdio: "inherit" });
  for (;;) {
    assert.equal(nginx.exitCode, null, "nginx did not start");
    const line = connect(port, "127.0.0.1");
    if (await once(line, "connect").then(() => line.destroy(), () => null)) return nginx;
    await sleep(50);
  }
}

await test("the site works behind nginx, with TLS, under a sub-path", async () => {
  const { folder, sql } = makeContest();
  const port = await freePort();
  const base = `https://127.0.0.1:${port}/spring`;
  const server = await serve("contest", "serve", folder, "--port", "0", "--url", base);
  const nginx = await startNginx(port, server.listening);
  const browser = await launch();
  try {
    const page = await openPage(browser, { ...DESKTOP, ignoreHTTPSErrors: true });
    page.on("request", (request) => request.url().startsWith(base) || page.faults.push(request.url()));
    await arrive(page, base);
    await winBoth(page);
    await vote(page, "A is better");
    assert.deepEqual(sql("SELECT choice FROM votes"), [{ choice: "left" }]);

    await page.goto(server.organiser);
    assert.equal(await page.getByLabel("The judges' link").inputValue(), `${base}/`);
    await button(page, "Results").click();
    await page.getByText("Head to head").waitFor();
    assert.deepEqual(page.faults, []);
  } finally {
    await browser.close();
    await server.stop();
    nginx.kill();
  }
});
