// Starts the solver, and passes calls to it. main.go is the other side of this file.
import { loader, packed } from "./built.js";

/**
 * @typedef {object} Host what main.go calls
 * @property {(begin: (id: number, request: string, body: Uint8Array, bins: Uint8Array) => void, cancel: (id: number) => void) => void} ready
 * @property {(resume: () => void) => void} later
 * @property {(id: number, part: Uint8Array) => void} write
 * @property {(id: number, lines: boolean) => void} end
 * @property {(id: number, message: string, lostFile: boolean) => void} fail
 */

/**
 * @typedef {object} Listener
 * @property {(part: Uint8Array) => void} write
 * @property {(lines: boolean) => void} end
 * @property {(message: string, status: number) => void} fail with an HTTP status, or 0 if the solver has ended
 */

async function unpack() {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** Returns a function that has something done once waiting events have had their turn. A timer would wait longer. */
function scheduler() {
  const { setImmediate } = /** @type {{ setImmediate?: (act: () => void) => void }} */ (globalThis);
  if (setImmediate) return setImmediate;
  const { port1, port2 } = new MessageChannel();
  return (/** @type {() => void} */ act) => {
    port1.onmessage = () => { act(); };
    port2.postMessage(null);
  };
}

/**
 * Sets a timer for Go that does not keep Node.js from ending.
 * @param {() => void} act
 * @param {number} delay
 */
function idleTimer(act, delay) {
  /** @type {unknown} */
  const timer = setTimeout(act, Math.min(delay, 2 ** 31 - 1));
  /** @type {{ unref?: () => void }} */ (timer).unref?.();
  return timer;
}

/** @param {() => void} onEnd hears that the solver has ended, as it does when memory runs out */
export async function startSolver(onEnd) {
  /** @type {Map<number, Listener>} */
  const listeners = new Map();
  /** @type {Parameters<Host["ready"]> | undefined} */
  let entries;
  /** @param {number} id */
  const last = id => {
    const listener = listeners.get(id);
    listeners.delete(id);
    return listener;
  };
  /** @type {Host} */
  const host = {
    ready: (...given) => { entries = given; },
    later: scheduler(),
    write: (id, part) => listeners.get(id)?.write(part),
    end: (id, lines) => last(id)?.end(lines),
    fail: (id, message, lostFile) => last(id)?.fail(message, lostFile ? 404 : 400),
  };
  const global = { host, Object, Array, Uint8Array, Date, crypto, performance, TextEncoder, TextDecoder };
  const go = loader(global, idleTimer);
  const ended = () => {
    onEnd();
    for (const id of listeners.keys()) last(id)?.fail("the solver has ended, perhaps for lack of memory", 0);
  };
  go.run((await WebAssembly.instantiate(await unpack(), go.importObject)).instance).then(ended, ended);
  if (!entries) throw new Error("the solver did not start");
  const [begin, cancel] = entries;
  return {
    cancel,
    /**
     * @param {number} id
     * @param {object} request
     * @param {Uint8Array} body
     * @param {Listener} listener
     * @param {Uint8Array} bins
     */
    call(id, request, body, listener, bins = new Uint8Array()) {
      listeners.set(id, listener);
      begin(id, JSON.stringify(request), body, bins);
    },
  };
}
