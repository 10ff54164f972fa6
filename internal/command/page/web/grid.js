// The user's table, with each item's place in the plan. Only the rows in sight are
// in the document, so its length does not matter.
/** @import { Column, Row } from "./protocol.js" */
import { canTakeBack, edit, isCorrected, takeBack } from "./cells.js";
import { byId, fill, find, icon, make } from "./dom.js";
import { roleNames } from "./reading.js";
import { jobOf, pinOf, set, state, togglePin, unitsOf, watch } from "./state.js";

const grid = byId("grid");
const body = byId("grid-body");
const search = find("#search", HTMLInputElement);
const kind = find("#kind", HTMLSelectElement);

const rowHeight = 36; // pixels, as in the style sheet
const spareRows = 8; // above and below those in sight

/** @type {Row[]} the rows that pass the filters, in the chosen order */
let rows = [];
/** @type {Map<Row, HTMLElement>} */
const drawn = new Map();
/** @type {number[]} */
let widths = [];
let units = unitsOf(null);
/** @type {{ by: "plan" | "why" | number, sign: number } | null} */
let order = null;

/**
 * @param {Column} column
 * @param {number} position
 * @param {Partial<HTMLDivElement>} properties
 * @param {(Node | string | false)[]} content
 */
function cell(column, position, properties, ...content) {
  const element = make("div", { ...properties, className: `cell ${column.roles.join(" ") || "unused"} ${column.numeric ? "numeric" : ""}` }, ...content);
  element.style.width = `${String(widths[position])}px`;
  return element;
}

/**
 * Puts the column Why after the last column in use, so that it is in sight without covering any.
 * @param {HTMLElement[]} cells
 * @param {HTMLElement} why
 */
const withWhy = (cells, why) => cells.toSpliced((state.table?.columns.findLastIndex(column => column.roles.length > 0) ?? -1) + 1 || cells.length, 0, why);

/**
 * @param {Row} row
 * @param {Column} column
 * @param {number} position
 */
function dataCell(row, column, position) {
  const text = (row.shown ?? row.cells)[position] ?? "";
  const element = cell(column, position, { role: "gridcell", title: text, ondblclick: () => { edit(row, position); } }, make("bdi", {}, text));
  element.dataset.column = String(position);
  element.classList.toggle("corrected", isCorrected(row, column));
  return element;
}

/** @param {Row} row */
function build(row) {
  /** @param {"include" | "exclude"} pin */
  const button = pin => {
    const label = pin === "include" ? "Pin" : "Ban";
    return make("button", { className: "quiet square " + pin, tabIndex: -1, ariaLabel: label, title: label, onclick: () => { togglePin(row.item, pin); } }, icon(label.toLowerCase()));
  };
  return make("div", { id: `row${String(row.number)}`, role: "row", onclick: () => { set({ item: row.item }); } },
    make("div", { role: "gridcell", className: "cell plan" }, make("span", { className: "pill" }), row.item >= 0 && button("include"), row.item >= 0 && button("exclude"),
      canTakeBack(row) && make("button", { className: "link take-back", onclick: () => { takeBack(row); } }, "Take back")),
    ...withWhy((state.table?.columns ?? []).map((column, k) => dataCell(row, column, k)), make("div", { role: "gridcell", className: "cell why" })));
}

/**
 * Brings the parts of a row that follow the plan up to date.
 * @param {HTMLElement} element
 * @param {Row} row
 */
function paint(element, row) {
  const held = units.get(row.item);
  const why = row.reason ? "Left out: " + row.reason : row.doubtful ? "Check it: it looks like a total\n" + (state.reasons?.why[row.item] ?? "") :
    state.plan?.packing?.Places[row.item] ?? state.reasons?.why[row.item] ?? "";
  element.className = row.reason ? "row skipped" : held ? "row in" : "row";
  element.ariaSelected = String(row.item >= 0 && row.item === state.item);
  find(".pill", HTMLElement, element).textContent = held ? (held === "1" ? "In" : "× " + held) : row.item >= 0 && state.plan?.found ? "Out" : "";
  Object.assign(find(".why", HTMLElement, element), { textContent: why, title: why });
  for (const button of element.querySelectorAll(".square")) button.ariaPressed = String(button.classList.contains(pinOf(row.item) ?? "none"));
}

function drawRows() {
  const first = Math.max(0, Math.floor(grid.scrollTop / rowHeight) - spareRows);
  const inSight = rows.slice(first, first + Math.ceil(grid.clientHeight / rowHeight) + 2 * spareRows);
  for (const [row, element] of drawn) {
    if (inSight.includes(row)) continue;
    element.remove();
    drawn.delete(row);
  }
  inSight.forEach((row, k) => {
    const element = drawn.get(row) ?? build(row);
    drawn.set(row, element);
    if (body.children[k] !== element) body.insertBefore(element, body.children[k] ?? null);
    element.ariaRowIndex = String(first + k + 2);
    paint(element, row);
  });
  body.style.paddingTop = `${String(first * rowHeight)}px`;
  const selected = body.querySelector("[aria-selected=true]");
  if (selected) grid.setAttribute("aria-activedescendant", selected.id);
  else grid.removeAttribute("aria-activedescendant");
}

/**
 * Returns what a column sorts by. A cell that is no number sorts as text, after the numbers.
 * @param {"plan" | "why" | number} by
 * @returns {(row: Row) => number | string}
 */
function sortKey(by) {
  if (by === "plan") return row => -Number(units.get(row.item) ?? 0);
  if (by === "why") return row => state.plan?.packing?.Places[row.item] ?? state.reasons?.loss[row.item] ?? "";
  if (!state.table?.columns[by]?.numeric) return row => row.cells[by] ?? "";
  const commas = state.table.rows.some(row => /,(\d{1,2}|\d{4,})(\D|$)|\.\d{3},/.test(row.cells[by] ?? ""));
  return row => {
    const text = row.cells[by] ?? "";
    const digits = (commas ? text.replaceAll(".", "").replace(",", ".") : text).replace("−", "-").replace(/[^\d.:-]/g, "");
    const size = { k: 1e3, m: 1e6, b: 1e9 }[/\d\s?([kmb])n?$/i.exec(text)?.[1]?.toLowerCase() ?? ""] ?? 1;
    const number = digits.split(":").reduce((sum, part) => 60 * sum + parseFloat(part), 0) * size;
    return Number.isNaN(number) ? text : number;
  };
}

function arrange() {
  const words = search.value.trim().toLowerCase();
  rows = (state.table?.rows ?? []).filter(row =>
    (kind.value === "" || kind.value === (row.item < 0 ? "skipped" : units.has(row.item) ? "in" : "out")) &&
    (words === "" || row.cells.some(text => text.toLowerCase().includes(words))));
  if (order) {
    const { sign } = order;
    const key = sortKey(order.by);
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    rows = rows.map(row => ({ row, key: key(row) })).sort((a, b) => Number(a.row.item < 0) - Number(b.row.item < 0) ||
      (typeof a.key === "number" ? (typeof b.key === "number" ? sign * (a.key - b.key) : -1) : typeof b.key === "number" ? 1 : sign * compare(a.key, b.key)),
    ).map(({ row }) => row);
  }
  body.style.height = `${String(rows.length * rowHeight)}px`;
  grid.ariaRowCount = String(rows.length + 1);
  const empty = !state.table?.rows.length;
  grid.hidden = empty;
  Object.assign(byId("no-rows"), { hidden: rows.length > 0, textContent: !empty ? "No row matches." : state.obstacle ? "There is no table to show yet." : "Reading the file…" });
  drawRows();
}

function drawHead() {
  /**
   * A header sorts upwards, then downwards, and then gives the file's order back.
   * @param {"plan" | "why" | number} by
   * @param {(Node | string | false)[]} content
   */
  const sorter = (by, ...content) => make("button", { name: `sort ${String(by)}`, onclick: () => {
    order = order?.by !== by ? { by, sign: 1 } : order.sign > 0 ? { by, sign: -1 } : null;
    drawHead();
    arrange();
  } }, ...content);
  /** @param {"plan" | "why" | number} by */
  const header = by => ({ role: "columnheader", ariaSort: order?.by !== by ? null : order.sign > 0 ? "ascending" : "descending" });
  fill(byId("grid-head"),
    make("div", { ...header("plan"), className: "cell plan" }, sorter("plan", make("span", {}, "Plan"))),
    ...withWhy((state.table?.columns ?? []).map((column, k) => cell(column, k, { ...header(k), title: column.header },
      sorter(k, column.roles.length > 0 && make("small", {}, column.roles.map(role => roleNames[role]).join(", ")), make("span", {}, make("bdi", {}, column.header))))),
    make("div", { ...header("why"), className: "cell why" }, sorter("why", make("span", {}, jobOf(state.flags) === "pack" ? "Bin" : "Why")))));
}

/** Sizes each column for its header and a sample of its cells. */
function measure() {
  const { columns = [], rows: all = [] } = state.table ?? {};
  const sample = all.filter((row, i) => !row.reason && i % Math.ceil(all.length / 300) === 0);
  const pen = make("canvas").getContext("2d");
  if (pen) pen.font = "600 " + getComputedStyle(grid).font.replace(/^400 /, "");
  /** @param {string} text */
  const width = text => pen?.measureText(text.replace(/\d/g, "0")).width ?? 8 * text.length;
  widths = columns.map((column, k) => 22 + Math.ceil(Math.min(column.roles.includes("name") ? 280 : column.numeric ? 200 : 150,
    Math.max(24 + 30 * column.roles.length, width(column.header) + 8, ...sample.map(row => width((row.shown ?? row.cells)[k] ?? ""))))));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.target !== grid || event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  if (key === "p" || key === "b") togglePin(state.item, key === "p" ? "include" : "exclude");
  const items = rows.filter(row => row.item >= 0);
  const at = items.findIndex(row => row.item === state.item);
  const selected = items[at];
  if (selected && (key === "enter" || key === "f2")) {
    event.preventDefault();
    edit(selected, 0);
  }
  const page = Math.floor(grid.clientHeight / rowHeight) - 2;
  const to = { arrowdown: at + 1, arrowup: at - 1, pagedown: at + page, pageup: at - page, home: 0, end: Infinity }[key];
  const row = to === undefined ? undefined : items[Math.max(0, Math.min(items.length - 1, to))];
  if (!row) return;
  event.preventDefault();
  set({ item: row.item });
}

function scrollToSelection() {
  const at = state.item < 0 ? -1 : rows.findIndex(row => row.item === state.item);
  const room = grid.clientHeight - byId("grid-head").offsetHeight;
  if (at >= 0) grid.scrollTop = Math.min(at * rowHeight, Math.max(grid.scrollTop, (at + 1) * rowHeight - room));
  drawRows();
}

watch(["file"], () => { [search.value, kind.value, order, grid.scrollTop] = ["", "", null, 0]; });
watch(["table"], () => {
  drawn.clear();
  fill(body);
  measure();
  drawHead();
  arrange();
});
watch(["plan", "reasons", "obstacle"], () => {
  units = unitsOf(state.plan);
  if (kind.value !== "" || typeof order?.by === "string" || rows.length === 0) arrange();
  else drawRows();
});
watch(["flags"], drawRows);
watch(["item", "view"], () => { requestAnimationFrame(scrollToSelection); });
grid.onscroll = drawRows;
grid.onkeydown = onKey;
search.oninput = kind.onchange = () => {
  grid.scrollTop = 0;
  arrange();
};
new ResizeObserver(drawRows).observe(grid);
