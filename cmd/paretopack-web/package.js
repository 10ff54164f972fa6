// The functions of the npm package. npm/index.d.ts has their types.
/** @import { Content, Flags, Options } from "./npm/index.js" */
import { startSolver } from "./solver.js";

/** @type {ReturnType<typeof startSolver> | undefined} */
let started;
let calls = 0;

/** @param {unknown} content */
async function bytesOf(content) {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (content instanceof Blob) return new Uint8Array(await content.arrayBuffer());
  throw new TypeError("a file is given as its text or its bytes");
}

/**
 * Writes a flag's value. A number such as 1.125 gets a 0 more, so that no table's notation makes it 1125.
 * @param {string} name
 * @param {unknown} value
 */
function textOf(name, value) {
  if (typeof value === "number") return String(value).replace(/\.\d{3}$/, "$&0");
  if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint") return String(value);
  throw new TypeError(`the flag ${name} takes a text, a number, true or false, or a list of those`);
}

/** @param {string} command */
const commandOf = command => async (/** @type {Content} */ file, /** @type {Flags} */ flags = {}, /** @type {Options} */ { signal } = {}) => {
  /** @type {[string, unknown][]} */
  const given = Object.entries(flags);
  const table = given.find(([name, value]) => name === "into" && typeof value === "object" && value !== null);
  const settings = given.filter(entry => entry !== table && entry[1] !== undefined && entry[1] !== null)
    .flatMap(([name, value]) => [value].flat().map(one => [name, textOf(name, one)]));
  const [body, bins] = [await bytesOf(file), await bytesOf(table?.[1] ?? "")];
  const solver = await (started ??= startSolver(() => { started = undefined; }));
  const id = ++calls;
  const stop = () => { solver.cancel(id); };
  const alive = setInterval(() => undefined, 60_000); // the solver's own timers let Node.js end
  const decoder = new TextDecoder();
  let text = "";
  try {
    /** @type {boolean} */
    const lines = await new Promise((end, reject) => {
      const write = (/** @type {Uint8Array} */ part) => { text += decoder.decode(part, { stream: true }); };
      solver.call(id, { command, flags: settings }, body, { write, end, fail: message => { reject(new Error(message)); } }, bins);
      if (signal?.aborted) stop();
      signal?.addEventListener("abort", stop);
    });
    const answers = text.split("\n").filter(Boolean).map(line => /** @type {unknown} */ (JSON.parse(line)));
    return lines ? answers : answers[0];
  } finally {
    clearInterval(alive);
    signal?.removeEventListener("abort", stop);
  }
};

export const solve = commandOf("solve");
export const explain = commandOf("explain");
export const top = commandOf("top");
export const curve = commandOf("curve");
export const pack = commandOf("pack");
