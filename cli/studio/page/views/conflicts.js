// Each conflict, with its two derivations side by side.

import { button, fill, html, iconButton, prose } from "../dom.js";
import { downloads } from "../widgets/controls.js";
import { TreePicture } from "../widgets/tree-picture.js";

/** @import { Conflict, Derivation } from "../protocol.js" */
/** @import { Studio, View } from "./view.js" */

/** @param {Studio} studio @param {string} label */
function readingPane(studio, label) {
  const header = html("header");
  const picture = new TreePicture(label, 0.55);
  /** @param {Derivation | undefined} reading */
  const show = (reading) => {
    picture.show(reading?.nodes ?? [], true);
    if (!reading) return fill(header);
    const { verb, production, span, example, text } = reading;
    const tryIt = () => {
      const own = reading.reading ?? null;
      const caveat =
        own === null ? " Precedence or %dprec may keep the parser from this move." : "";
      studio.replace("input", `${text}\n`, `The example is now the input.${caveat}`);
      studio.follow(own);
      studio.open("stepper");
    };
    fill(
      header,
      html(
        "h2",
        {},
        html("span", { class: `verb ${verb}` }, verb),
        button(production, () => studio.point("grammar", span), {
          class: "quiet code",
          title: production,
        }),
      ),
      example &&
        html(
          "div",
          { class: "example" },
          html(
            "p",
            { class: "code" },
            example[0],
            html("span", { class: "dot" }, " • "),
            example[1],
          ),
          typeof text === "string" &&
            button("Try it", tryIt, { title: "Step through this reading" }),
        ),
    );
  };
  return {
    element: html("section", { class: "reading", "aria-label": label }, header, picture.element),
    show,
  };
}

/** @param {Studio} studio @returns {View} */
export function conflictsView(studio) {
  let [index, count] = [0, 0];
  /** @param {number} wanted */
  const go = (wanted) => {
    index = count && (wanted + count) % count;
    studio.redraw();
  };
  const list = html("select", { "aria-label": "Conflict", class: "wide" });
  list.addEventListener("change", () => go(Number(list.value)));
  const previous = iconButton("Previous conflict", "M10 3 5 8l5 5", () => go(index - 1));
  const next = iconButton("Next conflict", "m6 3 5 5-5 5", () => go(index + 1));

  const summary = html("div", { class: "summary" });
  const advice = html("div", { class: "advice" });
  const panes = [readingPane(studio, "First derivation"), readingPane(studio, "Second derivation")];
  const explanation = html(
    "div",
    { class: "rows" },
    summary,
    html("div", { class: "readings" }, ...panes.map((pane) => pane.element)),
    advice,
  );
  const none = html("p", { class: "nothing", hidden: "" }, "This table has no conflicts.");

  /** @param {Conflict} conflict */
  function explain({ summary: text, state, cell, readings, advice: helps }) {
    fill(
      summary,
      html("p", { class: state === undefined ? "code" : "" }, prose(text)),
      button("Cell", () => studio.open("table", { cell }), { title: "Show the cell in the table" }),
      state !== undefined &&
        button("Items", () => studio.open("states", { state }), {
          title: "Show the state's items",
        }),
    );
    fill(advice, ...helps.map((help) => html("p", {}, html("strong", {}, "Help: "), prose(help))));
    panes.forEach((pane, side) => pane.show(readings[side]));
    studio.point("grammar", readings[0]?.span ?? null);
  }

  return {
    tools: [
      previous,
      next,
      list,
      downloads({ Text: () => studio.download("conflicts_text", "conflicts.txt") }),
    ],
    body: html("div", { class: "rows" }, explanation, none),
    async show({ ask }, { cell }) {
      const answer = await ask("conflicts", { index, cell });
      ({ index, count } = answer);
      const options = answer.titles.map((title, offset) => {
        const value = answer.first + offset;
        return html("option", { value }, `${value + 1} of ${count}: ${title}`);
      });
      list.replaceChildren(...options);
      list.value = String(index);
      list.disabled = count === 0;
      previous.disabled = next.disabled = count < 2;
      explanation.hidden = count === 0;
      none.hidden = count > 0;
      if (answer.detail) explain(answer.detail);
    },
  };
}
