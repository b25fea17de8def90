// A tree that the library has laid out. Only the nodes in view are drawn.

import { svg } from "../dom.js";
import { Viewport } from "./viewport.js";

/** @import { TreeNode } from "../protocol.js" */

/** Half the height of a box in the library's layout. */
const HALF = 12;
/** Below this scale no label could be read, and boxes become one path. */
const SMALLEST_LABELLED = 0.3;

export class TreePicture {
  /** @type {TreeNode[]} */
  #nodes = [];
  /** The step whose tree is shown. */
  #step = Infinity;
  /** @type {TreeNode | undefined} */
  #current;
  /** @type {(node: TreeNode | undefined) => void} */
  onPick = () => {};

  /** @param {string} label @param {number} legible */
  constructor(label, legible = 0.7) {
    this.viewport = new Viewport(label, legible);
    this.element = this.viewport.element;
    this.viewport.onMove = () => this.#draw();
    this.viewport.onPick = (target) => {
      this.onPick(
        this.#nodes[Number(target.closest("[data-node]")?.getAttribute("data-node") ?? -1)],
      );
    };
  }

  /** @param {TreeNode[]} nodes @param {boolean} afresh */
  show(nodes, afresh = false) {
    this.#nodes = nodes;
    this.#current = undefined;
    const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (const { x, y, width } of nodes.length > 0 ? nodes : [{ x: 0, y: 0, width: 1 }]) {
      bounds.left = Math.min(bounds.left, x - width / 2);
      bounds.right = Math.max(bounds.right, x + width / 2);
      bounds.top = Math.min(bounds.top, y - HALF);
      bounds.bottom = Math.max(bounds.bottom, y + HALF);
    }
    const anchor = nodes.find((node) => node.tone === "point") ?? nodes.at(-1) ?? { x: 0, y: 0 };
    this.viewport.present(bounds, anchor, afresh);
  }

  /** Shows what a parser has built by `step`, and follows the node that it is at. @param {number} step */
  grow(step) {
    this.#step = step;
    this.#current = this.#nodes.find((node) => node.step === step);
    const latest = this.#current ?? this.#nodes.find((node) => node.step === step - 1);
    if (latest) this.viewport.follow(latest);
    else this.#draw();
  }

  /** @param {TreeNode | undefined} node */
  highlight(node) {
    this.#current = node;
    this.#draw();
  }

  #draw() {
    const { visible, scale, content } = this.viewport;
    /** @param {number} left @param {number} right @param {number} top @param {number} bottom */
    const inView = (left, right, top, bottom) =>
      right >= visible.left &&
      left <= visible.right &&
      bottom >= visible.top &&
      top <= visible.bottom;
    const boxes = new DocumentFragment();
    let [edges, specks] = ["", ""];
    this.#nodes.forEach((node, index) => {
      const { x, y, width, born = 0 } = node;
      if (born > this.#step) return;
      for (const child of node.children) {
        const { x: toX, y: toY, born: since = 0 } = this.#nodes[child];
        if (since <= this.#step && inView(Math.min(x, toX), Math.max(x, toX), y, toY)) {
          edges += `M${x} ${y + HALF}L${toX} ${toY - HALF}`;
        }
      }
      if (!inView(x - width / 2, x + width / 2, y - HALF, y + HALF)) return;
      if (scale < SMALLEST_LABELLED)
        specks += `M${x - width / 2} ${y - HALF}h${width}v${2 * HALF}h${-width}z`;
      else boxes.append(this.#box(node, index));
    });
    content.replaceChildren(
      svg("path", { class: "branches", d: edges }),
      svg("path", { class: "specks", d: specks }),
      boxes,
    );
  }

  /** @param {TreeNode} node @param {number} index */
  #box(node, index) {
    const { x, y, width, tone, label, step = 0 } = node;
    const waiting = (step ?? Infinity) > this.#step;
    const classes = `node ${tone}${node === this.#current ? " current" : ""}${waiting ? " waiting" : ""}`;
    const rx = tone === "terminal" || tone === "inserted" ? 3 : HALF;
    return svg(
      "g",
      { class: classes, "data-node": index },
      svg("rect", { x: x - width / 2, y: y - HALF, width, height: 2 * HALF, rx }),
      svg("text", { x, y: y + 4.5 }, (waiting && node.name) || label),
    );
  }
}
