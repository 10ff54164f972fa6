// Taking things away: the work itself, the plan as a table, the report and the proof.
import { download, messageOf, stop } from "./api.js";
import { byId, find, make, toast } from "./dom.js";
import { findContent, idsOf, keyOfStep } from "./keeping.js";
import { standsAlone } from "./link.js";
import { jobOf, question, set, state, watch } from "./state.js";

/** @type {Record<string, string | undefined>} */
const endings = { work: ".paretopack.json", html: "-report.html", vipr: "-proof.vipr", csv: "-plan.csv", xlsx: "-plan.xlsx" };

/**
 * Returns a download's name, which no shell needs in quotes.
 * @param {string} as
 */
const nameFor = as => ((state.file?.name ?? "").replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{M}\p{N}_.]+/gu, "-").replace(/^[-.]+|-$/g, "") || "table") + (endings[as] ?? "");

/** The kinds of download that are being made. */
const underWay = new Set(/** @type {string[]} */ ([]));

/**
 * @param {Blob} content
 * @param {string} name
 */
function hand(content, name) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => { URL.revokeObjectURL(href); }, 60_000);
}

/** @param {string} as "xlsx", "csv", "html" or "vipr" */
async function makeDownload(as) {
  const name = nameFor(as);
  const notice = make("li", {}, `Preparing ${name}…`, make("button", { onclick: () => { stop("download " + as); } }, "Stop"));
  underWay.add(as);
  byId("preparing").append(notice);
  drawButtons();
  try {
    const { content, notices } = await download({ ...question(), as });
    hand(content, name);
    toast(`Downloaded ${name}${notices && ", but " + notices}`, notices ? 15 : 3);
  } catch (error) {
    toast(`${name} was not made. ${messageOf(error)}`, 15);
  }
  underWay.delete(as);
  notice.remove();
  drawButtons();
}

/**
 * Returns a table as saved work holds it: as text where that keeps every byte.
 * @param {string} id
 */
async function enclosed(id) {
  const { name, content } = await findContent(id) ?? await download({ file: id, flags: [], as: "input" });
  const bytes = new Uint8Array(await content.arrayBuffer());
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (!text.includes("\ufffd") && !text.includes("\0")) return { name, text };
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return { name, base64: btoa(binary) };
}

/** Writes the saved file. It needs no solver, so it also works once that has ended. */
export async function save() {
  const { file, flags } = state;
  if (!file) return;
  const name = nameFor("work");
  try {
    const [table, bins] = await Promise.all(idsOf(file.id, flags).map(enclosed));
    const work = { paretopack_work: 1, command: jobOf(flags) === "pack" ? "pack" : "solve", options: flags.filter(([flag]) => flag !== "pack" && flag !== "bins"), table, bins };
    hand(new Blob([JSON.stringify(work, null, 1), "\n"], { type: "application/json" }), name);
    set({ saved: keyOfStep({ file, flags }) });
    toast(`Saved ${name} among your downloads. Drop it on this page to go on.`);
  } catch (error) {
    toast(`${name} was not saved. ${messageOf(error)}`, 15);
  }
}

const choices = [...byId("downloads").querySelectorAll("button")].filter(button => button.dataset.as);
for (const button of choices) {
  button.onclick = () => {
    byId("downloads").hidePopover();
    void makeDownload(button.dataset.as ?? "");
  };
}
byId("save").onclick = byId("save-for-command").onclick = save;

byId("show-command").onclick = () => {
  const line = `paretopack ${jobOf(state.flags) === "pack" ? "pack" : "solve"} ${nameFor("work")}`;
  byId("downloads").hidePopover();
  byId("command").textContent = "./" + line;
  byId("command-windows").textContent = ".\\" + line;
  byId("command-note").textContent = state.plan?.status === "stopped" ?
    "This search was stopped, so the command may well end with another plan. Download the plan to keep this one." : "It gives the same plan.";
  find("#command-dialog", HTMLDialogElement).showModal();
};

function drawButtons() {
  const { plan, awaiting, slow } = state;
  const packs = jobOf(state.flags) === "pack";
  find("#show-downloads", HTMLButtonElement).disabled = !plan || (slow && awaiting === "plan");
  for (const button of choices) {
    const as = button.dataset.as ?? "";
    const possible = as === "vipr" ? !packs && plan?.status !== "stopped" : (as === "html" && !packs) || plan?.found;
    button.disabled = awaiting === "plan" || underWay.has(as) || !possible;
  }
}

watch(["plan", "awaiting", "slow"], drawButtons);

watch(["file", "flags", "saved", "unkept"], () => {
  byId("kept").textContent = state.saved === keyOfStep(state) ? "Saved" :
    state.unkept ? "This browser keeps nothing: save before you close it" : standsAlone ? "Kept in this browser" : "Save to go on another day";
  byId("keeping-note").textContent = state.unkept ? "This browser keeps nothing, so choose Save before you close the page." :
    standsAlone ? "This browser keeps your work for next time, and Save writes it to a file." : "To go on after paretopack has stopped, choose Save and open that file.";
});
