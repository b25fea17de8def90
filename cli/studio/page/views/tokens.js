// The input's tokens.

import { html } from "../dom.js";
import { counted } from "../util.js";
import { downloads } from "../widgets/controls.js";
import { Grid, sheetSource } from "../widgets/grid.js";

/** @import { Studio, View } from "./view.js" */

/** @param {Studio} studio @returns {View} */
export function tokensView(studio) {
  const total = html("span", { class: "caption" });
  const grid = new Grid("Tokens", "list");
  grid.onSelect = (_, row) => studio.point("input", row.span);
  return {
    tools: [total, downloads({ CSV: () => studio.download({ csv: "tokens" }, "tokens.csv") })],
    body: grid.element,
    async show({ ask, reading }) {
      await grid.load(await sheetSource(ask, "tokens"));
      total.textContent = counted(reading.tokens, "token");
    },
  };
}
