// How the file was read: the menus that choose its sheet and columns, and the notices.
/** @import { Column, Flag, Role } from "./protocol.js" */
import { propose } from "./api.js";
import { byId, count, fill, find, make, toast } from "./dom.js";
import { changeJob } from "./jobs.js";
import { adding } from "./rule-form.js";
import { quoted, ruleKinds } from "./rule-kinds.js";
import { change, flagValue, set, state, watch, withFlag } from "./state.js";

/** @type {Record<Role, string>} */
export const roleNames = { name: "Name", weight: "Cost", value: "Value", quantity: "Quantity" };

/**
 * Returns what a flag should call a column that the solver has offered: its header, if that is enough.
 * @param {string} text a header or a number
 */
function refOf(text) {
  const columns = state.table?.columns ?? [];
  return (columns.find(column => column.ref === text) ?? columns.find(column => String(column.number) === text))?.ref ?? text;
}

/**
 * Sets a flag that bears on reading. Where that changes the table or its names, the other choices are carried over.
 * @param {string} name
 * @param {string} value
 */
export async function readAgain(name, value) {
  const { file, flags: old, table } = state;
  const sheet = table?.sheets.includes(value) ? value : table?.sheets[Number(value) - 1] ?? value;
  const flags = withFlag(name, name in roleNames ? refOf(value) : name === "sheet" ? sheet : value);
  const moves = file && ["sheet", "instance", "name"].includes(name) && old.length > 0;
  const carried = moves ? await propose("carry", { file: file.id, flags, from: { file: file.id, flags: old } }) : { flags, notes: [] };
  if (!carried.flags) {
    toast(carried.notes.join(" "), 10);
    return;
  }
  change("Changed how the file is read", carried.flags);
  if (carried.notes.length > 0) set({ carried: carried.notes });
}

/**
 * @param {string} label
 * @param {string} name of the flag
 * @param {HTMLOptionElement[]} options
 * @param {string} chosen
 */
function menu(label, name, options, chosen = flagValue(name) ?? "") {
  const select = make("select", { name }, ...options);
  select.onchange = () => void readAgain(name, select.value);
  select.value = chosen;
  return make("label", {}, label, select);
}

/**
 * @param {string} label
 * @param {string} name of the flag
 */
function checkbox(label, name) {
  const box = make("input", { type: "checkbox", name, checked: flagValue(name) !== undefined });
  box.onchange = () => void readAgain(name, box.checked ? "true" : "");
  return make("label", { className: "check" }, box, label);
}

/**
 * A role's menu offers the columns that could fill it, and shows a sum or "none" that a flag has set.
 * @param {Role} role
 * @param {Column[]} columns
 */
function roleMenu(role, columns) {
  const chosen = columns.find(column => column.roles.includes(role))?.ref ?? flagValue(role) ?? "";
  const fitting = columns.filter(column => role !== "quantity" || column.roles.includes(role) || (column.holds.includes("counts") && column.roles.length === 0));
  const options = [new Option("Automatic", ""), ...fitting.map(column => new Option(column.header, column.ref))];
  if (role === "quantity") options.splice(1, 0, new Option("None: one of each", "none"));
  if (role === "weight" || role === "value") options.push(new Option("One for each item", "count"));
  if (!options.some(option => option.value === chosen)) options.push(new Option(chosen));
  return menu(roleNames[role], role, options, chosen);
}

/**
 * @param {string} label
 * @param {string} name of the flag
 * @param {string} placeholder
 */
function textField(label, name, placeholder) {
  const given = flagValue(name) ?? "";
  const field = make("input", { name: "typed " + name, placeholder, value: state.table?.columns.some(column => column.ref === given) && name in roleNames ? "" : given });
  field.onchange = () => void readAgain(name, field.value.trim());
  return make("label", {}, label, field);
}

/** @param {[label: string, value: string][]} entries */
const orAutomatic = entries => [new Option("Automatic", ""), ...entries.map(([label, value]) => new Option(label, value))];

let moreOpen = false;

watch(["table", "flags"], () => {
  const { table } = state;
  byId("show-columns").hidden = !table;
  if (!table) return;
  const { columns, sheets, chooseable } = table;
  const more = make("details", { open: moreOpen || !chooseable }, make("summary", {}, "More about reading the file"),
    chooseable && textField("Cost as a sum", "weight", "Debit - Credit"), chooseable && textField("Value as a sum", "value", "Price * Chance"),
    textField("Header in row", "header-row", "Automatic; or none"), textField("Leave out rows", "skip-rows", "2,6-7"),
    chooseable && menu("Fill down", "fill-down", [new Option("No column", ""), ...columns.map(column => new Option(column.header, column.ref))]),
    sheets.length === 0 && menu("Between cells", "separator", orAutomatic([["Comma", ","], ["Semicolon", ";"], ["Tab", "tab"], ["Space", "space"], ["Bar", "|"]])),
    sheets.length === 0 && textField("Encoding", "encoding", "Automatic; or windows-1251"),
    sheets.length === 0 && menu("Format", "format", orAutomatic(["csv", "tsv", "json", "pabulib", "plain", "pisinger", "jooken", "orlib", "bpp"].map(format => [format, format]))),
    checkbox("Take no row for a total", "keep-rows"));
  more.ontoggle = () => { moreOpen = more.open; };
  fill(byId("columns"), ...(chooseable ? [
    sheets.length > 1 && menu("Sheet", "sheet", sheets.map(sheet => new Option(sheet)), table.sheet),
    roleMenu("name", columns), roleMenu("weight", columns), roleMenu("value", columns), roleMenu("quantity", columns),
    menu("Decimal mark", "decimal", orAutomatic([["Point: 1,234.5", "point"], ["Comma: 1.234,5", "comma"]])),
    menu("A value is", "value-is", orAutomatic([["An amount", "amount"], ["A rate on the cost", "rate"]])),
    checkbox("Leave out rows that cannot be read", "skip-invalid"),
    sheets.length > 0 && checkbox("Leave out hidden and filtered rows", "skip-hidden"),
  ] : []), more);
});

/**
 * Sets a flag that the solver has offered.
 * @param {Flag} offer
 */
export function accept([name, value]) {
  const skipped = flagValue("skip-rows");
  if (name === "exact") changeJob("match");
  else if (name === "rule") change(...adding([name, value.replace(/(?<=per )\d+$/, number => quoted(refOf(number)))]));
  else if (ruleKinds.some(kind => kind.name === name)) change(...adding([name, value]));
  else void readAgain(name, name === "skip-rows" && skipped ? `${skipped},${value}` : value);
}

/** @param {Flag} offer */
function offerButton(offer) {
  const [name, value] = offer;
  const labels = {
    "skip-hidden": "Leave them out", "skip-rows": "Leave out", "keep-rows": "Take back", "fill-down": "Fill it down",
    decimal: `Read it with a decimal ${value}`, quantity: value === "none" ? "Take one of each" : "Use it",
  };
  const onclick = () => {
    accept(offer);
    byId("grid").focus({ preventScroll: true });
  };
  return make("button", { className: "link", onclick }, new Map(Object.entries(labels)).get(name) ?? "Use it");
}

let shownNotices = "";

watch(["plan", "file"], () => {
  const notices = state.plan?.notices ?? [];
  if (JSON.stringify(notices) === shownNotices) return;
  shownNotices = JSON.stringify(notices);
  const box = find("#notices", HTMLDetailsElement);
  [box.hidden, box.open] = [notices.length === 0, true];
  find("summary", HTMLElement, box).textContent = notices.length === 1 ? "One thing to know about this file" : `${count(notices.length)} things to know about this file`;
  fill(find("ul", HTMLElement, box), ...notices.map(notice => make("li", {}, notice.text, " ", notice.offer !== null && offerButton(notice.offer))));
});
