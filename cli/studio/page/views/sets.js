// Nullable, FIRST and FOLLOW, and the classes that the grammar is in.

import { fill, html } from "../dom.js";
import { downloads } from "../widgets/controls.js";
import { Grid, sheetSource } from "../widgets/grid.js";

/** @import { Studio, View } from "./view.js" */

/** @param {Studio} studio @returns {View} */
export function setsView(studio) {
  const classes = html("div", { class: "classes" });
  const grid = new Grid("FIRST and FOLLOW", "list");
  grid.squeezes = true;
  const chosen = html("div", { class: "detail", tabindex: 0 });
  const report = html("pre");
  grid.onSelect = (_, { cells }) => {
    /** @param {number} column */
    const text = (column) => cells.find((cell) => cell[0] === column)?.[1];
    const set = (/** @type {string} */ name, /** @type {number} */ column) => [
      html("h3", {}, `${name}(${text(0)})`),
      html("p", { class: "code terminal" }, text(column) ?? "∅"),
    ];
    fill(chosen, ...set("FIRST", 2), ...set("FOLLOW", 3));
  };
  const findings = html(
    "div",
    { class: "detail", tabindex: 0 },
    html("h3", {}, "Symbols and recursion"),
    report,
  );
  return {
    tools: [classes, downloads({ CSV: () => studio.download({ csv: "sets" }, "sets.csv") })],
    body: html(
      "div",
      { class: "rows" },
      grid.element,
      html("div", { class: "columns lower" }, chosen, findings),
    ),
    async show({ ask }) {
      const source = await sheetSource(ask, "sets");
      fill(chosen, html("p", { class: "caption" }, "Choose a row to see its sets in full."));
      await grid.load(source);
      // For a large grammar this takes far longer than the sets, which need not wait for it.
      const found = await ask("classes", {});
      const badges = found.verdicts.map(([name, verdict]) => {
        const text =
          verdict === "no" ? `not ${name}` : verdict === "yes" ? name : `${name} ${verdict}`;
        return html("span", { class: verdict === "no" ? "badge" : "badge good" }, text);
      });
      fill(classes, html("span", { class: "caption" }, "This grammar is"), ...badges);
      report.textContent = found.report.slice(0, 20_000);
    },
  };
}
