// The LR automaton: its graph, and one state's items.

import { button, fill, html } from "../dom.js";
import { saveFile } from "../files.js";
import { downloads } from "../widgets/controls.js";
import { StateBrowser } from "../widgets/state-browser.js";

/** @import { States } from "../protocol.js" */
/** @import { Studio, View } from "./view.js" */

/** @param {Studio} studio @returns {View} */
export function statesView(studio) {
  const browser = new StateBrowser("The graph of item sets", () => studio.redraw());
  const items = html("div", { class: "detail items", tabindex: 0, "aria-label": "Items" });
  const transitions = html("div", { class: "detail" });

  /** @param {States} state */
  function describe(state) {
    const { focus, itemCount, conflicts, settled } = state;
    const rows = state.items.map(({ text, kernel, lookaheads, span }) => {
      const parts = [
        html("span", {}, text),
        lookaheads && html("span", { class: "terminal" }, lookaheads),
      ];
      return button(parts, () => studio.point("grammar", span), {
        class: kernel ? "item" : "item closure",
        tabindex: -1,
      });
    });
    const more = itemCount - rows.length;
    fill(
      items,
      html(
        "h2",
        {},
        `State ${focus}`,
        button("Row in the table", () => studio.open("table", { cell: [focus, 0] }), {
          class: "quiet",
        }),
      ),
      ...rows,
      more > 0 && html("p", { class: "caption" }, `and ${more} more, which the download has`),
    );
    /** @param {string} title @param {string[]} lines @param {string} tone */
    const section = (title, lines, tone) =>
      lines.length > 0 &&
      html(
        "div",
        {},
        html("h3", {}, title),
        ...lines.map((line) => html("p", { class: `code ${tone}` }, line)),
      );
    fill(
      transitions,
      section("Conflicts", conflicts, "conflict"),
      ...browser.links(state),
      section("Settled by precedence", settled, ""),
    );
  }

  const formats = downloads({
    SVG: () => saveFile("states.svg", browser.picture.toSvg()),
    DOT: () => studio.download("states_dot", "states.dot"),
    Text: () => studio.download("states_text", "states.txt"),
  });
  return {
    tools: [...browser.tools, formats],
    body: html(
      "div",
      { class: "rows" },
      browser.picture.element,
      html("div", { class: "columns lower" }, items, transitions),
    ),
    async show({ ask }, wish) {
      const state = await ask("states", { focus: wish.state ?? browser.focus });
      browser.show(state, "distance");
      describe(state);
    },
  };
}
