// Keeps the answers in step with the user's work. Each change starts a request,
// which cancels the one before it.
import { messageOf, updates } from "./api.js";
import { toast } from "./dom.js";
import { keyOfStep } from "./keeping.js";
import { Refusal } from "./link.js";
import { question, set, state, watch } from "./state.js";

/** How many milliseconds pass before a wait is shown, and between requests while dragging. */
const patience = 250;

let running = new AbortController();
let startedAt = 0;
let slowTimer = 0;
let dragTimer = 0;
let behind = false; // the slider has moved since the running request began

/** The curve keeps its range, unless the budget has come near one of its ends. */
function keptReach() {
  const { curve, plan, dragging } = state;
  const share = curve && plan ? plan.at[0] / curve.last : 0;
  return curve && (dragging || (share > 0.05 && share < 0.95)) ? curve.reach : "";
}

const maxStopped = 5;

/** @param {string} plan of a stopped search, or "" once the plan is proved */
function holdStopped(plan) {
  const key = keyOfStep(state);
  const others = state.stopped.filter(kept => kept[0] !== key);
  if (plan !== "") set({ stopped: [...others.slice(1 - maxStopped), [key, plan]] });
  else if (others.length < state.stopped.length) set({ stopped: others });
}

/** Takes up whatever was stopped, with more time. */
export function goOn() {
  set({ longer: state.longer + 1 });
  void ask(true);
}

/**
 * Says why an answer that follows the plan is not there.
 * @param {string} what such as "The runners-up"
 */
export function whyMissing(what) {
  const { plan, unfinished } = state;
  if (unfinished !== "" && plan?.status === "optimal") return `${what} were not worked out, because ${unfinished} Choose “Go on” above.`;
  return plan?.status === "optimal" ? `${what} could not be worked out.` : `${what} need a proved plan.`;
}

async function ask(again = false) {
  running.abort();
  clearTimeout(slowTimer);
  clearTimeout(dragTimer);
  const { signal } = (running = new AbortController());
  const { file, differ, dragging } = state;
  if (!file) return;
  [startedAt, behind] = [performance.now(), false];
  set({ awaiting: "plan", progress: "", slow: state.slow && state.awaiting === "plan" });
  slowTimer = setTimeout(() => { set({ slow: true, ...(state.awaiting === "plan" ? { obstacle: null } : {}) }); }, patience);
  const have = { table: state.table?.key ?? "", curve: state.curve?.key ?? "", reach: keptReach(), mark: state.before?.mark ?? "" };
  const outdated = { costs: null, reasons: null, plot: null, top: null, nearby: null, unfinished: "" };
  try {
    for await (const update of updates({ ...question(), again, have, differ, planOnly: dragging }, signal)) {
      if (signal.aborted) return;
      if (update.plan) holdStopped(update.plan.stopped);
      if (update.plan) set({ ...outdated, obstacle: null, awaiting: "rest", progress: "", ...update });
      else if (update.obstacle) set({ ...outdated, plan: null, ...update });
      else if (update.table) set({ reasons: null, ...update, ...(sameItems(update.table.refs) ? {} : { plan: null, before: null }) });
      else if (update.failure) toast(update.failure, 10);
      else set(update);
    }
  } catch (error) {
    if (signal.aborted) return;
    if (error instanceof Refusal && [401, 404].includes(error.status)) set({ choosing: true, failure: error.message });
    set({ ...outdated, plan: null, obstacle: { message: messageOf(error), flag: "retry", choices: [] } });
  }
  if (signal.aborted) return;
  clearTimeout(slowTimer);
  set({ awaiting: "idle", slow: false, progress: "" });
  if (isBehind()) void ask();
}

const isBehind = () => behind;

/** @param {string[]} refs */
function sameItems(refs) {
  const old = state.table?.refs;
  return old?.length === refs.length && old.every((ref, i) => ref === refs[i]);
}

/** While the budget is dragged, a quick plan may finish, so that the plan follows the hand. */
function schedule() {
  const wait = startedAt + patience - performance.now();
  if (!state.dragging || state.awaiting !== "plan" || wait <= 0) {
    void ask();
  } else if (!behind) {
    behind = true;
    dragTimer = setTimeout(() => void ask(), wait);
  }
}

export function startAsking() {
  watch(["file", "flags", "differ", "dragging"], schedule);
}
