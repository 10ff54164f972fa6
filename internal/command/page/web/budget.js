// The budget: a field to type it in, and a slider that lies over its curve.
import { propose } from "./api.js";
import { byId, fill, find, make, showChart, toast } from "./dom.js";
import { change, flagValue, jobOf, question, set, state, watch, withFlag } from "./state.js";

const field = find("#budget", HTMLInputElement);
const slider = find("#slider", HTMLInputElement);

/** One stretch of typing, of dragging or of arrow keys is one change, to undo and to compare with. */
let stretch = {};

/** @param {string} amount */
function setBudget(amount) {
  if (amount !== (flagValue("capacity") ?? "")) change("Changed the budget", withFlag("capacity", amount), stretch);
}

const typed = () => field.value.trim().replace("−", "-");

/** A sign moves the budget, but a payment may itself be negative. */
const isRelative = () => typed().startsWith("+") || (typed().startsWith("-") && (typed().endsWith("%") || jobOf(state.flags) !== "match"));

/** @param {string} text */
async function moveBudget(text) {
  const { flags, notes } = await propose("budget", { ...question(), text });
  if (flags) change(`Changed the budget by ${text}`, flags);
  else toast(notes.join(" "));
  field.value = flagValue("capacity") ?? "";
}

let typingTimer = 0;
const typingPause = 300; // milliseconds, so that "5" is not solved on the way to "500"

field.oninput = () => {
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => { if (!isRelative() && typed() !== "") setBudget(typed()); }, typingPause);
};
field.onchange = field.onblur = () => {
  const pending = typingTimer !== 0;
  clearTimeout(typingTimer);
  typingTimer = 0;
  if (pending && isRelative()) void moveBudget(typed());
  else if (pending) setBudget(typed());
  if (!state.dragging) stretch = {}; // a drag takes the focus after its first step
};
field.onfocus = () => { stretch = {}; };

slider.onpointerdown = () => {
  stretch = {};
  set({ dragging: true });
};
slider.oninput = () => {
  const stop = state.curve?.stops[slider.valueAsNumber];
  if (stop !== undefined) setBudget(stop);
};
for (const type of ["pointerup", "pointercancel"]) {
  window.addEventListener(type, () => {
    if (!state.dragging) return;
    stretch = {};
    set({ dragging: false });
  });
}

watch(["nearby", "awaiting"], () => {
  const { nearby, awaiting } = state;
  byId("nearby").classList.toggle("unused", nearby === null);
  if (nearby === null && awaiting !== "idle") return; // the old table holds its place until the new one comes
  fill(byId("nearby"), ...(nearby ?? []).map(row => make("button", {
    name: "nearby " + row.change, title: `A budget of ${row.budget} changes the best total by ${row.gain}`,
    onclick: () => { if (state.nearby) change(`Changed the budget by ${row.change}`, withFlag("capacity", row.text)); },
  }, make("b", {}, row.change), make("small", {}, row.budget), make("span", {}, row.gain))));
});

watch(["flags", "plan"], () => {
  const given = flagValue("capacity");
  if (typingTimer === 0) field.value = given ?? "";
  field.placeholder = given === undefined && state.plan?.capacity ? state.plan.capacity : jobOf(state.flags) === "choose" ? "Amount, or 40%" : "Amount";
  slider.ariaValueText = state.plan?.capacity ?? "";
});

watch(["curve"], () => {
  const { curve } = state;
  const focused = document.activeElement === slider;
  showChart(byId("curve"), curve?.html ?? "");
  slider.hidden = !curve?.html;
  if (!curve?.html) return;
  // The slider moves into the chart's frame, where it shares the width of the axis.
  find(".canvas", HTMLElement, byId("curve")).append(slider);
  slider.max = String(curve.stops.length - 1);
  slider.style.width = `${String(100 * along(curve.last, curve.x))}%`;
  if (focused) slider.focus();
});

/**
 * @param {number} x
 * @param {[number, number]} ends
 */
const along = (x, [low, high]) => Math.min(1, Math.max(0, (x - low) / (high - low)));

watch(["curve", "plan", "awaiting", "unfinished"], () => {
  const { curve, plan, awaiting } = state;
  const drawn = Boolean(curve?.html);
  byId("curve-box").className = !drawn ? "none" : curve?.basis !== plan?.basis ? "unused" : "";
  byId("budget-card").classList.toggle("clash", plan?.rules.some(rule => rule.clash && rule.key.startsWith("capacity=")) ?? false);
  const current = (curve?.basis === plan?.basis && plan?.status !== "stopped") || awaiting !== "idle";
  byId("curve-note").textContent = curve?.note && current ? curve.note :
    awaiting === "rest" ? "Trying other budgets…" : state.unfinished ? `Other budgets were not tried, because ${state.unfinished}` :
      "With a budget and a proved plan, a curve here shows what other budgets would buy.";
  const marker = byId("curve").querySelector(".marker");
  marker?.classList.toggle("off", !plan?.found);
  if (!curve || !plan || !marker) return;
  const x = `${String(100 * along(plan.at[0], curve.x))}%`;
  const y = `${String(100 - (plan.found ? 100 * along(plan.at[1], curve.y) : 0))}%`;
  for (const [name, value] of Object.entries({ x1: x, x2: x, y1: y })) marker.querySelector("line")?.setAttribute(name, value);
  for (const [name, value] of Object.entries({ cx: x, cy: y })) marker.querySelector("circle")?.setAttribute(name, value);
  if (!state.dragging && awaiting !== "plan") slider.valueAsNumber = Math.round((curve.stops.length - 1) * plan.at[0] / curve.last);
});
