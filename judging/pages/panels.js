// The parts of the organiser's page. Each fetches what it shows and gives its content.
import { call, download, tokenInLink } from "./api.js";
import { counted, fill, h } from "./dom.js";
import { badge, jobView, showLevel } from "./jobs.js";
import { percent, resultsView } from "./results.js";
import { reporting, showDialog, table, toast } from "./shell.js";

/**
 * @typedef {import("./dom.js").Child} Child
 * @typedef {(refresh: () => Promise<void>) => Promise<Child[]>} Panel
 */

const token = tokenInLink();
const PROGRESS_POLL_MS = 5000;
const MOST_JUDGES_SHOWN = 500;

/**
 * @param {string} path
 * @param {unknown} [body]
 */
function ask(path, body) {
  return call(`api/organiser/${path}`, { token, body });
}

/**
 * @param {string} title
 * @param {string} explanation
 * @param {(Child | Child[])[]} content
 */
function card(title, explanation, ...content) {
  return h("section", { class: "card stack" },
    h("div", {}, h("h2", {}, title), h("p", { class: "muted" }, explanation)), ...content);
}

/**
 * @param {string} words
 * @param {string} key Names the button across refreshes, so that it keeps the focus.
 * @param {() => Promise<unknown>} act
 */
function action(words, key, act) {
  return h("button", { class: "small", "data-key": key, onclick: reporting(act) }, words);
}

/** @param {number | null} seconds Since 1970. */
function when(seconds) {
  if (!seconds) return "";
  return new Date(1000 * seconds).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}

/** @param {{id?: number, judge?: number, name?: string, judge_name?: string}} who */
function judgeName(who) {
  return who.name || who.judge_name || `Judge ${who.id ?? who.judge}`;
}

/**
 * A box to copy from. Browsers allow the button only over TLS or loopback.
 * @param {string} label
 * @param {string} text
 */
function copyable(label, text) {
  const lines = text.split("\n").length;
  const box = lines > 1
    ? h("textarea", { readonly: true, rows: Math.min(lines, 10), wrap: "off",
      "aria-label": label }, text)
    : h("input", { readonly: true, value: text, "aria-label": label });
  const copy = async () => {
    box.select();
    await navigator.clipboard?.writeText(text);
    toast(navigator.clipboard ? "Copied." : "It is selected: press Ctrl+C.");
  };
  return h("div", { class: "row field" }, box, h("button", { onclick: reporting(copy) }, "Copy"));
}

/**
 * @param {string} title
 * @param {string} links
 */
function showLinks(title, links) {
  return showDialog({ title, wide: true },
    h("p", { class: "muted" }, "Copy now: only a hash is stored, so a link cannot be shown again."),
    copyable(title, links));
}

/** @param {string} relative */
function linkTo(relative) {
  return new URL(relative, location.href).href;
}

/** @param {any} progress */
function progressView(progress) {
  const figures = [
    [progress.votes, "Votes"], [progress.judges, "Judges"],
    [`${progress.levels_shown} of ${progress.levels}`, "Levels shown"],
    [progress.skips, "Skips"], [progress.flags, "Flags"],
  ];
  return [
    h("dl", { class: "figures" }, figures.map(([value, name]) => (
      h("div", {}, h("dt", {}, name), h("dd", {}, value.toLocaleString("en")))))),
    table("Progress by game", /** @type {any[]} */ (progress.games), [
      ["Game", (game) => game.game],
      ["Levels shown", (game) => `${game.levels_shown} of ${game.levels}`, "number"],
      ["Votes", (game) => game.votes, "number"],
    ]),
  ];
}

/**
 * @param {HTMLElement} element
 * @param {string} shown
 */
function keepProgressFresh(element, shown) {
  setTimeout(async () => {
    if (!element.isConnected) return;
    const progress = document.hidden ? null : await ask("progress").catch(() => null);
    const latest = progress ? JSON.stringify(progress) : shown;
    if (latest !== shown) fill(element, progressView(progress));
    keepProgressFresh(element, latest);
  }, PROGRESS_POLL_MS);
}

/** @type {Panel} */
export async function overview(refresh) {
  const progress = await ask("progress");
  const figures = h("div", { class: "stack" }, progressView(progress));
  keepProgressFresh(figures, JSON.stringify(progress));
  const switches = [
    ["voting", "Voting is open",
      "Closing it shows the results to the judges. You can open it again."],
    ["invitations", "Invited judges only", "Otherwise anyone with the link may judge."],
    ["uploads", "Entrants may upload", "Each through their own link, from the Entries tab."],
  ].map(([name, title, explanation]) => h("label", { class: "switch" },
    h("input", {
      type: "checkbox", role: "switch", checked: progress[name], "data-key": name,
      onchange: reporting(({ target }) => (
        ask("switch", { name, on: target.checked }).finally(refresh))),
    }),
    h("span", {}, h("b", {}, title), h("small", { class: "muted" }, explanation))));
  return [h("div", { class: "columns" },
    card("Progress", "Updated as the votes come in.", figures),
    h("div", { class: "stack" },
      card("Settings", "They take effect at once.", switches),
      !progress.invitations && card("The judges' link", "Judges need no account.",
        copyable("The judges' link", linkTo(".")))))];
}

/** @param {string} entry */
async function showJobs(entry) {
  const { jobs } = await ask(`jobs?entry=${encodeURIComponent(entry)}`);
  /** @param {import("./jobs.js").Job} job */
  const withholding = (job) => {
    let withheld = job.forfeit === "withheld";
    const button = action(withheld ? "Put it back" : "Withhold it", "", async () => {
      await ask("withhold", { level: job.level_id, withheld: !withheld });
      withheld = !withheld;
      button.textContent = withheld ? "Put it back" : "Withhold it";
    });
    return button;
  };
  await showDialog({ title: `Jobs of ${entry}`, wide: true },
    h("div", {}, jobs.map((/** @type {any} */ job) => jobView(job, token, withholding))));
}

/**
 * @param {any[]} entrants
 * @param {() => Promise<void>} refresh
 */
function uploadLinksCard(entrants, refresh) {
  const field = h("input",
    { required: true, "aria-label": "The entry's name", placeholder: "The entry's name" });
  /** @param {string} name */
  const makeLink = async (name) => {
    const link = await ask("entrant-link", { name });
    await showLinks(`Upload link for ${name}`, linkTo(`entrant#${link.token}`));
    await refresh();
  };
  const submit = reporting((/** @type {Event} */ event) => {
    event.preventDefault();
    return makeLink(field.value.trim());
  });
  return card("Upload links",
    "An entrant uploads under one name, and sees only that entry's checks.",
    h("form", { class: "row field", onsubmit: submit }, field,
      h("button", { "data-key": "link" }, "Make a link")),
    entrants.length > 0 && table("Upload links", entrants, [
      ["Entry", (entrant) => entrant.name],
      ["Made", (entrant) => when(entrant.time)],
      ["", ({ name }) => [action("Replace", `replace ${name}`, () => makeLink(name)),
        action("Revoke", "link", () => ask("entrant-revoke", { name }).then(refresh))], "actions"],
    ]));
}

/** @type {Panel} */
export async function entries(refresh) {
  const answer = await ask("entries");
  /** @param {any} entry */
  const notes = (entry) => [
    entry.withdrawn ? badge("withdrawn", "bad")
      : !entry.eligible && badge("coverage too low", "warning"),
    ...Object.entries(entry.forfeits).map(([why, count]) => badge(`${count} ${why}`)),
  ];
  return [
    card("Entries", answer.entries.length
      ? "A withdrawn entry is not shown to judges, and cannot win."
      : "None yet. Add one with gvg contest submit, or make an upload link.",
    answer.entries.length > 0 && table("Entries", /** @type {any[]} */ (answer.entries), [
      ["Entry", (entry) => h("b", {}, entry.name)],
      ["Version", (entry) => entry.version, "number"],
      ["Levels", (entry) => `${entry.filled} of ${entry.slots}`, "number"],
      ["Coverage", (entry) => percent(entry.coverage), "number"],
      ["Notes", (entry) => h("span", { class: "row" }, notes(entry))],
      ["", ({ name, withdrawn }) => [
        action("Jobs and logs", `jobs ${name}`, () => showJobs(name).then(refresh)),
        action(withdrawn ? "Reinstate" : "Withdraw", `withdraw ${name}`,
          () => ask("withdraw", { entry: name, withdrawn: !withdrawn }).then(refresh)),
      ], "actions"],
    ])),
    uploadLinksCard(answer.entrants, refresh),
  ];
}

/** @type {Panel} */
export async function feedback(refresh) {
  /** @type {{flags: any[], comments: any[]}} */
  const { flags, comments } = await ask("feedback");
  /** @param {any} flag */
  const play = async ({ level: id, game, entry, number }) => {
    const { level } = await ask(`level?id=${id}`);
    await showLevel(token, { game, level, title: `${entry}: ${game}, level ${number}` });
  };
  return [
    card("Flagged levels", flags.length
      ? "A withheld level is shown no more, and forfeits its slot."
      : "No judge has flagged a level.",
    flags.length > 0 && table("Flagged levels", flags, [
      ["Level", (flag) => [`${flag.game} ${flag.number} `,
        flag.withheld && badge("withheld", "bad")]],
      ["Entry", (flag) => flag.entry],
      ["Reason", (flag) => flag.reason, "prose"],
      ["From", judgeName],
      ["", (flag) => [action("Play", `play ${flag.level}`, () => play(flag)),
        action(flag.withheld ? "Put back" : "Withhold", `withhold ${flag.level}`,
          () => ask("withhold", { level: flag.level, withheld: !flag.withheld }).then(refresh)),
      ], "actions"],
    ])),
    card("Comments", comments.length ? "The newest first." : "No vote has a comment.",
      comments.length > 0 && table("Comments", comments, [
        ["Comment", (vote) => vote.comment, "prose"],
        ["Game", (vote) => vote.game],
        ["Level A", (vote) => vote.left],
        ["Level B", (vote) => vote.right],
        ["Vote", ({ choice }) => (choice === "left" ? "A" : choice === "right" ? "B" : choice)],
        ["From", judgeName],
      ])),
  ];
}

/** @param {() => Promise<void>} refresh */
function invitationsCard(refresh) {
  const field = h("textarea",
    { rows: 2, "aria-label": "Names, one on each line", placeholder: "Names, one on each line" });
  const invite = async () => {
    const names = field.value.split("\n").map((name) => name.trim()).filter(Boolean);
    const links = [];
    try {
      for (const name of names.length ? names : [""]) {
        const link = linkTo(`./#${(await ask("invite", { name })).token}`);
        links.push(names.length > 1 ? `${name}\t${link}` : link);
      }
    } finally {
      // Links that were made before a failure exist, and can be shown only now.
      if (links.length > 0) await showLinks(counted(links.length, "invitation"), links.join("\n"));
      field.value = names.slice(links.length).join("\n");
    }
    await refresh();
  };
  return card("Invitations",
    "Each link is one judge, on any device. Names are optional, and only you see them.",
    h("div", { class: "row field" }, field,
      h("button", { "data-key": "invite", onclick: reporting(invite) }, "Make links")));
}

/** @type {Panel} */
export async function judges(refresh) {
  /** @type {any[]} */
  const all = (await ask("judges")).judges;
  /** @param {any} judge */
  const erase = async (judge) => {
    const confirmed = await showDialog(
      { title: `Erase ${judgeName(judge)}?`, confirm: "Erase for good" },
      h("p", {},
        `This deletes their link, plays, comments, flags and ${counted(judge.votes, "vote")}. `,
        "To stop the votes from counting, excluding is enough, and can be undone."));
    if (confirmed) await ask("erase", { judge: judge.id }).then(refresh);
  };
  /** @param {any[]} shown */
  const list = (shown) => table("Judges", shown.slice(0, MOST_JUDGES_SHOWN), [
    ["Judge", (judge) => [h("b", {}, judgeName(judge)), " ", judge.invited && badge("invited"),
      " ", judge.excluded && badge("excluded", "bad")]],
    ["Votes", (judge) => judge.votes, "number"],
    ["A", (judge) => judge.left, "number"], ["B", (judge) => judge.right, "number"],
    ["Both", (judge) => judge.both, "number"], ["Neither", (judge) => judge.neither, "number"],
    ["Skips", (judge) => judge.skips, "number"],
    ["Last seen", (judge) => when(judge.last_seen)],
    ["", (judge) => [
      action(judge.excluded ? "Include" : "Exclude", `exclude ${judge.id}`,
        () => ask("exclude", { judge: judge.id, excluded: !judge.excluded }).then(refresh)),
      action("Erase", `erase ${judge.id}`, () => erase(judge)),
    ], "actions"],
  ]);
  const listed = h("div", {}, all.length > 0 && list(all));
  const search = all.length > MOST_JUDGES_SHOWN && h("input", {
    type: "search", "aria-label": "Find a judge",
    placeholder: `${MOST_JUDGES_SHOWN} are listed. Find a judge…`,
    oninput: ({ target }) => fill(listed, list(all.filter((judge) => (
      judgeName(judge).toLowerCase().includes(target.value.toLowerCase()))))),
  });
  return [
    invitationsCard(refresh),
    card(counted(all.length, "judge"),
      "An excluded judge's votes do not count, and the judge is not told.",
      search, listed),
  ];
}

/** @type {Panel} */
export async function results() {
  const save = async () => download("results.html", await ask("report"));
  return [
    ...resultsView(await call("api/results", { token })),
    h("div", { class: "row" },
      h("button", { class: "primary", onclick: reporting(save) }, "Download the full report"),
      h("span", { class: "muted" },
        "One HTML file, with results by game and every level's picture.")),
  ];
}
