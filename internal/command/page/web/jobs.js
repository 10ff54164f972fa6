// The three jobs: choosing the best, matching a payment, and filling bins. A job is no
// more than some flags, so changing it can be undone like anything else.
/** @import { Flag } from "./protocol.js" */
import { hold, messageOf, open } from "./api.js";
import { byId, fill, find, make, toast } from "./dom.js";
import { change, flagValue, jobOf, set, state, watch, withFlag } from "./state.js";

/** @type {Record<string, Flag[] | undefined>} */
export const jobFlags = { match: [["exact", "true"]], pack: [["pack", "true"]] };

const packOnly = ["pack", "bins", "into", "goal", "limit", "bin-count", "bin-cost", "bin-sheet", "kerf", "together", "match", "window", "in-order"];

/** @param {string} job */
export function changeJob(job) {
  const dropped = ["exact", "tolerance", ...packOnly, ...(job === "pack" ? ["minimize", "then", "unlimited"] : [])];
  change("Changed the job", [...state.flags.filter(flag => !dropped.includes(flag[0])), ...jobFlags[job] ?? []]);
  if (job === "pack") set({ view: "bins" });
}

const jobMenu = find("#job", HTMLSelectElement);
const goal = find("#goal", HTMLSelectElement);
const number = find("#bin-number", HTMLInputElement);
const picker = find("#bins-input", HTMLInputElement);

/** @param {Flag[]} flags */
const withoutBins = flags => flags.filter(([name]) => !["bins", "into", "limit", "bin-count", "bin-cost", "bin-sheet"].includes(name));

jobMenu.onchange = () => { changeJob(jobMenu.value); };
goal.onchange = () => { change("Changed the goal", withFlag("goal", goal.value, goal.value === "match" ? state.flags : withFlag("tolerance", ""))); };
number.onchange = () => { change("Changed the number of bins", withFlag("into", number.value.trim())); };
byId("choose-bins").onclick = () => { picker.click(); };

/**
 * A newer copy of the bins keeps the columns that were chosen in it.
 * @param {Blob} content
 * @param {string} name
 */
export async function useBins(content, name) {
  try {
    const { id } = await open(content, name);
    await hold(id, []);
    change("Opened the bins", withFlag("bins", id, flagValue("bins") ? state.flags : withFlag("capacity", "", withoutBins(state.flags))));
  } catch (error) {
    toast(messageOf(error), 10);
  }
}

picker.onchange = async () => {
  const file = picker.files?.[0];
  if (file) await useBins(file, file.name);
  picker.value = "";
};

function drawBinsTable() {
  const bins = flagValue("bins") ? state.table?.bins : null;
  const onclick = () => { change("Removed the table of bins", withoutBins(state.flags)); };
  const sheets = make("select", { name: "bin-sheet", ariaLabel: "The sheet of the bins" }, new Option("First sheet with a table", ""), ...(bins?.sheets ?? []).map(sheet => new Option(sheet)));
  sheets.value = flagValue("bin-sheet") ?? "";
  sheets.onchange = () => { change("Changed the sheet of the bins", withFlag("bin-sheet", sheets.value)); };
  fill(byId("bins-table"), ...(flagValue("bins") ?
    [make("bdi", {}, bins?.name), (bins?.sheets.length ?? 0) > 1 && sheets, make("button", { className: "link", onclick }, "Remove")] : []));
}

watch(["flags", "table"], () => {
  const job = jobOf(state.flags);
  document.body.dataset.job = jobMenu.value = job;
  byId("budget-label").textContent = { choose: "Budget", match: "Payment", pack: "Size of each bin" }[job];
  goal.value = flagValue("goal") ?? "";
  number.value = flagValue("into") ?? "";
  byId("bin-number-field").hidden = flagValue("bins") !== undefined;
  drawBinsTable();
});

const money = /amount|total|balance|betrag|montant|importe/i;

// A payment is matched by the column of amounts, and not by one such as "Days overdue", which
// the reader would take for a cost. The amounts are all that counts, so nobody is asked for a value.
watch(["table", "obstacle"], () => {
  if (jobOf(state.flags) !== "match") return;
  const columns = state.table?.columns ?? [];
  const guessed = columns.find(column => column.roles.includes("weight"));
  const [named, ...others] = columns.filter(column => column.numeric && money.test(column.header));
  const overruled = flagValue("weight") === undefined && named && others.length === 0 && named !== guessed;
  const amounts = overruled ? named.ref : flagValue("weight") ?? guessed?.ref;
  if (amounts === undefined || (!overruled && (state.obstacle?.flag !== "value" || flagValue("value") !== undefined))) return;
  const { file } = state;
  queueMicrotask(() => { if (file === state.file) set({ flags: withFlag("value", flagValue("value") ?? amounts, withFlag("weight", amounts)) }); });
});
