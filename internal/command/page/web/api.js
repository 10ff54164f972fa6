// The calls to the solver.
/** @import { Changed, Detail, Flag, Heading, Opened, Start, Update } from "./protocol.js" */
import { findContent, idsOf, keepContent } from "./keeping.js";
import { Refusal, reach, unreachable } from "./link.js";

/** Names this tab, so that the solver can cancel its old request when a new one comes. */
const tab = crypto.getRandomValues(new Uint32Array(3)).join("-");

/** Counts the calls, which may reach the solver out of order. */
let turns = 0;

/**
 * @param {string} name
 * @param {AbortSignal | null} signal
 */
const call = (name, about = "", body = new Blob(), signal = null) => reach({ name, tab, turn: ++turns, about, body }, signal);

/** @param {unknown} error */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

/**
 * @param {Promise<Response>} response
 * @returns {Promise<unknown>}
 */
const parsed = async response => (await response).json();

export const start = () => /** @type {Promise<Start>} */ (parsed(call("start")));

/**
 * Hands a file to the solver, which keeps it in memory.
 * @param {Blob} content
 * @param {string} name
 */
export const open = (content, name) => /** @type {Promise<Opened>} */ (parsed(call("open", name, content)));

/**
 * @typedef {object} Question
 * @property {string} file
 * @property {Flag[]} flags
 * @property {{ table?: string, curve?: string, reach?: string, mark?: string }} [have] what the page has already
 * @property {string} [stopped] the plan of a stopped search for this file and these flags
 * @property {boolean} [again] search although there is such a plan
 * @property {number} [longer] how often the user has asked for more time
 * @property {boolean} [planOnly]
 * @property {number} [differ]
 * @property {number} [item]
 * @property {string} [as]
 * @property {string} [text]
 * @property {Record<string, string>} [units]
 * @property {{ file: string, flags: Flag[] }} [from]
 */

/**
 * Asks a question. A solver that has lost the files, as after a restart, is given them again.
 * @param {string} name
 * @param {Question} question
 * @param {AbortSignal | null} signal
 */
async function ask(name, question, signal = null) {
  const send = () => call(name, "", new Blob([JSON.stringify(question)]), signal);
  try {
    return await send();
  } catch (error) {
    if (!(error instanceof Refusal) || error.status !== 404) throw error;
    for (const { file, flags } of [question.from ?? question, question]) {
      for (const id of idsOf(file, flags)) {
        const kept = await findContent(id);
        if (kept) await open(kept.content, kept.name);
      }
    }
    return send();
  }
}

/**
 * Yields the plan and the slower answers as they come.
 * @param {Question} question
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Update>}
 */
export async function* updates(question, signal) {
  const { body } = await ask("plan", question, signal);
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  for (let unfinished = ""; ;) {
    const { done, value } = await reader.read().catch(() => { throw unreachable(); });
    if (done) return;
    const lines = value.split("\n");
    lines[0] = unfinished + (lines[0] ?? "");
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      /** @type {unknown} */
      const update = JSON.parse(line);
      yield /** @type {Update} */ (update);
    }
  }
}

/**
 * Ends a running search, which then answers with what it has.
 * @param {string} kind "plan", or "download" and the download's kind
 */
export const stop = kind => { call("stop", kind).catch(() => undefined); }; // the running request reports a lost solver

/**
 * @param {Question} question
 * @param {AbortSignal} signal
 */
export const detail = (question, signal) => /** @type {Promise<Detail>} */ (parsed(ask("item", question, signal)));

/**
 * Has the solver work out a change of the flags, or refuse it.
 * @param {"carry" | "check" | "budget" | "take"} name
 * @param {Question} question
 * @returns {Promise<Changed>}
 */
export const propose = (name, question) => /** @type {Promise<Changed>} */ (parsed(ask(name, question)))
  .catch((/** @type {unknown} */ error) => ({ flags: null, notes: [messageOf(error)] }));

/** @param {Question} question */
export async function download(question) {
  const bytes = new Uint8Array(await (await ask("download", question)).arrayBuffer());
  const end = bytes.indexOf(10);
  /** @type {unknown} */
  const heading = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return { .../** @type {Heading} */ (heading), content: new Blob([bytes.subarray(end + 1)], { type: "application/octet-stream" }) };
}

/**
 * Takes a copy of the tables of some work, so that it outlasts the solver.
 * @param {string} file
 * @param {Flag[]} flags
 */
export async function hold(file, flags) {
  for (const id of idsOf(file, flags)) {
    const { name, content } = await findContent(id) ?? await download({ file: id, flags: [], as: "input" });
    keepContent(id, { name, content });
  }
}
