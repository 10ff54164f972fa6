// The runners-up beside the best plan: a column for each plan, a row for each item in which they differ.
/** @import { RunnerUp, Top } from "./protocol.js" */
import { propose } from "./api.js";
import { whyMissing } from "./asking.js";
import { byId, fill, find, make, toast } from "./dom.js";
import { change, nameOf, question, set, state, watch } from "./state.js";

/**
 * @param {string} units that a plan holds of an item
 * @param {string} best the units that the best plan holds
 */
function unitsCell(units, best) {
  const more = BigInt(units) - BigInt(best);
  const text = units === "0" ? (more < 0 ? "Out" : "–") : units === "1" ? "In" : "× " + units;
  return make("td", {}, make("span", { className: more > 0 ? "pill in" : more < 0 ? "pill dropped" : "same" }, text));
}

/** @param {RunnerUp} plan */
async function take({ title, units }) {
  const asked = state.flags;
  const { flags, notes } = await propose("take", { ...question(), units });
  if (!flags) toast(notes.join(" "), 10);
  else if (asked === state.flags) change(`Took runner-up ${title}`, flags);
}

/** @param {Top} top */
function comparison({ plans, rows }) {
  /**
   * @param {string | undefined} label
   * @param {Exclude<keyof RunnerUp, "units">} figure
   */
  const figures = (label, figure) => plans.some(plan => plan[figure] !== "") &&
    make("tr", { className: figure }, make("th", { scope: "row" }, make("bdi", {}, label)), ...plans.map(plan => make("td", {}, plan[figure])));
  return make("table", {},
    make("thead", {}, make("tr", {}, make("td"), ...plans.map(plan => make("th", { scope: "col" }, plan.title))),
      make("tr", {}, make("td"), ...plans.map((plan, k) => make("td", {}, k > 0 &&
        make("button", { className: "link", name: `take ${String(k + 1)}`, title: "Pin and ban what sets it apart", onclick: () => void take(plan) }, "Take this"))))),
    make("tbody", { className: "totals" }, figures(state.plan?.valueLabel, "value"), figures("Against the best", "loss"), figures(state.plan?.weightLabel, "weight"), figures("Items chosen", "count")),
    make("tbody", {}, ...rows.map(({ item, units }) =>
      make("tr", {}, make("th", { scope: "row" }, make("bdi", {}, nameOf(item))), ...units.map(held => unitsCell(held, units[0] ?? "0"))))));
}

watch(["top", "awaiting", "unfinished"], () => {
  const { top, awaiting } = state;
  byId("compare-note").textContent = top?.note ?? "";
  fill(byId("plans"), top ? comparison(top) :
    make("p", { className: "blank" }, awaiting === "idle" ? whyMissing("The runners-up") : "Finding the runners-up…"));
});

const differ = find("#differ", HTMLSelectElement);
differ.onchange = () => { set({ differ: Number(differ.value) }); };
watch(["differ"], () => { differ.value = String(state.differ); });
