// The grammar before and after a chain of transforms.

import { button, fill, html } from "../dom.js";
import { saveFile } from "../files.js";
import { counted } from "../util.js";
import { downloads } from "../widgets/controls.js";
import { Grid } from "../widgets/grid.js";

/** @import { Printed, Row, Transform } from "../protocol.js" */
/** @import { Studio, View } from "./view.js" */

/** @type {[Transform, string, string][]} */
const TRANSFORMS = [
  ["useless", "Useless", "Remove the symbols that take part in no sentence"],
  ["empty", "Empty", "Remove empty productions"],
  ["units", "Units", "Remove productions such as A -> B"],
  ["left_recursion", "Left recursion", "Remove direct, indirect and hidden left recursion"],
  ["factor", "Common prefixes", "Factor out the common prefixes of alternatives"],
];

/** Lines are compared without the blanks that align them. @param {string} line */
const squeezed = (line) => line.replace(/\s+/g, " ");

/** One of the two grammars, with the lines that the other lacks marked. @param {string} title @param {string} tone @param {HTMLElement} [tool] */
function side(title, tone, tool) {
  const heading = html("h2", { class: "heading" });
  const grid = new Grid(title, "list");
  /** @param {Printed} own @param {Printed} other */
  const show = async (own, other) => {
    const lines = own.text.trimEnd().split("\n");
    const others = new Set(other.text.split("\n").map(squeezed));
    const width = lines.reduce((most, line) => Math.max(most, Math.min(400, line.length)), 0);
    const columns = [
      { title: "", width: String(lines.length).length },
      { title: counted(own.productions, "rule"), width },
    ];
    /** @param {string} line @param {number} index @returns {Row} */
    const row = (line, index) => ({
      span: null,
      cells: [
        [0, String(index + 1), ""],
        [1, line, others.has(squeezed(line)) ? "" : tone],
      ],
    });
    await grid.load({
      outline: { columns, count: lines.length, divide: null },
      rows: async (from, count) =>
        lines.slice(from, from + count).map((line, index) => row(line, from + index)),
    });
    fill(
      heading,
      title,
      html("span", { class: own.ll1 ? "badge good" : "badge" }, own.ll1 ? "LL(1)" : "not LL(1)"),
      tool,
    );
  };
  return { element: html("section", { class: "rows" }, heading, grid.element), show };
}

/** @param {Studio} studio @returns {View} */
export function transformsView(studio) {
  /** @type {Transform[]} */
  let steps = ["left_recursion", "factor"];
  let result = "";
  const toggles = TRANSFORMS.map(([step, title, about]) => {
    const toggle = () => {
      steps = steps.includes(step) ? steps.filter((other) => other !== step) : [...steps, step];
      studio.redraw();
    };
    return button(title, toggle, {
      class: "toggle",
      title: `${about}. They apply in the order chosen.`,
    });
  });
  const use = button(
    "Use the result",
    () => studio.replace("grammar", result, "The result is now the grammar."),
    { class: "primary" },
  );
  const [before, after] = [side("Before", "removed"), side("After", "added", use)];
  return {
    tools: [
      html("span", { class: "caption" }, "Remove"),
      ...toggles,
      downloads({ BNF: () => result && saveFile("transformed.bnf", result) }),
    ],
    body: html("div", { class: "columns" }, before.element, after.element),
    async show({ ask }) {
      TRANSFORMS.forEach(([step], index) => {
        toggles[index].ariaPressed = String(steps.includes(step));
        toggles[index].dataset.order = String(steps.indexOf(step) + 1 || "");
      });
      result = "";
      try {
        const answer = await ask("transform", { steps });
        await before.show(answer.before, answer.after);
        await after.show(answer.after, answer.before);
        result = answer.after.text;
      } finally {
        use.disabled = !result;
      }
    },
  };
}
