// The LL(1) table, or the LR table's ACTION and GOTO.

import { button, fill, html } from "../dom.js";
import { downloads } from "../widgets/controls.js";
import { Grid, sheetSource } from "../widgets/grid.js";

/** @import { Cell } from "../protocol.js" */
/** @import { Results, Studio, View } from "./view.js" */

/** @param {Studio} studio @returns {View} */
export function tableView(studio) {
  /** @type {Results} */
  let results;
  let follow = () => {};
  /** @type {Cell | null} */
  let wanted = null;
  const legend = html("div", { class: "legend" });
  const meaning = html("div", { class: "meaning", role: "status" });
  const grid = new Grid("Parse table", "matrix");
  const hint = () =>
    fill(meaning, html("span", { class: "caption" }, "Choose a cell to see what it means."));

  /** @param {Cell} cell @param {HTMLElement | false} link */
  async function describe(cell, link) {
    const [row, column] = cell;
    const answer = column > 0 ? await results.ask("cell", { row, column }).catch(() => null) : null;
    if (cell !== wanted) return;
    studio.point("grammar", answer?.span ?? null);
    const words = answer
      ? [`${answer.place}: `, html("code", {}, answer.choices.join("  or  ") || "an error")]
      : [];
    fill(meaning, html("span", {}, ...words), link);
  }

  grid.onSelect = (cell, { cells }) => {
    const conflicted = cells.some(([column, , tone]) => column === cell[1] && tone === "conflict");
    const hasStates = results.texts.algorithm !== "ll1";
    follow = () => {
      if (conflicted) studio.open("conflicts", { cell });
      else if (hasStates) studio.open("states", { state: cell[0] });
    };
    wanted = cell;
    describe(
      cell,
      (conflicted || hasStates) &&
        button(conflicted ? "Explain the conflict" : `Items of state ${cell[0]}`, follow),
    );
  };
  grid.onFollow = () => follow();
  hint();

  const formats = downloads({
    CSV: () => studio.download({ csv: "table" }, "table.csv"),
    Text: () => studio.download("table_text", "table.txt"),
  });
  return {
    tools: [legend, formats],
    body: html("div", { class: "rows" }, grid.element, meaning),
    async show(given, { cell }) {
      results = given;
      await grid.load(await sheetSource(given.ask, "table"));
      if (cell) grid.select(cell);
      /** @param {string} tone @param {string} sample @param {string} text */
      const key = (tone, sample, text) =>
        html("span", { class: "caption" }, html("code", { class: tone }, sample), text);
      const keys =
        given.texts.algorithm === "ll1"
          ? [key("conflict", "/", "conflict")]
          : [
              key("shift", "s4", "shift"),
              key("reduce", "r2", "reduce"),
              key("goto", "3", "go to"),
              key("conflict", "s4/r2", "conflict"),
            ];
      fill(legend, ...keys);
    },
  };
}
