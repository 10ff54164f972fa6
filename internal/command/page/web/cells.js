// Overruling the file itself: correcting a cell, and leaving a row out or taking it back.
/** @import { Column, Flag, Row } from "./protocol.js" */
import { byId, make } from "./dom.js";
import { change, flagValue, isPin, state, withFlag } from "./state.js";

/**
 * @param {Row} row
 * @param {Column} column
 */
const placeOf = (row, column) => `${String(row.number)}:${String(column.number)}=`;

/**
 * @param {Row} row
 * @param {Column} column
 */
export const isCorrected = (row, column) => state.flags.some(([name, value]) => name === "cell" && value.startsWith(placeOf(row, column)));

/** @param {string} value of the flag cell */
export function describeCorrection(value) {
  const [place = "", ...text] = value.split("=");
  const [row = "", number = ""] = place.split(":");
  const header = state.table?.columns.find(column => String(column.number) === number)?.header ?? "Column " + number;
  return `${header} in row ${row} is ${text.join("=") || "empty"}`;
}

/** @param {Row} row */
export const canTakeBack = row => row.option === "keep-rows" || row.option === "skip-rows";

/**
 * Returns the flags with the sheet and the rows that are left out spelt out. A total that a
 * correction makes wrong would otherwise be taken for an item.
 * @param {(row: Row) => boolean} leftOut
 */
function settled(leftOut = canTakeBack) {
  const { rows = [], sheets = [], sheet = "" } = state.table ?? {};
  const flags = withFlag("skip-rows", rows.filter(leftOut).map(row => row.number).join(","));
  return sheets.length > 1 && flagValue("sheet") === undefined ? withFlag("sheet", sheet, flags) : flags;
}

/** @param {Row} row */
export function takeBack(row) {
  change(`Took back row ${String(row.number)}`, withFlag("keep-rows", "true", settled(other => other !== row && canTakeBack(other))));
}

/** @param {Row} row */
export function leaveOut(row) {
  const flags = settled(other => other === row || canTakeBack(other));
  change(`Left out row ${String(row.number)}`, flags.filter(flag => !isPin(flag) || flag[1] !== state.table?.refs[row.item]));
}

/**
 * @param {Row} row
 * @param {Column} column
 * @param {string} text
 */
function correct(row, column, text) {
  const place = placeOf(row, column);
  const renamed = column.roles.includes("name") ? state.table?.refs[row.item] : undefined;
  const others = settled().filter(([name, value]) => name !== "cell" || !value.startsWith(place));
  /** @type {Flag[]} */
  const flags = others.map(flag => (isPin(flag) && flag[1] === renamed && !renamed.startsWith("#") ? [flag[0], text] : flag));
  change(`Corrected ${column.header} in row ${String(row.number)}`, [...flags, ["cell", place + text]]);
}

/**
 * Puts a field in a cell. Enter or leaving it takes the text, Escape does not, and Tab moves along an unchanged row.
 * @param {Row} row
 * @param {number} position of the column
 */
export function edit(row, position) {
  const column = state.table?.columns[position];
  const cell = document.querySelector(`#row${String(row.number)} [data-column="${String(position)}"]`);
  if (!column || !cell || !state.table?.editable || cell.querySelector("input")) return;
  const old = row.cells[position] ?? "";
  const field = make("input", { id: "cell-field", value: old, ariaLabel: `${column.header} in row ${String(row.number)}`, spellcheck: false });
  /** @param {boolean} taken */
  const end = taken => {
    field.onblur = null;
    field.remove();
    if (taken && field.value.trim() !== old) correct(row, column, field.value.trim());
  };
  field.onblur = () => { end(true); };
  field.onkeydown = event => {
    if (!["Enter", "Escape", "Tab"].includes(event.key)) return;
    event.preventDefault();
    end(event.key !== "Escape");
    byId("grid").focus({ preventScroll: true });
    if (event.key === "Tab" && field.value === old) edit(row, position + (event.shiftKey ? -1 : 1));
  };
  cell.append(field);
  field.focus();
  field.select();
}
