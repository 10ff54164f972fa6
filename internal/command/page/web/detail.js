// Why the selected item is in or out, and what reversing that would swap.
/** @import { Detail } from "./protocol.js" */
import { detail, messageOf } from "./api.js";
import { edit, leaveOut } from "./cells.js";
import { byId, chips, fill, icon, make } from "./dom.js";
import { keyOf, nameOf, pinOf, question, state, togglePin, watch } from "./state.js";

let running = new AbortController();

/** @param {Detail} why */
function draw({ sentences, added, dropped }) {
  const { item, plan } = state;
  const chosen = plan?.chosen.includes(item);
  /**
   * @param {"include" | "exclude"} pin
   * @param {string} label
   */
  const button = (pin, label) => make("button", { className: pin, name: pin, ariaPressed: String(pinOf(item) === pin), onclick: () => { togglePin(item, pin); } }, icon(label.toLowerCase()), label);
  const row = state.table?.editable ? state.table.rows.find(its => its.item === item) : undefined;
  const cost = Math.max(0, state.table?.columns.findIndex(column => column.roles.includes("weight")) ?? 0);
  fill(byId("detail"),
    make("div", {},
      make("h3", {}, make("bdi", {}, nameOf(item)), plan?.found && make("span", { className: chosen ? "pill in" : "pill" }, chosen ? "In" : "Out")),
      make("p", {}, sentences.join(" ")),
      make("div", { className: "swap" }, chips("Would come in", "added", added), chips("Would go out", "dropped", dropped))),
    make("div", { className: "buttons" }, button("include", "Pin"), button("exclude", "Ban"),
      row && state.view === "items" && make("button", { className: "quiet", name: "correct", title: "Or double-click any cell", onclick: () => { edit(row, cost); } }, "Correct"),
      row && make("button", { className: "quiet", name: "leave out", title: "Leave this row out, as a total or a note", onclick: () => { leaveOut(row); } }, "Not an item")));
}

/** @param {string} text */
const only = text => ({ sentences: [text], added: [], dropped: [] });

function drawPinned() {
  const { item, table, costs } = state;
  const pin = pinOf(item);
  if (!pin) return;
  const cost = costs?.[keyOf([pin, table?.refs[item] ?? ""])];
  draw(only((pin === "include" ? "You pinned it, so every plan holds it." : "You banned it, so no plan holds it.") + (cost ? ` ${cost}.` : "")));
}

async function explain() {
  running.abort();
  const { signal } = (running = new AbortController());
  const { file, item, plan, dragging } = state;
  if (!file || state.table?.names[item] === undefined) {
    fill(byId("detail"), make("p", { className: "small" }, "Select an item to see why it is in or out. Double-click a cell to correct it."));
    return;
  }
  if (pinOf(item)) {
    drawPinned();
    return;
  }
  if (plan?.packing) {
    draw(only(plan.packing.Places[item] ? `Placed: ${plan.packing.Places[item]}.` : "It is not placed."));
    return;
  }
  if (plan?.status !== "optimal") {
    draw(only("The reasons need a proved plan."));
    return;
  }
  draw(only("Finding the reason…"));
  if (dragging) return;
  const why = await detail({ ...question(), item }, signal).catch((/** @type {unknown} */ error) => only(messageOf(error)));
  if (!signal.aborted) draw(why);
}

watch(["item", "plan", "table", "view"], () => void explain());
watch(["costs"], drawPinned);
