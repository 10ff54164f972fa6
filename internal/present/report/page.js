// The page is complete without this script, which adds paging, sorting,
// filtering, and the link between a row and its dot.
import { ringAt } from "../view/ring.js";

/** @param {string} id */
const byId = id => document.getElementById(id);

/**
 * In the table of items a "row" is a tbody, which also holds the item's reason.
 * @param {HTMLTableElement} table
 * @returns {HTMLElement[]}
 */
const rowsOf = table => [...(table.id === "items" ? table.tBodies : table.tBodies[0]?.rows ?? [])];

/** @param {HTMLElement} row */
const dotOf = row => byId(`dot${row.dataset.item ?? ""}`);

/** @param {HTMLElement} row */
const nameOf = row => row.querySelector("bdi")?.textContent ?? "";

/**
 * Holds back all but the first rows of a table on screen, until its button is
 * pressed. Returns a function to call when the rows have changed.
 * @param {HTMLTableElement} table
 */
function pager(table) {
  const button = /** @type {HTMLButtonElement} */ (table.nextElementSibling);
  const page = Number(table.dataset.page);
  let limit = page;
  const refresh = () => {
    const rows = rowsOf(table).filter(row => !row.hidden);
    const shown = rows.length <= limit + 3 ? rows.length : limit;
    rows.forEach((row, i) => row.classList.toggle("later", i >= shown));
    button.hidden = shown === rows.length;
    button.textContent = `Show all ${rows.length.toLocaleString("en")}`;
    return rows;
  };
  button.addEventListener("click", () => {
    limit = Infinity;
    const first = refresh()[page];
    if (first && !first.hasAttribute("tabindex")) first.tabIndex = -1;
    first?.focus();
  });
  refresh();
  return refresh;
}

/** @param {HTMLElement | null} [row] to mark with its dot and its layer, or none */
function light(row) {
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  ringAt(row && dotOf(row), row ? nameOf(row) : "");
  for (const element of row ? [row, dotOf(row), byId(`layer${row.dataset.layer ?? ""}`)] : []) element?.classList.add("lit");
}

/** @param {HTMLTableElement} table */
function explore(table) {
  const rows = rowsOf(table);
  const headers = [...table.rows[0]?.cells ?? []];
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const kind = /** @type {HTMLSelectElement} */ (byId("kind"));
  const repage = pager(table);

  // The table is one stop for Tab, and the arrow keys move within it.
  let stop = rows[0];
  function moveStop(row = stop) {
    stop?.removeAttribute("tabindex");
    (stop = row)?.setAttribute("tabindex", "0");
  }

  function filter() {
    const words = search.value.trim().toLowerCase();
    for (const row of rows) {
      const hidden = !nameOf(row).toLowerCase().includes(words) || (kind.value !== "" && !row.classList.contains(kind.value));
      row.hidden = hidden;
      dotOf(row)?.classList.toggle("dim", hidden);
    }
    const left = repage();
    byId("count")?.replaceChildren(left.length === rows.length ? "" :
      left.length === 0 ? "No item matches" : `${left.length.toLocaleString("en")} of ${rows.length.toLocaleString("en")} match`);
    moveStop(left[0]);
  }

  /**
   * Puts cells without a number last, whichever way it runs.
   * @param {HTMLTableCellElement} header
   */
  function sort(header) {
    const sign = header.ariaSort === "ascending" ? -1 : 1;
    for (const other of headers) other.ariaSort = null;
    header.ariaSort = sign > 0 ? "ascending" : "descending";
    const names = new Intl.Collator(undefined, { numeric: true });
    const keyed = rows.map(row => ({ row, name: nameOf(row), key: row.querySelectorAll("[data-key]")[header.cellIndex - 1]?.getAttribute("data-key") }));
    keyed.sort((a, b) => {
      if (header.cellIndex === 0) return sign * names.compare(a.name, b.name);
      return a.key && b.key ? sign * Number(BigInt(a.key) - BigInt(b.key)) : Number(!a.key) - Number(!b.key);
    });
    table.append(...keyed.map(k => k.row));
    moveStop(repage()[0]);
  }

  /** @param {KeyboardEvent} event */
  function step(event) {
    const shown = rowsOf(table).filter(row => !row.hidden && !row.classList.contains("later"));
    const at = shown.findIndex(row => row === event.target);
    const next = shown[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: shown.length - 1 }[event.key] ?? -1];
    if (at < 0 || !next) return;
    event.preventDefault();
    moveStop(next);
    next.focus();
  }

  for (const header of headers) {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    button.addEventListener("click", () => { sort(header); });
    header.append(button);
  }
  for (const type of ["pointerover", "focusin"]) {
    table.addEventListener(type, ({ target }) => { light(target instanceof Element ? target.closest("tbody") : null); });
  }
  table.addEventListener("focusout", () => { light(); });
  table.addEventListener("keydown", step);
  /** @type {Map<EventTarget | null, HTMLElement>} */
  const rowOf = new Map(rows.map(row => [dotOf(row), row]));
  byId("dots")?.addEventListener("pointerover", event => { light(rowOf.get(event.target)); });
  for (const area of [table, byId("dots")]) {
    area?.addEventListener("pointerleave", event => { if (event.pointerType !== "touch") light(); });
  }
  byId("filters")?.addEventListener("input", filter);
  for (const element of document.querySelectorAll("#filters, .hint")) element.removeAttribute("hidden");
  filter();
}

for (const table of document.querySelectorAll("table")) {
  if (table.dataset.page) (table.id === "items" ? explore : pager)(table);
}
