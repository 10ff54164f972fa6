// The lists of rules and of pinned items, with how much of each rule is used and what it loses.
/** @import { Flag, Rule, Use } from "./protocol.js" */
import { describeCorrection } from "./cells.js";
import { byId, count, fill, icon, make, meter } from "./dom.js";
import { askForChange, canChange } from "./rule-form.js";
import { ruleKinds } from "./rule-kinds.js";
import { change, isPin, keyOf, state, watch } from "./state.js";

/** The keys of the rules whose groups are all shown. */
const unfolded = new Set(/** @type {string[]} */ ([]));
const foldedGroups = 4;

/** @param {Use} use */
const useLine = ({ label, used, limit, filled, floor, tight, clash }) =>
  make("div", { className: clash ? "use clash" : tight ? "use tight" : "use" },
    label !== "" && make("bdi", { title: label }, label), used !== "" && meter(filled),
    make("span", { title: tight ? "At its limit" : "" }, used === "" ? "" : floor ? `${used} (min ${limit})` : `${used} of ${limit}`));

/** @param {Rule} rule */
function useLines({ key, uses, more }) {
  if (!state.plan?.found) return uses.filter(use => use.clash && use.label !== "").map(useLine);
  const shown = unfolded.has(key) || uses.length <= foldedGroups + 1 ? uses : uses.slice(0, foldedGroups);
  const onclick = () => {
    if (!unfolded.delete(key)) unfolded.add(key);
    drawRules();
  };
  return [...shown.map(useLine),
    shown === uses && more > 0 && make("p", { className: "small" }, `and ${count(more)} more groups`),
    uses.length > foldedGroups + 1 && make("button", { className: "link", name: "fold " + key, onclick }, shown === uses ? "Show fewer" : `Show all ${count(uses.length + more)}`)];
}

/**
 * @param {string} text
 * @param {Flag | undefined} flag that made the rule, unless the file did
 * @param {Rule | undefined} rule as the plan keeps it
 */
function entry(text, flag, rule) {
  const pin = flag && isPin(flag) ? flag[0] : "";
  const cost = rule?.clash ? "In the clash" : flag ? state.costs?.[keyOf(flag)] : "From the file";
  const onclick = () => {
    change(pin ? "Released " + text : `Removed “${text}”`, state.flags.filter(other => other !== flag));
    byId(pin ? "grid" : "show-rule-form").focus({ preventScroll: true });
  };
  return make("li", { className: rule?.clash ? "clash" : "" },
    make("div", { className: "title " + pin },
      pin !== "" && make("span", { role: "img", ariaLabel: pin === "include" ? "Pinned" : "Banned" }, icon(pin === "include" ? "pin" : "ban")),
      make("bdi", {}, text), make("small", { className: "cost", title: rule?.clash || !flag ? "" : "How much better the best total would be without it" }, cost),
      flag && canChange(flag) && make("button", { className: "quiet square", name: "change " + keyOf(flag), ariaLabel: "Change " + text, title: "Change",
        onclick: () => { askForChange(flag); } }, icon("pencil")),
      flag && make("button", { className: "quiet square", name: "remove " + keyOf(flag), ariaLabel: "Remove " + text, title: "Remove", onclick }, icon("close"))),
    ...(rule && !pin ? useLines(rule) : []));
}

/** @param {Flag} flag */
const ruleOf = flag => state.plan?.rules.find(rule => rule.key === keyOf(flag));

function drawRules() {
  const given = state.flags.flatMap(flag => {
    const kind = ruleKinds.find(({ name }) => name === flag[0]);
    return kind ? [entry(kind.describe(flag[1]), flag, ruleOf(flag))] : [];
  });
  const fromFile = state.plan?.rules.filter(rule => rule.key === "").map(rule => entry(rule.text, undefined, rule)) ?? [];
  fill(byId("rules"), ...given, ...fromFile);
  byId("no-rules").hidden = given.length + fromFile.length > 0;
}

function drawPins() {
  const pins = state.flags.filter(isPin);
  fill(byId("pins"), ...pins.map(flag => entry(state.table?.names[state.table.refs.indexOf(flag[1])] ?? flag[1], flag, ruleOf(flag))));
  byId("no-pins").hidden = pins.length > 0;
  byId("clear-pins").hidden = pins.length < 2;
  const together = pins.length > 1 ? state.costs?.pins : undefined;
  Object.assign(byId("all-pins"), { hidden: !together, textContent: `All together: ${together ?? ""}` });
}

watch(["flags", "table"], () => {
  const corrections = state.flags.filter(flag => flag[0] === "cell");
  byId("corrections-card").hidden = corrections.length === 0;
  fill(byId("corrections"), ...corrections.map(flag => entry(describeCorrection(flag[1]), flag, undefined)));
});
watch(["flags", "plan", "costs"], drawRules);
watch(["flags", "plan", "costs", "table"], drawPins);
byId("clear-pins").onclick = () => { change("Released all items", state.flags.filter(flag => !isPin(flag))); };
