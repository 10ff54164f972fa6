// The dialogs in which a rule is added or changed. Neither closes on a rule that the solver cannot read.
/** @import { Flag } from "./protocol.js" */
import { propose } from "./api.js";
import { byId, fill, find, make } from "./dom.js";
import { inWords, ruleKinds } from "./rule-kinds.js";
import { change, jobOf, keyOf, state, watch } from "./state.js";

/**
 * Makes a change and closes its dialog, or shows there what is wrong with it.
 * @param {HTMLDialogElement} dialog
 * @param {string} action
 * @param {Flag[]} flags
 */
async function attempt(dialog, action, flags) {
  const file = state.file?.id ?? "";
  const answer = await propose("check", { file, flags, from: { file, flags: state.flags } });
  if (!dialog.open) return;
  showFault(dialog, answer.notes.join(" "));
  if (!answer.flags) return;
  dialog.close();
  change(action, flags);
}

/** @param {HTMLDialogElement} dialog */
const showFault = (dialog, text = "") => Object.assign(find(".note", HTMLElement, dialog), { hidden: text === "", textContent: text });

/**
 * @param {Flag} flag
 * @returns {[action: string, flags: Flag[]]}
 */
export function adding(flag) {
  const kind = ruleKinds.find(({ name }) => name === flag[0]);
  const others = state.flags.filter(other => (kind?.single ? other[0] !== flag[0] : keyOf(other) !== keyOf(flag)));
  return [`Added “${kind?.describe(flag[1]) ?? flag[1]}”`, [...others, flag]];
}

const dialog = find("#rule-dialog", HTMLDialogElement);
const kindMenu = find("#rule-kind", HTMLSelectElement);

function drawFields() {
  const kind = ruleKinds[Number(kindMenu.value)];
  if (!kind) return;
  const form = kind.form();
  byId("rule-help").textContent = kind.help;
  showFault(dialog, typeof form === "string" ? form : "");
  find("#add-rule", HTMLButtonElement).disabled = typeof form === "string";
  fill(byId("rule-fields"), ...(typeof form === "string" ? [] : form.fields));
  byId("rule-form").onsubmit = event => {
    event.preventDefault();
    if (typeof form !== "string") void attempt(dialog, ...adding([kind.name, form.value()]));
  };
}

byId("show-rule-form").onclick = () => {
  fill(kindMenu, ...ruleKinds.map((kind, k) => kind.jobs.includes(jobOf(state.flags)) && make("option", { value: String(k) }, kind.label)));
  drawFields();
  dialog.showModal();
};
kindMenu.onchange = drawFields;
watch(["table"], () => { find("#show-rule-form", HTMLButtonElement).disabled = !state.table?.rows.length; });

/** @param {Flag} flag */
export const canChange = ([name]) => ["rule", "where", "then", "bonus", "tolerance", "kerf"].includes(name);

/**
 * Asks for another amount, or for the whole sentence where the solver has found no amount in it.
 * @param {Flag} flag
 */
export function askForChange(flag) {
  const amountDialog = find("#amount-dialog", HTMLDialogElement);
  const field = find("#new-amount", HTMLInputElement);
  const parts = flag[0] === "rule" ? state.plan?.wordings[flag[1].trim()] : undefined;
  const { before, amount, after } = parts?.amount ? parts : { before: "", amount: flag[1], after: "" };
  byId("amount-rule").textContent = parts?.amount ? inWords(flag[1]) : "";
  byId("amount-label").textContent = parts?.amount ? "New amount" : "New text";
  field.value = amount;
  showFault(amountDialog);
  byId("amount-form").onsubmit = async event => {
    event.preventDefault();
    /** @type {Flag} */
    const changed = [flag[0], before + field.value.trim() + after];
    if (field.value.trim() === amount) amountDialog.close();
    else if (field.value.trim().startsWith("+")) showFault(amountDialog, "Type the new amount in full, without a plus sign.");
    else await attempt(amountDialog, `Changed to “${changed[1]}”`, state.flags.filter(other => other === flag || keyOf(other) !== keyOf(changed)).map(other => (other === flag ? changed : other)));
    document.getElementsByName("change " + keyOf(changed))[0]?.focus();
  };
  amountDialog.showModal();
  field.select();
}
