// What the two graph views share: the chosen state, the way to another, and its transitions.

import { button, html } from "../dom.js";
import { clamp, counted } from "../util.js";
import { GraphPicture } from "./graph-picture.js";

/** @import { Graph } from "../protocol.js" */
/** @import { Ranking } from "./graph-picture.js" */

export class StateBrowser {
  focus = 0;
  #field = html("input", { type: "number", min: 0, value: 0 });
  #extent = html("span", { class: "caption extent" });
  #redraw;

  /** @param {string} label @param {() => void} redraw */
  constructor(label, redraw) {
    this.#redraw = redraw;
    this.picture = new GraphPicture(label, (state) => this.go(state));
    this.tools = [html("label", { class: "field" }, "State", this.#field), this.#extent];
    this.#field.addEventListener("input", () => {
      const state = Math.trunc(this.#field.valueAsNumber);
      if (!Number.isNaN(state)) this.go(clamp(state, 0, Number(this.#field.max)));
    });
  }

  /** @param {number} state */
  go(state) {
    this.focus = state;
    this.#redraw();
  }

  /** @param {Graph} graph @param {Ranking} ranking */
  show(graph, ranking) {
    this.focus = graph.focus;
    this.#field.max = String(graph.count - 1);
    if (document.activeElement !== this.#field) this.#field.value = String(graph.focus);
    const all = counted(graph.count, "state");
    this.#extent.textContent =
      graph.nodes.length < graph.count ? `${graph.nodes.length} of ${all}` : all;
    this.picture.show(graph, ranking);
  }

  /** Links to the chosen state's successors and predecessors. @param {Graph} graph */
  links({ moves, moveCount, sources, sourceCount }) {
    /** @param {string} title @param {HTMLElement[]} links @param {number} count */
    const row = (title, links, count) => {
      const more =
        count > links.length &&
        html("span", { class: "caption" }, `and ${count - links.length} more`);
      return count > 0 && html("div", { class: "links" }, html("h3", {}, title), ...links, more);
    };
    /** @param {string} label @param {number} state */
    const link = (label, state) => button(label, () => this.go(state), { class: "chip" });
    return [
      row(
        "To",
        moves.map(([label, state]) => link(`${label} → ${state}`, state)),
        moveCount,
      ),
      row(
        "From",
        sources.map((state) => link(String(state), state)),
        sourceCount,
      ),
    ];
  }
}
