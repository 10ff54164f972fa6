// The calls to the server.
/** @import { Detail, Flag, Opened, Start, Update } from "./protocol.js" */

const token = new URLSearchParams(location.search).get("token") ?? "";

/** Names this tab, so that the server can cancel its old request when a new one comes. */
const tab = crypto.randomUUID();

/** Counts the questions, which may reach the server out of order. */
let turns = 0;

/** The server's refusal of a call. The status is 0 if the server did not answer. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

const unreachable = () => new Refusal("The program is no longer running. Start it again with “paretopack serve”, and open the address that it prints.", 0);

/**
 * @param {string} name
 * @param {Record<string, string>} query
 * @param {BodyInit | null} body
 * @param {AbortSignal | null} signal
 */
async function call(name, query = {}, body = null, signal = null) {
  const address = `/api/page/${name}?${new URLSearchParams(query).toString()}`;
  const response = await fetch(address, { method: "POST", headers: { Authorization: "Bearer " + token }, body, signal })
    .catch(() => { throw unreachable(); });
  if (response.status === 401) {
    throw new Refusal("This address lacks the right token. Open the whole address that “paretopack serve” printed.", 401);
  }
  if (!response.ok) {
    const { error } = await /** @type {Promise<{ error: string }>} */ (response.json());
    throw new Refusal(error, response.status);
  }
  return response;
}

/** @param {unknown} error */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

/**
 * @param {Promise<Response>} response
 * @returns {Promise<unknown>}
 */
const parsed = async response => (await response).json();

export const start = () => /** @type {Promise<Start>} */ (parsed(call("start")));

/**
 * Hands a file to the server, which keeps it in memory.
 * @param {Blob} content
 * @param {string} name
 * @returns {Promise<Opened>}
 */
export const open = (content, name) => /** @type {Promise<Opened>} */ (parsed(call("open", { name }, content)));

/**
 * @typedef {object} Question
 * @property {string} file
 * @property {Flag[]} flags
 * @property {{ table?: string, curve?: string, reach?: string, mark?: string }} [have] what the page has already
 * @property {boolean} [planOnly]
 * @property {number} [differ]
 * @property {number} [item]
 * @property {string} [as]
 */

/**
 * @param {string} name
 * @param {Question} question
 * @param {AbortSignal | null} signal
 */
const ask = (name, question, signal = null) => call(name, { tab, turn: String(++turns) }, JSON.stringify(question), signal);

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

/** Ends the running search, which then answers with what it has. */
export const stop = () => call("stop", { tab });

/**
 * @param {Question} question
 * @param {AbortSignal} signal
 * @returns {Promise<Detail>}
 */
export const detail = (question, signal) => /** @type {Promise<Detail>} */ (parsed(ask("item", question, signal)));

/** @param {Question} question */
export async function download(question) {
  const response = await ask("download", question);
  return { content: await response.blob(), notices: decodeURIComponent(response.headers.get("Paretopack-Notices") ?? "") };
}
