// Opening a table: from a file, from pasted cells, from an example, or from earlier work.
/** @import { Opened, Start } from "./protocol.js" */
import { hold, messageOf, open, propose } from "./api.js";
import { byId, fill, find, make } from "./dom.js";
import { jobFlags, useBins } from "./jobs.js";
import { forgetAll, keyOfStep, otherWork } from "./keeping.js";
import { jobOf, noAnswers, noWork, replaceWork, set, state, watch } from "./state.js";

const jobChoice = () => find("[name=job]:checked", HTMLInputElement);

/**
 * Opens a file in place of the work, which undo brings back. A newer copy of the open table keeps the choices.
 * @param {Opened} file
 */
export async function show({ id, name, flags, complete }) {
  const job = state.file && !state.choosing ? jobOf(state.flags) : jobChoice().value;
  const from = !complete && state.file && job === jobOf(state.flags) ? { file: state.file.id, flags: state.flags } : null;
  const carried = from && await propose("carry", { file: id, flags: from.flags, from });
  await hold(id, flags);
  replaceWork({ file: { id, name }, flags: carried?.flags ?? (complete ? flags : jobFlags[job] ?? []) }, carried?.flags?.length ? carried.notes : null);
}

/** @param {Start} start */
export function setUpWelcome({ examples, maxBytes }) {
  /**
   * @param {Blob} content
   * @param {string} name is empty for pasted cells
   */
  async function upload(content, name) {
    const title = byId("drop-title");
    title.textContent = `Opening ${name || "the cells"}…`;
    try {
      if (content.size > maxBytes) throw new Error(`${name || "The table"} is over the page’s limit of ${String(maxBytes >> 20)} MiB. The command “paretopack solve” reads larger files.`);
      await content.slice(0, 1).arrayBuffer().catch(() => { throw new Error(`${name} cannot be read. Is it a folder?`); });
      await show(await open(content, name));
    } catch (error) {
      set({ choosing: true, failure: messageOf(error) });
    }
    title.textContent = "Drop a spreadsheet or saved work here";
  }

  const picker = find("#file-input", HTMLInputElement);
  byId("choose-file").onclick = () => { picker.click(); };
  picker.onchange = async () => {
    const file = picker.files?.[0];
    if (file) await upload(file, file.name);
    picker.value = "";
  };

  document.ondragover = event => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = event => { document.body.classList.toggle("dropping", event.relatedTarget !== null); };
  document.ondrop = event => {
    document.body.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void (event.target instanceof Element && event.target.closest("#bin-choices") ? useBins : upload)(file, file.name);
  };

  const pasted = find("#pasted", HTMLTextAreaElement);
  const dialog = find("#paste-dialog", HTMLDialogElement);
  /** @param {(cells: Blob) => Promise<void>} use */
  const askForCells = use => () => {
    pasted.value = "";
    byId("paste-form").onsubmit = () => void use(new Blob([pasted.value + "\n"]));
    dialog.showModal();
  };
  byId("show-paste").onclick = askForCells(cells => upload(cells, ""));
  byId("paste-bins").onclick = askForCells(cells => useBins(cells, "bins.txt"));
  document.addEventListener("paste", ({ clipboardData, target }) => {
    if (!clipboardData || (target instanceof Element && target.matches("input:not([type=radio]), dialog *"))) return;
    const text = clipboardData.getData("text/plain"); // spreadsheets add a picture of the cells, as a file
    const file = clipboardData.files[0];
    const welcoming = !byId("welcome").hidden;
    if (text.trim().includes("\n") && (welcoming || text.includes("\t"))) void upload(new Blob([text]), "");
    else if (file && welcoming) void upload(file, file.name);
  });

  fill(byId("examples"), ...examples.map(({ title, about, file }) =>
    make("button", { onclick: () => void show(file) }, make("b", {}, title), make("small", {}, about))));
  byId("close-file").onclick = () => { set({ choosing: true }); };
  byId("back").onclick = () => { set({ choosing: false, failure: "" }); };
  byId("forget").onclick = () => { find("#forget-dialog", HTMLDialogElement).showModal(); };
  byId("forget-form").onsubmit = () => {
    set({ ...noWork, ...noAnswers, run: state.run });
    forgetAll();
    void drawEarlierWork();
  };
}

async function drawEarlierWork() {
  const others = (await otherWork()).filter(({ work }) => keyOfStep(work) !== keyOfStep(state));
  fill(byId("earlier-work"), ...others.map(({ work, time }) => make("button", { onclick: () => { replaceWork(work, null); } },
    make("b", {}, make("bdi", {}, work.file?.name)), make("small", {}, new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })))));
  byId("earlier-title").hidden = others.length === 0;
  byId("forget").hidden = others.length === 0 && state.file === null;
}

watch(["file", "choosing", "failure", "started"], () => {
  const { file, choosing, failure, started } = state;
  const working = started && file !== null && !choosing;
  byId("starting").hidden = started;
  byId("welcome").hidden = working || !started;
  byId("work").hidden = byId("tools").hidden = !working;
  byId("file-name").textContent = file?.name ?? "";
  document.title = working ? `${file.name} · paretopack` : "paretopack";
  Object.assign(byId("welcome-error"), { hidden: failure === "", textContent: failure });
  Object.assign(byId("back"), { hidden: file === null, textContent: "Back to the plan" });
  if (!working && started) void drawEarlierWork();
});

watch(["choosing"], () => { find(`[name=job][value=${jobOf(state.flags)}]`, HTMLInputElement).checked = true; });

watch(["carried"], () => {
  const { carried } = state;
  byId("carried").hidden = carried === null;
  byId("carried-title").textContent = carried?.length ? "Your choices are kept, except these" : "Your choices are kept";
  fill(byId("lost"), ...(carried ?? []).map(note => make("li", {}, note)));
});
byId("close-carried").onclick = () => { set({ carried: null }); };
byId("start-afresh").onclick = () => { replaceWork({ file: state.file, flags: jobFlags[jobOf(state.flags)] ?? [] }, null); };
