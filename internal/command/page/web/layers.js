// The items on their Pareto layers. The server draws the plot; this names and selects its dots.
import { ringAt } from "../view/ring.js";
import { whyMissing } from "./asking.js";
import { byId, fill, make, showChart } from "./dom.js";
import { nameOf, set, state, watch } from "./state.js";

const panel = byId("layers");

/** @param {number} item */
const ring = item => { ringAt(panel.querySelector(`#dot${String(item)}`), nameOf(item)); };

/** @param {Event} event */
const itemAt = ({ target }) => (target instanceof SVGUseElement && target.id.startsWith("dot") ? Number(target.id.slice("dot".length)) : state.item);

watch(["plot", "view", "awaiting"], () => {
  const { plot, view, awaiting } = state;
  if (view !== "layers" || (plot === null && awaiting !== "idle" && panel.querySelector("svg"))) return; // the old plot stays until the new one comes
  if (plot) showChart(panel, plot);
  else fill(panel, make("p", { className: "blank" }, plot === "" ? "Layers need a cost and a value for each item, and the most value as the goal." :
    awaiting === "idle" ? whyMissing("The layers") : "Drawing the layers…"));
  requestAnimationFrame(() => { ring(state.item); });
});
watch(["item"], () => { ring(state.item); });
panel.addEventListener("pointerover", event => { ring(itemAt(event)); });
panel.addEventListener("click", event => { set({ item: itemAt(event) }); });
