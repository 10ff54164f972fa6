// Taking the plan away: as a table, as a report, or as the command that gives it.
import { download, messageOf } from "./api.js";
import { byId, find, make, toast } from "./dom.js";
import { state, watch } from "./state.js";

/** @param {string} as "xlsx", "csv" or "html", or "input" for the table as it was opened */
async function save(as) {
  const { file, flags, plan } = state;
  if (!file || !plan) return;
  const name = as === "input" ? file.name : `${file.name.replace(/\.[^.]*$/, "")}-${as === "html" ? "report" : "plan"}.${as}`;
  toast(`Preparing ${name}…`, 60);
  try {
    const { content, notices } = await download({ file: file.id, flags, as });
    const href = URL.createObjectURL(content);
    make("a", { href, download: name }).click();
    setTimeout(() => { URL.revokeObjectURL(href); }, 60_000);
    toast(`Downloaded ${name}${notices && ", but " + notices}`, notices ? 15 : 3);
  } catch (error) {
    toast(messageOf(error), 10);
  }
}

const choices = byId("downloads").querySelectorAll("button");
for (const button of choices) {
  button.onclick = () => {
    byId("downloads").hidePopover();
    void save(button.dataset.as ?? "");
  };
}
byId("save-input").onclick = () => void save("input");

let commandWanted = false;

/** A click may come right after a change, and then waits for that change's plan. */
async function showCommand() {
  const { file, plan, awaiting } = state;
  commandWanted = awaiting === "plan";
  if (!file || !plan || commandWanted) return;
  byId("command").textContent = plan.command;
  byId("command-note").textContent = file.unsaved ? `Save the table as ${file.name} first, and run this in the same folder.` : `Run this where it can find ${file.name}.`;
  byId("save-input").hidden = !file.unsaved;
  find("#command-dialog", HTMLDialogElement).showModal();
  byId("copied").textContent = await navigator.clipboard.writeText(plan.command).then(() => "Copied to the clipboard.", () => "Select the command to copy it.");
}
byId("show-command").onclick = showCommand;

watch(["plan", "awaiting", "slow"], () => {
  const { plan, awaiting, slow } = state;
  for (const id of ["#show-command", "#show-downloads"]) find(id, HTMLButtonElement).disabled = !plan || (slow && awaiting === "plan");
  for (const button of choices) button.disabled = awaiting === "plan" || (button.dataset.as !== "html" && !plan?.found);
  if (commandWanted) void showCommand();
});
