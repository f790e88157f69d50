// An entrant's page: upload an entry, and read how it fared.
import { call, messageOf, tokenInLink } from "./api.js";
import { counted, fill, h } from "./dom.js";
import { jobView } from "./jobs.js";
import { percent } from "./results.js";
import { main, setTitle, showMessage } from "./shell.js";

/**
 * @typedef {object} Standing
 * @property {string} name
 * @property {boolean} uploads
 * @property {number} max_bytes
 * @property {{version: number, filled: number, slots: number, coverage: number, withdrawn: boolean} | null} entry
 * @property {import("./jobs.js").Job[]} jobs
 */

const POLL_MS = 2000;
const token = tokenInLink();
const jobsCard = h("section", { class: "card stack" });
/** The rows on show, by their job's JSON, so that a refresh leaves open ones open. */
let rows = new Map();
let timer = 0;

/** @param {number} bytes */
function megabytes(bytes) {
  return `${Number((bytes / 2 ** 20).toPrecision(3))} MiB`;
}

/**
 * @param {Standing["entry"]} entry
 * @param {number} pending
 */
function summaryOf(entry, pending) {
  if (!entry) return "Once you upload, each level and its checks will be here.";
  if (entry.withdrawn) return "The organiser has withdrawn this entry.";
  if (pending > 0) return `${counted(pending, "job")} still to run. This page will show them.`;
  const { filled, slots, coverage } = entry;
  return `${filled} of ${counted(slots, "slot")} filled: a coverage of ${percent(coverage)}.`;
}

/** @param {Standing} standing */
function showJobs({ entry, jobs }) {
  const pending = jobs.filter((job) => job.status === "pending").length;
  rows = new Map(jobs.map((job) => {
    const key = JSON.stringify(job);
    return [key, rows.get(key) ?? jobView(job, token)];
  }));
  fill(jobsCard,
    h("div", {}, h("h2", {}, entry ? `Version ${entry.version}` : "No entry yet"),
      h("p", { class: "muted" }, summaryOf(entry, pending))),
    rows.size > 0 && h("div", {}, [...rows.values()]));
  clearTimeout(timer);
  if (pending > 0) timer = setTimeout(refresh, POLL_MS);
}

async function refresh() {
  try {
    showJobs(await call("api/entrant", { token }));
  } catch {
    timer = setTimeout(refresh, 5 * POLL_MS);
  }
}

/**
 * @param {File} file
 * @param {number} limit
 * @returns {Promise<[string, string, string?]>} A tone, a sentence and any details.
 */
async function upload(file, limit) {
  if (file.size > limit) {
    return ["bad", `${file.name} is larger than the limit of ${megabytes(limit)}.`];
  }
  try {
    const { admission, version, message } = await call("api/entrant/upload", { token, body: file });
    if (admission === "refused") {
      return ["bad", `${file.name} was refused, and nothing has changed.`, message];
    }
    await refresh();
    return admission === "unchanged"
      ? ["warning", `${file.name} is the same as version ${version}.`]
      : ["good", `${file.name} is accepted as version ${version}.`, message];
  } catch (error) {
    return ["bad", messageOf(error)];
  }
}

/** @param {number} limit */
function uploadCard(limit) {
  const chooser = h("input", { type: "file", "aria-label": "Your entry's file" });
  const receipt = h("div", { class: "stack", role: "status" });
  const send = async () => {
    const [file] = chooser.files ?? [];
    if (!file) return chooser.click();
    button.disabled = true;
    fill(receipt, h("p", { class: "notice" },
      "Uploading and trying it. A build may take a few minutes."));
    const [tone, sentence, details] = await upload(file, limit);
    fill(receipt, h("p", { class: `notice ${tone}` }, sentence),
      details ? h("pre", { tabindex: 0 }, details) : null);
    button.disabled = false;
  };
  const button = h("button", { class: "primary", onclick: send }, "Upload");
  return h("section", { class: "card stack" },
    h("div", {}, h("h2", {}, "Upload"), h("p", { class: "muted" },
      `A .so, a .zip or an executable, up to ${megabytes(limit)}. A new version replaces the last.`)),
    h("div", { class: "row field" }, chooser, button), receipt);
}

async function start() {
  setTitle((await call("api/contest")).title, "Your entry");
  /** @type {Standing} */
  const standing = await call("api/entrant", { token });
  showJobs(standing);
  fill(main, h("div", { class: "narrow stack" }, h("h1", {}, standing.name),
    standing.uploads ? uploadCard(standing.max_bytes)
      : h("p", { class: "notice warning" }, "Uploads are closed."),
    jobsCard));
}

addEventListener("hashchange", () => location.reload());
start().catch((error) => showMessage("This page cannot be opened", messageOf(error)));
