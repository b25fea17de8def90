// The input's parse tree, or the first trees of an ambiguous input side by side.

import { button, fill, html } from "../dom.js";
import { counted, sentence } from "../util.js";
import { downloads } from "../widgets/controls.js";
import { TreePicture } from "../widgets/tree-picture.js";

/** @import { Studio, View } from "./view.js" */

/** A longer number of readings is cut short in the caption. */
const MAX_DIGITS = 24;

/** @param {string} count Such as "5 readings". */
const shortened = (count) =>
  count.replace(/^\d+/, (digits) =>
    digits.length > MAX_DIGITS
      ? `About ${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1}`
      : BigInt(digits).toLocaleString("en"),
  );

/** @param {Studio} studio @param {string} label @param {number} [legible] */
function pickablePicture(studio, label, legible) {
  const picture = new TreePicture(label, legible);
  picture.onPick = (node) => {
    picture.highlight(node);
    studio.point("input", node?.span ?? null);
  };
  return picture;
}

/** @param {Studio} studio @param {number} index */
function readingPane(studio, index) {
  const title = `Reading ${index + 1}`;
  const picture = pickablePicture(studio, title, 0.45);
  const badge = html("span", { class: "badge", title: "The stepper builds this tree" }, "Current");
  const step = () => {
    studio.follow(index);
    studio.open("stepper");
  };
  const header = html(
    "header",
    { class: "numbered" },
    html("h2", {}, title),
    badge,
    button("Step through", step, { "aria-label": `Step through reading ${index + 1}` }),
  );
  const element = html("section", { class: "reading" }, header, picture.element);
  return { element, picture, badge };
}

/** @param {Studio} studio @returns {View} */
export function treeView(studio) {
  const total = html("span", { class: "caption" });
  const picture = pickablePicture(studio, "The parse tree");
  /** @type {ReturnType<typeof readingPane>[]} */
  const panes = [];
  const columns = html("div", { class: "readings", hidden: "" });
  const formats = downloads({
    SVG: () => studio.download("tree_svg", "tree.svg"),
    DOT: () => studio.download("tree_dot", "tree.dot"),
    Text: () => studio.download("tree_text", "tree.txt"),
  });
  return {
    tools: [total, formats],
    body: html("div", { class: "rows" }, picture.element, columns),
    async show({ ask, reading }) {
      const { trees, count, hasMore, stepped, note } = await ask("readings", {});
      picture.element.hidden = Boolean(count);
      columns.hidden = !count;
      if (!count) {
        columns.replaceChildren();
        picture.show(trees[0]);
        const repaired = reading.errors ? " of the input as repaired" : "";
        const hint = "Drag to pan, scroll to zoom, click a node for its text.";
        total.textContent = `${counted(trees[0].length, "node")}${repaired}. ${note ? sentence(note) : hint}`;
        return;
      }
      picture.show([]);
      while (panes.length < trees.length) panes.push(readingPane(studio, panes.length));
      const isResized = columns.childElementCount !== trees.length;
      if (isResized) fill(columns, ...trees.map((_, index) => panes[index].element));
      trees.forEach((nodes, index) => {
        panes[index].badge.hidden = index !== stepped;
        panes[index].picture.show(nodes, isResized);
      });
      const more = hasMore ? ` These are the first ${trees.length}.` : "";
      total.textContent = sentence(shortened(count)) + more;
    },
  };
}
