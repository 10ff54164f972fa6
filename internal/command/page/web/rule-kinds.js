// The kinds of rule: the menus of each, and the flag that they make.
/** @import { Column, Holds, Job } from "./protocol.js" */
import { fill, make } from "./dom.js";
import { jobOf, state } from "./state.js";

/**
 * @typedef {object} Form
 * @property {HTMLElement[]} fields
 * @property {() => string} value of the flag
 */

/**
 * @typedef {object} RuleKind
 * @property {string} name of its flag
 * @property {string} label
 * @property {string} help
 * @property {Job[]} jobs
 * @property {() => Form | string} form or else why this table allows none
 * @property {(value: string) => string} describe
 * @property {boolean} [single] a second one replaces the first
 */

/** @param {string} text a header or a cell, as a rule takes it */
export const quoted = text => (/^\p{L}[\p{L}\p{N}_]*$/u.test(text) &&
  !/^(count|where|per|at|exactly|and|or|in|has|needs|by|of|for|average|distinct|most|least)$/i.test(text) ? text : `"${text.replaceAll('"', '""')}"`);

/** @typedef {[label: string, value: string]} Entry */

/** @param {Entry[]} entries */
const options = entries => entries.map(([label, value]) => new Option(label, value));

/**
 * @param {string} id
 * @param {Entry[]} entries
 */
const menu = (id, entries) => make("select", { id: "rule-" + id }, ...options(entries));

/** @param {string} id */
const input = (id, placeholder = "") => make("input", { id: "rule-" + id, autocomplete: "off", spellcheck: false, required: true, placeholder });

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {number} sixths of the form's width
 */
const field = (label, control, sixths = 6) => make("label", { className: `span-${String(sixths)}` }, label, control);

const columns = () => (state.table?.chooseable ? state.table.columns : []);
const numeric = () => columns().filter(column => column.numeric);

/** Returns the columns that could group items, the likeliest first. */
const groupings = () => columns().filter(c => c.roles.every(role => role === "name"))
  .sort((a, b) => Number(a.numeric || a.roles.length > 0) - Number(b.numeric || b.roles.length > 0));

/**
 * @param {Column[]} some
 * @returns {Entry[]}
 */
const named = (some, labelPrefix = "", valuePrefix = "") => some.map(c => [labelPrefix + c.header, valuePrefix + quoted(c.ref)]);

const maxGroups = 500;

/**
 * Returns the different texts of a column.
 * @param {string} ref as a rule names the column
 * @returns {Entry[]}
 */
function textsOf(ref) {
  const position = columns().findIndex(column => quoted(column.ref) === ref);
  const texts = new Set(state.table?.rows.map(row => (row.reason ? "" : row.cells[position] ?? "")));
  texts.delete("");
  return [...texts].slice(0, maxGroups).sort(new Intl.Collator(undefined, { numeric: true }).compare).map(text => [text, text]);
}

/**
 * Returns the fields of a test on one column.
 * @param {string} id
 * @param {string} label
 * @returns {Form}
 */
function test(id, label) {
  const column = menu(id + "-column", named([...new Set([...groupings(), ...columns()])]));
  const op = menu(id + "-op", [["is", "="], ["is not", "!="], ["lists", "has"], ["is at most", "<="], ["is at least", ">="], ["is below", "<"], ["is above", ">"]]);
  const text = input(id + "-text");
  const list = make("datalist", { id: id + "-texts" });
  text.setAttribute("list", list.id);
  column.onchange = () => { fill(list, ...options(textsOf(column.value))); };
  fill(list, ...options(textsOf(column.value)));
  return { fields: [field(label, column, 2), field("Test", op, 2), field("Text or number", text, 2), list], value: () => `${column.value} ${op.value} ${quoted(text.value.trim())}` };
}

/** @returns {Form} */
function limitForm() {
  const packs = jobOf(state.flags) === "pack";
  const quantity = menu("quantity", [["Number of items", "count"], ...named(numeric(), "Total "), ...named(numeric(), "Average ", "average "),
    ...named(groupings().filter(c => c.roles.length === 0), "Different kinds of ", "distinct ")]);
  const op = menu("op", [["at most", "<="], ["at least", ">="], ["exactly", "="]]);
  const amount = input("amount");
  const base = menu("base", [["As it stands", ""], ["Per cent of the plan", " of the plan"], ["Per cent of the budget", " of the capacity"]]);
  /** @type {Entry[]} */
  const eachBin = packs ? [["In each bin", "per bin"]] : [];
  const scope = menu("scope", [...eachBin, ["In the whole plan", ""], ...named(groupings(), "For each ", "per "), ...named(groupings(), "For one ", "where ")]);
  const group = menu("text", []);
  const groupField = Object.assign(field("Group", group, 2), { hidden: true });
  scope.onchange = () => {
    groupField.hidden = !scope.value.startsWith("where ");
    fill(group, ...options(textsOf(scope.value.slice("where ".length))));
  };
  const size = () => (base.value === "" ? amount.value.trim() : amount.value.replace("%", "").trim() + "%" + base.value);
  return {
    fields: [field("What to limit", quantity, 2), field("Comparison", op, 2), field("Amount", amount, 2), field("The amount is", base, 2), field("Where it applies", scope, 2), groupField],
    value: () => `${quantity.value} ${op.value} ${size()} ${scope.value}${groupField.hidden ? "" : " = " + quoted(group.value)}`.trim(),
  };
}

function conditionForm() {
  const [first, second] = [test("if", "If an item is chosen whose"), test("needs", "so is one whose")];
  const scope = menu("scope", [["In the whole plan", ""], ...named(groupings(), "Within each ", " per ")]);
  return { fields: [...first.fields, ...second.fields, field("Where it applies", scope)], value: () => `${first.value()} needs ${second.value()}${scope.value}` };
}

function tieForm() {
  const [side, sum] = [menu("side", [["the least", "least"], ["the most", "most"]]), menu("quantity", [...named(numeric()), ["items", "count"]])];
  return { fields: [field("Prefer", side, 3), field("Of", sum, 3)], value: () => `${side.value} ${sum.value}` };
}

function bonusForm() {
  const { names = [], refs = [] } = state.table ?? {};
  /** @type {Entry[]} */
  const items = refs.slice(0, 2000).map((ref, item) => [names[item] ?? ref, quoted(ref)]);
  const [amount, first, second] = [input("amount"), menu("first", items), menu("second", items)];
  second.selectedIndex = 1;
  return { fields: [field("Extra value", amount, 2), field("For this item", first, 2), field("Together with", second, 2)], value: () => `${amount.value.trim()} for ${first.value} and ${second.value}` };
}

function windowForm() {
  const [column, span] = [menu("column", columns().map(c => [c.header, c.ref])), input("amount")];
  return { fields: [field("Column", column, 3), field("At most so many days before", span, 3)], value: () => `${column.value}=${span.value.trim()}` };
}

/** @param {string} label */
const typed = (label, placeholder = "") => () => {
  const text = input("sentence", placeholder);
  return { fields: [field(label, text)], value: () => text.value.trim() };
};

/**
 * @param {Entry[]} entries
 * @param {string} lack
 */
function columnForm(entries, lack) {
  const column = menu("column", entries);
  return entries.length === 0 ? lack : { fields: [field("Column", column)], value: () => column.value };
}

/**
 * @param {Holds} holds
 * @param {string} lack
 */
const holding = (holds, lack) => () => columnForm(columns().filter(c => c.holds.includes(holds)).map(c => [c.header, c.ref]), lack);

const ofNames = holding("names", "No column of this table names other items. Add one, or check which column holds the names.");
const ofGroups = () => columnForm(groupings().map(c => [c.header, c.ref]), "This table has no column to spare.");
const ofBins = () => columnForm(state.table?.bins?.columns.map(header => [header, header]) ?? [], "This needs a table of bins.");
const nothing = () => ({ fields: [], value: () => "true" });

/** @param {() => Form} form */
const withColumns = form => () => (columns().length > 0 ? form() : "This file has no columns to test.");

/** @param {string} sentence */
export const inWords = sentence => state.plan?.wordings[sentence.trim()]?.words ?? sentence;

/** @type {Job[]} */
const one = ["choose", "match"];
/** @type {Job[]} */
const all = [...one, "pack"];

/** @type {RuleKind[]} */
export const ruleKinds = [
  { name: "rule", label: "Limit a count, a total or an average", jobs: all, form: limitForm, describe: inWords,
    help: "For example, at most 900 hours in all, or at least one project for each department." },
  { name: "rule", label: "Type a rule as a sentence", jobs: all, form: typed("Rule", "average Risk <= 3"), describe: inWords,
    help: "Such as “Hours + Travel <= 900”, “count >= 2 where Region in (North, East)” or “Cost >= 30% of the plan where Region = North”." },
  { name: "where", label: "Offer only some rows", jobs: all, form: withColumns(() => test("where", "Only rows whose")), describe: text => `Only rows where ${text}`,
    help: "The other rows are never chosen." },
  { name: "needs", label: "Some items need others", jobs: all, form: ofNames, describe: column => `Prerequisites in ${column}`,
    help: "A cell names the items that must be chosen with its own, separated by semicolons." },
  { name: "rule", label: "One kind of item needs another kind", jobs: one, form: withColumns(conditionForm), describe: inWords,
    help: "For example, a keeper needs a defender of the same club." },
  { name: "conflicts", label: "Some items rule out others", jobs: all, form: ofNames, describe: column => `Conflicts in ${column}`,
    help: "A cell names the items that cannot go with its own, separated by semicolons." },
  { name: "must", label: "Some items are must-haves", jobs: all, form: holding("marks", "No column of this table holds only yes and no."), describe: column => `Must-haves in ${column}`,
    help: "Every item that is marked yes, x or 1 in this column is in the plan." },
  { name: "bonus", label: "Two items are worth more together", jobs: ["choose"], form: bonusForm, describe: text => `Bonus of ${text}`,
    help: "The amount is added to the total if both are chosen. It may be negative." },
  { name: "then", label: "Break ties", jobs: one, form: tieForm, describe: text => `Then the ${text}`,
    help: "Among the best plans, take the one that is best by this." },
  { name: "tolerance", label: "Allow a small difference", jobs: ["match", "pack"], form: typed("Amount"), describe: text => `May miss by ${text}`, single: true,
    help: "The amounts may add up to this much more or less than the payment, as after a bank charge." },
  { name: "unlimited", label: "Allow any number of each item", jobs: one, form: nothing, describe: () => "Any number of each item",
    help: "An item may be chosen again and again." },
  { name: "minimize", label: "Look for the least total value", jobs: one, form: nothing, describe: () => "Least total value",
    help: "For example, the lowest price that still meets a rule of “at least”." },
  { name: "kerf", label: "Each cut loses some length", jobs: ["pack"], form: typed("Amount"), describe: text => `Each cut loses ${text}`, single: true,
    help: "This much is lost between two neighbours in a bin, as to a saw." },
  { name: "together", label: "Keep groups in one bin", jobs: ["pack"], form: ofGroups, describe: column => `Each ${column} stays together`,
    help: "Items with the same text go into one bin, or all stay out." },
  { name: "match", label: "Items go only into certain bins", jobs: ["pack"], form: ofGroups, describe: column => `Bins matched by ${column}`,
    help: "A cell lists where its item may go. It is compared with the bins’ column of that header, or else with their names." },
  { name: "window", label: "Items come shortly before their bin", jobs: ["pack"], form: windowForm, describe: text => `Window ${text}`,
    help: "Both tables have this column of dates or numbers, as an invoice comes before its payment." },
  { name: "in-order", label: "Needed items come first", jobs: ["pack"], form: nothing, describe: () => "Needed items come first",
    help: "What an item needs is in the same bin or an earlier one." },
  { name: "limit", label: "Choose which columns limit a bin", jobs: ["pack"], form: ofBins, describe: column => `Each bin limits ${column}`,
    help: "Without this, every column of numbers that both tables have is a limit." },
  { name: "bin-count", label: "There are several of each bin", jobs: ["pack"], form: ofBins, describe: column => `Numbers of bins in ${column}`, single: true,
    help: "This column of the bins says how many of each there are." },
  { name: "bin-cost", label: "Each bin has a cost", jobs: ["pack"], form: ofBins, describe: column => `Costs of bins in ${column}`, single: true,
    help: "The packing then has the least total cost, not the fewest bins." },
];
