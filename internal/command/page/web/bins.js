// The picture of a packing: a bar for each bin, with a piece for each unit in it.
/** @import { PackedBin, PackedItem } from "./protocol.js" */
import { byId, chips, count, fill, make } from "./dom.js";
import { state, watch } from "./state.js";

const mostPieces = 60; // of one item, beyond which they could not be told apart
const colours = 6;

/** @param {PackedItem} item */
const label = ({ Name, Units }) => (Units > 1 ? `${count(Units)} × ${Name}` : Name);

/** @param {PackedItem} item */
function pieces(item) {
  const parts = item.Units > mostPieces ? 1 : item.Units;
  return Array.from({ length: parts }, () => {
    const name = parts === 1 ? label(item) : item.Name;
    const piece = make("span", { className: `colour-${String(item.Index % colours)}`, title: `${name} ${item.Weight}` }, make("b", {}, name), make("b", {}, item.Weight));
    piece.style.width = `${String(100 * item.Length / parts)}%`;
    return piece;
  });
}

/** @param {PackedBin} bin */
function drawBin({ Title, Count, Loads, Match, Doubtful, Items, Length }) {
  const bar = make("div", { className: "bin", ariaHidden: "true" }, ...(Items ?? []).slice(0, 500).flatMap(pieces));
  bar.style.width = `${String(100 * Length)}%`;
  return make("section", {},
    make("h3", {}, make("bdi", {}, Title), Count > 1 && make("span", { className: "pill in" }, `${count(Count)} alike`),
      make("small", {}, (Loads ?? []).join(" · ")), Match !== "" && make("small", { className: Doubtful ? "worse" : "better" }, Match)),
    bar, make("p", { className: "small" }, (Items ?? []).map(label).join(", ")));
}

watch(["plan", "obstacle"], () => {
  const packing = state.plan?.packing;
  if (!packing) {
    fill(byId("bins"), make("p", { className: "blank" }, "The bins are drawn here once there is a packing."));
    return;
  }
  fill(byId("bins"), make("p", { className: "small" }, packing.Setting + "."),
    chips("Left out", "dropped", packing.LeftOut ?? [], 8), chips("Empty bins", "dropped", packing.Unused ?? [], 8),
    ...(packing.Bins ?? []).map(drawBin),
    packing.More > 0 && make("p", { className: "small" }, `${count(packing.More)} more are in the downloads.`));
});
