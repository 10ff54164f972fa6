// The page. state.js holds what it knows, asking.js keeps that in step with the solver,
// and each module that is imported for its own sake draws one part.
import { messageOf, start } from "./api.js";
import { startAsking } from "./asking.js";
import "./bins.js";
import "./budget.js";
import "./compare.js";
import "./detail.js";
import "./grid.js";
import { restore } from "./keeping.js";
import "./layers.js";
import "./rules.js";
import { save } from "./sharing.js";
import { redo, set, state, undo } from "./state.js";
import "./summary.js";
import "./tabs.js";
import { setUpWelcome, show } from "./welcome.js";

for (const button of document.querySelectorAll("[data-close]")) {
  button.addEventListener("click", () => button.closest("dialog")?.close());
}

document.onkeydown = event => {
  const typing = event.target instanceof Element && event.target.matches("input:not([type=range]), dialog *");
  const key = event.key.toLowerCase();
  const act = key === "s" ? () => void save() : typing ? undefined : { z: event.shiftKey ? redo : undo, y: redo }[key];
  if (!act || !(event.ctrlKey || event.metaKey) || state.choosing) return;
  event.preventDefault(); // or the browser would also undo the typing in the last field
  act();
};

async function begin() {
  const [opening, work] = await Promise.all([start(), restore(() => { set({ unkept: true }); })]);
  setUpWelcome(opening);
  set({ ...work });
  if (opening.file && opening.run !== state.run) await show(opening.file);
  set({ started: true });
  if (opening.file) set({ run: opening.run });
  startAsking();
}

begin().catch((/** @type {unknown} */ error) => {
  document.body.classList.add("locked");
  set({ choosing: true, failure: messageOf(error) });
  set({ started: true });
});
