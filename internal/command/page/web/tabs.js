// The tabs that choose between the table and the other views of a job.
import { byId } from "./dom.js";
import { jobOf, set, state, watch } from "./state.js";

const views = ["bins", "items", "layers", "compare"];
const offered = () => (jobOf(state.flags) === "pack" ? views.slice(0, 2) : views.slice(1));

for (const view of views) {
  const tab = byId("tab-" + view);
  tab.onclick = () => { set({ view }); };
  tab.onkeydown = ({ key }) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (step === undefined) return;
    set({ view: offered().at((offered().indexOf(view) + step) % offered().length) ?? view });
    byId("tab-" + state.view).focus();
  };
}

watch(["view", "flags", "obstacle"], () => {
  // A question about the table is answered with the table in sight.
  const shown = offered().includes(state.view) && !(state.view === "bins" && state.obstacle) ? state.view : "items";
  for (const view of views) {
    Object.assign(byId("tab-" + view), { hidden: !offered().includes(view), ariaSelected: String(view === shown), tabIndex: view === shown ? 0 : -1 });
    byId(view).hidden = view !== shown;
  }
  byId("filters").hidden = shown !== "items";
  byId("detail").hidden = shown === "compare" || shown === "bins";
});
