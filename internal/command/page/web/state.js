// What the page knows. Each view watches the parts that it draws.
/** @import { Curve, Flag, Job, Nearby, Obstacle, Plan, Reasons, Table, Top } from "./protocol.js" */
import { keep, keyOfStep } from "./keeping.js";

/** @typedef {{ file: { id: string, name: string } | null, flags: Flag[] }} Step what undo brings back */

/**
 * The user's own choices, which keeping.js stores at each change.
 * @typedef {object} Work
 * @property {Step["file"]} file
 * @property {Flag[]} flags
 * @property {Step[]} earlier the work before each change
 * @property {Step[]} later the work before each undo
 * @property {[key: string, plan: string][]} stopped the plans of the last stopped searches
 * @property {string[] | null} carried what no longer applies, since choices were carried over
 * @property {string} saved the key of the step that was last saved
 * @property {string} run the start of the server whose file has been opened
 * @property {boolean} choosing whether the welcome screen is open
 * @property {string} view the open tab
 * @property {number} differ
 * @property {number} item the selected item, or -1
 */

/**
 * What the solver has answered, and how far it has got.
 * @typedef {object} Answers
 * @property {Table | null} table
 * @property {Obstacle | null} obstacle
 * @property {Plan | null} plan
 * @property {Plan | null} before the plan that changes are shown against
 * @property {string} action what the user did since that plan
 * @property {Curve | null} curve
 * @property {Record<string, string> | null} costs
 * @property {Nearby[] | null} nearby
 * @property {string} unfinished why the answers after the plan are not whole
 * @property {number} longer how often the user has asked for more time
 * @property {Reasons | null} reasons
 * @property {string | null} plot
 * @property {Top | null} top
 * @property {"idle" | "plan" | "rest"} awaiting
 * @property {boolean} slow whether the wait has been long enough to show
 * @property {string} progress
 * @property {boolean} dragging
 * @property {string} failure why the welcome screen could not open a file
 */

/**
 * @typedef {object} Setting
 * @property {boolean} started whether the solver and the earlier work are there
 * @property {boolean} unkept whether the browser refuses to store the work
 */

/** @type {Work} */
export const noWork = { file: null, flags: [], earlier: [], later: [], stopped: [], carried: null, saved: "", run: "", choosing: false, view: "items", differ: 1, item: -1 };

/** @type {Answers} */
export const noAnswers = {
  table: null, obstacle: null, plan: null, before: null, action: "", curve: null, costs: null, nearby: null, unfinished: "", longer: 0,
  reasons: null, plot: null, top: null, awaiting: "idle", slow: false, progress: "", dragging: false, failure: "",
};

function save() {
  const { file, flags, earlier, later, stopped, carried, saved, run, choosing, view, differ, item } = state;
  keep({ file, flags, earlier, later, stopped, carried, saved, run, choosing, view, differ, item });
}

/** @type {Readonly<Work & Answers & Setting>} */
export const state = { ...noWork, ...noAnswers, started: false, unkept: false };

/** @type {{ parts: (keyof typeof state)[], draw: () => void }[]} */
const watchers = [];

/**
 * Calls draw now, and whenever one of the parts is replaced.
 * @param {(keyof typeof state)[]} parts
 * @param {() => void} draw
 */
export function watch(parts, draw) {
  watchers.push({ parts, draw });
  draw();
}

/** @param {Partial<Work & Answers & Setting>} parts */
export function set(parts) {
  const old = { ...state };
  Object.assign(state, parts);
  const due = watchers.filter(watcher => watcher.parts.some(part => state[part] !== old[part]));
  if (old.started && Object.keys(parts).some(part => part in noWork)) save();
  for (const watcher of due) watcher.draw();
}

/** @param {string} name */
export const flagValue = name => state.flags.find(flag => flag[0] === name)?.[1];

/** @param {Flag} flag */
export const keyOf = ([name, value]) => `${name}=${value}`;

/**
 * Returns the flags with this one given another value, or none.
 * @param {string} name
 * @param {string} value
 * @returns {Flag[]}
 */
export function withFlag(name, value, flags = state.flags) {
  const others = flags.filter(flag => flag[0] !== name);
  return value === "" ? others : [...others, [name, value]];
}

/**
 * @param {Flag[]} flags
 * @returns {Job}
 */
export const jobOf = flags => (flags.some(([name]) => name === "pack") ? "pack" : flags.some(([name]) => name === "exact") ? "match" : "choose");

/** Returns what every question about the plan on the screen says. */
export function question() {
  const key = keyOfStep(state);
  return { file: state.file?.id ?? "", flags: state.flags, longer: state.longer, stopped: state.stopped.find(kept => kept[0] === key)?.[1] ?? "" };
}

const maxUndo = 100;

const lastPlan = () => (state.plan?.found ? state.plan : state.before);
const withThisStep = (/** @type {Step[]} */ steps) => (state.file ? [...steps.slice(1 - maxUndo), { file: state.file, flags: state.flags }] : steps);

/** @type {object | null} */
let lastStretch = null;

/**
 * Makes a change that can be undone.
 * @param {string} action what the user did, such as "Pinned Solar roof"
 * @param {Flag[]} flags
 * @param {object | null} stretch is the same for changes that count as one, such as those of one drag
 */
export function change(action, flags, stretch = null) {
  const goesOn = stretch !== null && stretch === lastStretch;
  lastStretch = stretch;
  set(goesOn ? { flags } : { action, flags, longer: 0, before: lastPlan(), earlier: withThisStep(state.earlier), later: [] });
}

/**
 * Shows other work, which may have another file.
 * @param {Step} step
 * @param {Partial<Work & Answers>} more
 */
function goTo({ file, flags }, more) {
  lastStretch = null;
  const view = jobOf(flags) === "pack" ? "bins" : "items";
  const parts = file?.id === state.file?.id ? { before: lastPlan(), longer: 0 } : { ...noAnswers, file, item: -1, view };
  set({ ...parts, flags, choosing: false, failure: "", carried: null, ...more });
}

/**
 * Replaces the work, so that undo brings it back.
 * @param {Step} step
 * @param {string[] | null} carried
 */
export function replaceWork(step, carried) {
  const same = keyOfStep(step) === keyOfStep(state);
  goTo(step, { action: "Opened " + (step.file?.name ?? ""), carried, earlier: same ? state.earlier : withThisStep(state.earlier), later: [] });
}

export function undo() {
  const step = state.earlier.at(-1);
  if (step) goTo(step, { action: "Undid the last change", earlier: state.earlier.slice(0, -1), later: withThisStep(state.later) });
}

export function redo() {
  const step = state.later.at(-1);
  if (step) goTo(step, { action: "Made the change again", later: state.later.slice(0, -1), earlier: withThisStep(state.earlier) });
}

/** @param {number} item */
export const nameOf = item => state.table?.names[item] ?? "";

/** @param {Flag} flag */
export const isPin = ([name]) => name === "include" || name === "exclude";

/**
 * Returns "include" for a pinned item, "exclude" for a banned one, or undefined.
 * @param {number} item
 */
export const pinOf = item => state.flags.find(flag => isPin(flag) && flag[1] === state.table?.refs[item])?.[0];

/**
 * Pins or bans an item, or releases it if it is so already.
 * @param {number} item
 * @param {"include" | "exclude"} kind
 */
export function togglePin(item, kind) {
  const ref = state.table?.refs[item];
  if (ref === undefined) return;
  const others = state.flags.filter(flag => !isPin(flag) || flag[1] !== ref);
  if (pinOf(item) === kind) change("Released " + nameOf(item), others);
  else change((kind === "include" ? "Pinned " : "Banned ") + nameOf(item), [...others, [kind, ref]]);
}

/**
 * Returns the units that a plan holds of each of its items.
 * @param {Plan | null} plan
 */
export const unitsOf = plan => new Map(plan?.chosen.map((item, k) => [item, plan.counts?.[k] ?? "1"]));
