// How the page reaches its solver: by HTTP under "paretopack serve", or in the single
// HTML file through a worker, whose script that file holds.
/** @import { FromWorker, ToWorker } from "./protocol.js" */

const script = document.getElementById("solver");

/** Whether this is the single HTML file. */
export const standsAlone = script !== null;

/** The solver's refusal of a call. The status is 0 if it did not answer. */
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

export const unreachable = () => new Refusal(standsAlone ?
  "The solver has ended, perhaps for lack of memory. Your work is kept." :
  "The program is no longer running. Choose Save, start it again with “paretopack serve”, and drop the saved file on the new page.", 0);

/**
 * @typedef {object} Call
 * @property {string} name
 * @property {string} tab
 * @property {number} turn
 * @property {string} about
 * @property {Blob} body
 */

/**
 * @param {Call} call
 * @param {AbortSignal | null} signal
 */
async function overHTTP({ name, tab, turn, about, body }, signal) {
  const address = `/api/page/${name}?${new URLSearchParams({ tab, turn: String(turn), about }).toString()}`;
  const token = new URLSearchParams(location.search).get("token") ?? "";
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

/** @type {Map<number, (message: FromWorker) => void>} by the call's turn */
const listeners = new Map();
/** @type {Worker | null} */
let worker = null;
let workerAddress = "";

function startWorker() {
  const plainly = { createScriptURL: (/** @type {string} */ address) => address };
  workerAddress ||= (globalThis.trustedTypes?.createPolicy("solver", plainly) ?? plainly)
    .createScriptURL(URL.createObjectURL(new Blob([script?.textContent ?? ""], { type: "text/javascript" })));
  const started = new Worker(workerAddress);
  const end = () => { // the next call starts another
    started.terminate();
    worker = null;
    for (const [turn, listen] of listeners) listen({ turn, error: unreachable().message, status: 0 });
  };
  started.onerror = end;
  started.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
    if (data.status === 0) end();
    else listeners.get(data.turn)?.(data);
  };
  return started;
}

/**
 * @param {Call} call
 * @param {AbortSignal | null} signal
 * @returns {Promise<Response>}
 */
async function inWorker({ body, ...call }, signal) {
  const bytes = new Uint8Array(await body.arrayBuffer());
  signal?.throwIfAborted();
  /** @param {ToWorker} message */
  const send = message => { (worker ??= startWorker()).postMessage(message); };
  return new Promise((resolve, reject) => {
    /** @type {Response} */
    const response = new Response(new ReadableStream({ start(parts) {
      listeners.set(call.turn, ({ part, error, status = 400 }) => {
        if (!part) listeners.delete(call.turn);
        if (error !== undefined) {
          reject(new Refusal(error, status));
          parts.error(new Refusal(error, status));
          return;
        }
        if (part) parts.enqueue(part);
        else parts.close();
        resolve(response);
      });
    } }));
    signal?.addEventListener("abort", () => { if (listeners.has(call.turn)) send({ cancel: call.turn }); });
    send({ call, body: bytes });
  });
}

export const reach = standsAlone ? inWorker : overHTTP;
