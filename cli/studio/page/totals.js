// The grammar's and the input's state at a glance.

import { button, byId, fill, html } from "./dom.js";
import { counted } from "./util.js";

/** @import { Findings } from "./pipeline.js" */

/** @param {Findings} findings @param {() => void} openConflicts */
export function showTotals({ check, reading, texts }, openConflicts) {
  /** @param {string} tone @param {string} text */
  const badge = (tone, text) => html("span", { class: `badge ${tone}` }, text);
  const input = () => {
    if (reading.atConflict && texts.input !== "") return badge("doubt", "Stopped at a conflict");
    if (reading.errors === null) return badge("", "Not parsed");
    if (reading.errors === 0) return badge("good", "Input accepted");
    return texts.input === ""
      ? badge("", "No input")
      : badge("bad", counted(reading.errors, "input error"));
  };
  const { totals } = check;
  if (!totals) {
    fill(
      byId("totals"),
      check.grammar.length > 0 ? badge("bad", "No table") : badge("", "No grammar"),
    );
    return;
  }
  const { productions, states, conflicts, expected } = totals;
  const size =
    counted(productions, "rule") + (states === null ? "" : ` · ${counted(states, "state")}`);
  const found = counted(conflicts, expected ? "expected conflict" : "conflict");
  fill(
    byId("totals"),
    html("span", { class: "caption" }, size),
    conflicts === 0
      ? badge("good", "No conflicts")
      : button(found, openConflicts, { class: `badge ${expected ? "" : "doubt"}` }),
    input(),
  );
}
