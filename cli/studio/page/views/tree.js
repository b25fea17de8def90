// The input's parse tree.

import { html } from "../dom.js";
import { counted } from "../util.js";
import { downloads } from "../widgets/controls.js";
import { TreePicture } from "../widgets/tree-picture.js";

/** @import { Studio, View } from "./view.js" */

/** @param {Studio} studio @returns {View} */
export function treeView(studio) {
  const total = html("span", { class: "caption" });
  const picture = new TreePicture("The parse tree");
  picture.onPick = (node) => {
    picture.highlight(node);
    studio.point("input", node?.span ?? null);
  };
  const formats = downloads({
    SVG: () => studio.download("tree_svg", "tree.svg"),
    DOT: () => studio.download("tree_dot", "tree.dot"),
    Text: () => studio.download("tree_text", "tree.txt"),
  });
  return {
    tools: [total, formats],
    body: picture.element,
    async show({ ask, reading }) {
      const nodes = await ask("tree", {});
      picture.show(nodes);
      const repaired = reading.errors ? " of the input as repaired" : "";
      total.textContent = `${counted(nodes.length, "node")}${repaired}. Drag to pan, scroll to zoom, click a node for its text.`;
    },
  };
}
