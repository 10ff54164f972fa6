// Keeps the work in the browser's own database: one record for each tab, and each table
// once. A new tab starts from the newest record. Nothing here leaves the computer.
/** @import { Flag } from "./protocol.js" */
/** @import { Step, Work } from "./state.js" */

/** @typedef {{ name: string, content: Blob }} Content */
/** @typedef {{ tab: string, time: number, work: Work }} Kept */

const maxRecords = 8;

/** Names this tab through its reloads. */
const tab = (() => {
  const fresh = crypto.getRandomValues(new Uint32Array(3)).join("-");
  try {
    sessionStorage.setItem("paretopack tab", sessionStorage.getItem("paretopack tab") ?? fresh);
    return sessionStorage.getItem("paretopack tab") ?? fresh;
  } catch {
    return fresh; // storage is turned off
  }
})();

/** @type {IDBDatabase | null} */
let database = null;
/** @type {Map<string, Content>} */
const contents = new Map();
let reportFailure = () => { /* until the database is open */ };

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const resultOf = request => new Promise((resolve, reject) => {
  request.onsuccess = () => { resolve(request.result); };
  request.onerror = () => { reject(request.error ?? new Error("the browser’s database failed")); };
});

/**
 * @param {"works" | "files"} name
 * @param {(store: IDBObjectStore) => void} change
 */
function write(name, change) {
  try {
    const transaction = database?.transaction(name, "readwrite");
    if (!transaction) return;
    transaction.onabort = reportFailure;
    change(transaction.objectStore(name));
    transaction.commit(); // at once, as the tab may be about to close
  } catch {
    reportFailure();
  }
}

/**
 * Returns the files that some work needs.
 * @param {string} file
 * @param {Flag[]} flags
 */
export const idsOf = (file, flags) => [file, ...flags.filter(flag => flag[0] === "bins").map(flag => flag[1])];

/** @param {Step} step */
export const keyOfStep = ({ file, flags }) => JSON.stringify([file?.id, flags]);

/** @param {Work} work */
const stepsOf = work => [work, ...work.earlier, ...work.later];

/** Returns the records, the newest first. */
async function records() {
  /** @type {unknown} */
  const all = database ? await resultOf(database.transaction("works").objectStore("works").getAll()) : [];
  return /** @type {Kept[]} */ (all).sort((a, b) => b.time - a.time);
}

/** Returns the work of other tabs and earlier days, each once. */
export async function otherWork() {
  const all = (await records().catch(() => [])).filter(kept => kept.work.file);
  return all.filter((kept, k) => kept.tab !== tab && all.findIndex(other => keyOfStep(other.work) === keyOfStep(kept.work)) === k);
}

/**
 * Opens the database, and returns the work to go on with.
 * @param {() => void} onFailure hears that the work cannot be kept
 */
export async function restore(onFailure) {
  reportFailure = onFailure;
  try {
    const opening = indexedDB.open("paretopack", 1);
    opening.onupgradeneeded = () => {
      opening.result.createObjectStore("works", { keyPath: "tab" });
      opening.result.createObjectStore("files");
    };
    database = await resultOf(opening);
    const all = await records();
    const own = all.find(kept => kept.tab === tab);
    await tidy(all.filter((kept, k) => k < maxRecords || kept === own), all);
    return own?.work ?? (all[0] && { ...all[0].work, choosing: false });
  } catch {
    onFailure();
    return undefined;
  }
}

/**
 * Drops the records that do not stay, and the tables that none of the others needs.
 * @param {Kept[]} staying
 * @param {Kept[]} all
 */
async function tidy(staying, all) {
  const needed = new Set(staying.flatMap(kept => stepsOf(kept.work)).flatMap(({ file, flags }) => idsOf(file?.id ?? "", flags)));
  const ids = database ? await resultOf(database.transaction("files").objectStore("files").getAllKeys()) : [];
  write("works", store => { for (const kept of all) if (!staying.includes(kept)) store.delete(kept.tab); });
  write("files", store => { for (const id of ids) if (typeof id === "string" && !needed.has(id)) store.delete(id); });
}

/** @param {Work} work */
export const keep = work => { write("works", store => store.put({ tab, time: Date.now(), work })); };

export function forgetAll() {
  contents.clear();
  write("works", store => store.clear());
  write("files", store => store.clear());
}

/**
 * @param {string} id
 * @param {Content} content
 */
export function keepContent(id, content) {
  contents.set(id, content);
  write("files", store => store.put(content, id));
}

/** @param {string} id */
export async function findContent(id) {
  if (contents.has(id) || !database) return contents.get(id);
  /** @type {unknown} */
  const found = await resultOf(database.transaction("files").objectStore("files").get(id)).catch(() => undefined);
  return /** @type {Content | undefined} */ (found);
}
