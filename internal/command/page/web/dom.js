// Small helpers for the document. Text always enters it as text.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

/** @param {string} id */
export const byId = id => find("#" + id, HTMLElement);

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(child => child !== false && child !== undefined));
  return element;
}

/**
 * Replaces an element's children. If one of them had the focus, it passes to the
 * new control of the same name.
 * @param {HTMLElement} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.getAttribute("name") : null;
  parent.replaceChildren(...children.filter(child => child !== false && child !== undefined));
  if (focused) [...document.getElementsByName(focused)].find(control => parent.contains(control))?.focus();
}

/** @param {string} name */
export function icon(name) {
  const space = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(space, "svg");
  svg.classList.add("icon");
  svg.appendChild(document.createElementNS(space, "use")).setAttribute("href", "#icon-" + name);
  return svg;
}

/** @param {number} share from 0 to 1 */
export function meter(share) {
  const bar = make("div");
  bar.style.width = `${String(100 * share)}%`;
  return make("div", { className: "meter", ariaHidden: "true" }, bar);
}

/**
 * A labelled row of names, of which only the first few are shown.
 * @param {string} label
 * @param {"added" | "dropped"} kind
 * @param {string[]} names
 */
export function chips(label, kind, names, most = 4) {
  const shown = names.length > most ? names.slice(0, most - 1) : names;
  /** @param {string} name */
  const chip = name => make("li", { title: name }, make("bdi", {}, name));
  const more = make("li", { className: "rest" }, make("button", { className: "link", onclick: () => {
    more.parentElement?.classList.add("opened");
    for (const name of names.slice(shown.length)) more.before(chip(name));
    more.remove();
  } }, `and ${count(names.length - shown.length)} more`));
  return names.length > 0 && make("div", { className: "change " + kind }, make("b", {}, label), make("ul", {}, ...shown.map(chip), shown !== names && more));
}

/** @param {number} n */
export const count = n => n.toLocaleString("en");

/** @param {string} text */
export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);

const plainly = { createHTML: /** @param {string} html */ html => html };
const charts = globalThis.trustedTypes?.createPolicy("chart", plainly) ?? plainly;

/**
 * Shows a chart that the solver drew with the report's templates, which escape all
 * text. The page's policy allows markup to enter nowhere else.
 * @param {HTMLElement} parent
 * @param {string} html
 */
export function showChart(parent, html) {
  parent.innerHTML = charts.createHTML(html);
}

let toastTimer = 0;

/** @param {string} text a passing message, or "" for none */
export function toast(text, seconds = 6) {
  const element = byId("toast");
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => { element.textContent = ""; }, 1000 * seconds);
}
