// Pages are built from nodes, never from markup, so that users' text stays text.

/**
 * @typedef {Node | string | number | null | undefined | false} Child
 * @typedef {Record<string, string | number | boolean | undefined | ((event: any) => unknown)>} Attributes
 */

/**
 * `h("button", {class: "primary", onclick: save}, "Save")`. An attribute that is false or
 * undefined is left out, as is such a child.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value !== undefined) element.setAttribute(name, String(value));
  }
  return fill(element, ...children);
}

/**
 * Replaces an element's children.
 * @template {Element} Parent
 * @param {Parent} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  const present = children.flat().filter((c) => c !== null && c !== undefined && c !== false);
  element.replaceChildren(...present.map((c) => (c instanceof Node ? c : String(c))));
  return element;
}

const ICON_PATHS = {
  play: "M8 5.5v13l11-6.5z",
  pause: "M8.5 5.5v13M15.5 5.5v13",
  restart: "M4.5 12a7.5 7.5 0 1 0 2.5-5.6L4.5 8.8M4.5 4v4.8h4.8",
  flag: "M6 21V4h12l-3 4.5 3 4.5H6",
  check: "M5 12.5l4.5 4.5L19 7.5",
  up: "M6 15l6-6 6 6",
  left: "M15 6l-6 6 6 6",
  down: "M6 9l6 6 6-6",
  right: "M9 6l6 6-6 6",
  undo: "M9 5L4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-3",
  redo: "M15 5l5 5-5 5M20 10H9a4.5 4.5 0 0 0 0 9h3",
  paint: "M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4",
  box: "M4 5h16v14H4z",
  fill: "M12 3.5S5.5 10.5 5.5 14.5a6.5 6.5 0 0 0 13 0C18.5 10.5 12 3.5 12 3.5z",
  lock: "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
  link: "M5 19L19 5M10 5h9v9",
};

/** @param {keyof ICON_PATHS} name */
export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("class", `icon icon-${name}`);
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", ICON_PATHS[name]);
  return svg;
}

/**
 * "1 vote", "2 votes".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun, plural = `${noun}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}
