// What surrounds every page: the masthead, messages, passing notices and dialogs.
import { messageOf } from "./api.js";
import { fill, h } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */

const TOAST_MS = 3500;

export const main = h("main", { class: "page stack" });
const siteName = h("b");
/** The right end of the masthead. */
export const corner = h("span", { class: "row" });
const toasts = h("div", { class: "toasts", role: "status" });

document.body.append(
  h("header", { class: "masthead" },
    h("div", { class: "page" }, h("img", { src: "icon.svg", alt: "" }), siteName, corner), toasts),
  main);

/**
 * @param {string} site
 * @param {string} page
 */
export function setTitle(site, page) {
  siteName.textContent = site;
  document.title = `${page} · ${site}`;
}

/**
 * Fills the page with a few words.
 * @param {string} heading
 * @param {Child[]} lines
 */
export function showMessage(heading, ...lines) {
  const title = h("h1", { tabindex: -1 }, heading);
  fill(main, h("div", { class: "card message stack" }, title,
    lines.map((line) => (typeof line === "string" ? h("p", { class: "muted" }, line) : line))));
  title.focus();
}

/**
 * Shows a notice that stays until it is removed.
 * @param {string} text
 * @param {"good" | "warning" | "bad"} tone
 */
export function notice(text, tone) {
  return toasts.appendChild(h("p", { class: `notice ${tone}` }, text));
}

/**
 * @param {string} text
 * @param {"good" | "warning" | "bad"} tone
 */
export function toast(text, tone = "good") {
  const element = notice(text, tone);
  setTimeout(() => element.remove(), tone === "good" ? TOAST_MS : 3 * TOAST_MS);
}

/**
 * An event handler that reports its own failure.
 * @template Argument
 * @param {(argument: Argument) => Promise<unknown>} action
 */
export function reporting(action) {
  return (/** @type {Argument} */ argument) => (
    action(argument).catch((error) => toast(messageOf(error), "bad")));
}

/**
 * Opens a modal dialog, and tells whether it was confirmed.
 * @param {{title: string, confirm?: string, wide?: boolean}} options Without `confirm` it only closes.
 * @param {Child[]} content
 * @returns {Promise<boolean>}
 */
export function showDialog({ title, confirm, wide }, ...content) {
  const dialog = h("dialog", { "aria-label": title, class: wide && "wide" });
  fill(dialog, h("div", { class: "stack" }, h("h2", {}, title), content, h("div", { class: "row" },
    h("button", { onclick: () => dialog.close() }, confirm ? "Cancel" : "Close"),
    confirm && h("button", { class: "primary", onclick: () => dialog.close("yes") }, confirm))));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}

/**
 * @template Item
 * @param {string} label
 * @param {Item[]} items
 * @param {[string, (item: Item) => Child | Child[], string?][]} columns Heading, cell and class.
 */
export function table(label, items, columns) {
  const heading = (/** @type {string} */ text) => text || h("span", { class: "unseen" }, "Actions");
  const head = h("tr", {}, columns.map(([text, , kind]) => (
    h("th", { scope: "col", class: kind }, heading(text)))));
  const rows = items.map((item) => h("tr", {}, columns.map(([, cell, kind]) => (
    h("td", { class: kind }, cell(item))))));
  return h("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": label },
    h("table", {}, h("thead", {}, head), h("tbody", {}, rows)));
}
