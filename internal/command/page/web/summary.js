// The head of the page: the plan's totals and what changed, or what stands in its way.
/** @import { Obstacle, Plan } from "./protocol.js" */
import { stop } from "./api.js";
import { goOn } from "./asking.js";
import { byId, chips, count, fill, find, icon, make, meter, sentence, toast } from "./dom.js";
import { changeJob } from "./jobs.js";
import { accept } from "./reading.js";
import { change, isPin, jobOf, nameOf, redo, set, state, undo, unitsOf, watch, withFlag } from "./state.js";

/** Counts what the verdict does not range over. */
function scope() {
  const pins = state.flags.filter(isPin);
  const pinned = pins.filter(flag => flag[0] === "include").length;
  const leftOut = state.table?.rows.filter(row => row.reason && row.option !== "header-row").length ?? 0;
  return [leftOut > 0 && `${count(leftOut)} ${leftOut === 1 ? "row" : "rows"} left out`, pinned > 0 && `${count(pinned)} pinned`,
    pins.length > pinned && `${count(pins.length - pinned)} banned`].filter(Boolean).join(", ");
}

/** @param {Plan} plan */
function drawRemarks({ warning, shortfall, extras, packing }) {
  fill(byId("remarks"), warning !== "" && make("p", { className: "note" }, warning),
    shortfall !== "" && make("p", { className: "note", id: "shortfall" }, `This plan stays ${shortfall} under the budget. Is the budget a payment that the amounts must add up to? `,
      make("button", { className: "link", onclick: () => { changeJob("match"); } }, "Match it exactly")),
    extras.length > 0 && make("p", { className: "small" }, extras.join(" ")));
  for (const old of document.querySelectorAll(".figures .packed")) old.remove();
  byId("choice").hidden = packing !== null;
  byId("choice").after(...(packing?.Totals.slice(1) ?? []).map(([title, figure]) => make("div", { className: "packed" }, make("dt", {}, title), make("dd", {}, figure))));
}

/** @param {Plan} plan */
function drawTotals(plan) {
  const texts = {
    "value-label": plan.valueLabel, value: plan.value, "value-change": plan.change,
    "weight-label": plan.weightLabel, weight: plan.weight, capacity: plan.capacity && "of " + plan.capacity,
    chosen: count(plan.chosen.length), "of-items": `of ${count(state.table?.names.length ?? 0)}`, doubt: plan.doubt, scope: scope(),
  };
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
  byId("value-change").className = plan.better ? "better" : "worse";
  byId("spending").hidden = plan.weight === "";
  byId("doubt").hidden = plan.doubt === "";
  byId("doubt").classList.toggle("proved", plan.status === "optimal");
  fill(byId("filled"), plan.capacity !== "" && meter(plan.filled));
}

/**
 * Names the items of which one plan has more than another.
 * @param {Map<number, string>} plan
 * @param {Map<number, string>} other
 */
function surplus(plan, other) {
  return [...plan].flatMap(([item, units]) => {
    if (units === other.get(item)) return [];
    const more = BigInt(units) - BigInt(other.get(item) ?? 0);
    return more > 0 ? [(more > 1 || other.has(item) ? `${more.toLocaleString("en")} × ` : "") + nameOf(item)] : [];
  });
}

/** @param {Plan} plan */
function drawChanges(plan) {
  byId("changes").hidden = plan.packing !== null;
  if (!state.before) {
    fill(byId("changes"), make("p", { className: "small" }, "Change the budget, pin an item or add a rule, and see here what comes in and what goes out."));
    return;
  }
  const [now, before] = [unitsOf(plan), unitsOf(state.before)];
  const [added, dropped] = [chips("Came in", "added", surplus(now, before)), chips("Went out", "dropped", surplus(before, now))];
  fill(byId("changes"), make("p", { className: "action" }, make("bdi", {}, state.action)),
    make("div", {}, added, dropped, !added && !dropped && make("p", { className: "small" }, "The plan stays the same."),
      (added || dropped) && (plan.status === "stopped" || state.before.status === "stopped") &&
        make("p", { className: "small" }, "One of the two plans is not proved, so they may differ by chance and not by this change.")));
}

/** @type {Record<string, string | undefined>} */
const questions = {
  capacity: "What is the budget?",
  weight: "Which column holds the cost of each item?",
  value: "Which column holds the value of each item?",
  quantity: "Which column says how many of each item there are?",
  name: "Which column holds the names?",
  decimal: "Which mark comes before the decimals?",
  "value-is": "Is each value an amount, or a rate on the cost?",
  "skip-invalid": "Some rows cannot be read",
  "skip-hidden": "Should hidden rows be left out?",
  sheet: "Which sheet holds the items?",
  instance: "Which of the file’s problems should be solved?",
  goal: "What should the packing do?",
  "header-row": "Which row holds the headers?",
  encoding: "Which encoding does the text have?",
};

const undoButton = () => state.earlier.length > 0 && make("button", { name: "undo", onclick: undo }, icon("undo"), "Undo the last change");

/** @param {Obstacle} obstacle */
function answerControls({ flag, choices }) {
  const label = questions[flag] ?? "";
  if (flag === "retry") return [make("button", { onclick: () => { set({ flags: [...state.flags] }); } }, "Try again")];
  if (flag === "") return [undoButton() || make("button", { onclick: () => { set({ choosing: true }); } }, "Open another file")];
  if (flag === "capacity") {
    const shares = jobOf(state.flags) === "choose" ? ["25%", "50%", "75%"] : [];
    return [make("button", { className: "primary", onclick: () => { byId("budget").focus(); } }, "Type an amount"), ...shares.map(share =>
      make("button", { onclick: () => { change("Set the budget", withFlag(flag, share)); } }, share + " of all costs"))];
  }
  if (choices.length === 1) {
    return choices.map(choice => make("button", { className: "primary", onclick: () => { accept([flag, choice.value]); } }, choice.label === "true" ? "Do so" : sentence(choice.label)));
  }
  const field = choices.length === 0 ? make("input", { ariaLabel: label, required: true }) :
    make("select", { ariaLabel: label, required: true }, new Option("Choose…", ""), ...choices.map(choice => new Option(choice.label, choice.value)));
  field.id = "answer";
  const onsubmit = /** @param {Event} event */ event => {
    event.preventDefault();
    accept([flag, field.value]);
  };
  return [make("form", { className: "buttons", onsubmit }, field, make("button", { className: "primary" }, "Continue"))];
}

/** @param {Obstacle} obstacle */
function drawObstacle(obstacle) {
  const asks = !["", "retry"].includes(obstacle.flag);
  const amount = { choose: undefined, match: "What is the payment?", pack: "How much does each bin hold?" }[jobOf(state.flags)];
  const title = asks ? (obstacle.flag === "capacity" ? amount : undefined) ?? questions[obstacle.flag] ?? "One thing is unclear" :
    obstacle.flag === "retry" ? "There was no answer" : state.earlier.at(-1)?.file?.id === state.file?.id ? "That did not work" : "This file cannot be used as it is";
  byId("summary").dataset.tone = asks ? "question" : "bad";
  fill(byId("obstacle"), make("h2", {}, title), make("p", {}, sentence(obstacle.message)), make("div", { className: "buttons" }, ...answerControls(obstacle)));
}

/** @param {Plan} plan */
function drawNoPlan(plan) {
  const impossible = plan.status === "infeasible";
  byId("summary").dataset.tone = impossible ? "bad" : "question";
  fill(byId("obstacle"), make("h2", {}, impossible ? "No plan is possible" : "No plan was found yet"), make("p", {}, plan.doubt),
    chips("The clash", "dropped", plan.clash, 12), make("div", { className: "buttons" }, undoButton()));
}

watch(["plan", "obstacle"], () => {
  const { plan, obstacle } = state;
  byId("result").hidden = !plan?.found;
  byId("waiting").hidden = plan !== null || obstacle !== null;
  byId("obstacle").hidden = plan ? plan.found : obstacle === null;
  byId("summary").dataset.tone = "";
  if (plan?.found) {
    drawTotals(plan);
    drawRemarks(plan);
    drawChanges(plan);
  } else if (plan) {
    drawNoPlan(plan);
  } else if (obstacle) {
    drawObstacle(obstacle);
  }
});

// On a narrow window the table lies far below the totals, so a change there says what it did.
watch(["plan", "obstacle"], () => {
  const { plan, obstacle } = state;
  if ((!plan && !obstacle) || byId("summary").getBoundingClientRect().bottom >= 0) return;
  toast(plan?.found ? `${plan.valueLabel} ${plan.value}${plan.change && ` (${plan.change})`}` : `${find("#obstacle h2", HTMLElement).textContent}. See the top of the page.`, 4);
});

watch(["plan", "awaiting", "slow", "progress", "unfinished"], () => {
  const { plan, awaiting, slow, progress, unfinished } = state;
  const solving = slow && awaiting === "plan";
  const [tone, text] = solving ? ["busy", "Solving"] : !plan?.found ? ["", ""] :
    plan.status === "optimal" ? ["good", "Proved optimal"] : ["doubt", "Not proved optimal"];
  const status = byId("status");
  if (status.className !== tone) fill(status, tone === "good" && icon("check"), text);
  status.className = tone;
  byId("progress").textContent = solving ? progress : slow ? "Finding the reasons…" : "";
  byId("stop").hidden = !slow;
  Object.assign(byId("go-on"), {
    hidden: awaiting !== "idle" || (plan?.status !== "stopped" && unfinished === ""),
    textContent: plan?.status === "stopped" ? `Search for up to ${plan.longer}` : "Go on",
    title: plan?.status === "stopped" ? "The search starts again, and this plan stays unless it finds a better one" : "Finish the reasons, the curve and the runners-up, with more time",
  });
  byId("work").classList.toggle("outdated", solving);
  byId("work").ariaBusy = String(awaiting !== "idle");
});

byId("stop").onclick = () => { stop("plan"); };
byId("go-on").onclick = goOn;
byId("undo").onclick = undo;
byId("redo").onclick = redo;
watch(["earlier", "later"], () => {
  find("#undo", HTMLButtonElement).disabled = state.earlier.length === 0;
  byId("redo").hidden = state.later.length === 0;
});
