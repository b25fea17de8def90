// The tabs, and the view that is open.

import { button, byId, html, prose } from "./dom.js";
import { asker } from "./queries.js";
import { messageOf, sentence } from "./util.js";
import { automataView } from "./views/automata.js";
import { conflictsView } from "./views/conflicts.js";
import { setsView } from "./views/sets.js";
import { statesView } from "./views/states.js";
import { stepperView } from "./views/stepper.js";
import { tableView } from "./views/table.js";
import { tokensView } from "./views/tokens.js";
import { transformsView } from "./views/transforms.js";
import { treeView } from "./views/tree.js";

/** @import { Findings } from "./pipeline.js" */
/** @import { Studio, View, Wish } from "./views/view.js" */

export const VIEWS = [
  { name: "tokens", title: "Tokens", create: tokensView, lexical: true },
  { name: "automata", title: "Automata", create: automataView, lexical: true },
  { name: "sets", title: "FIRST & FOLLOW", create: setsView },
  { name: "transforms", title: "Transforms", create: transformsView },
  { name: "table", title: "Table", create: tableView },
  { name: "states", title: "Item sets", create: statesView },
  { name: "conflicts", title: "Conflicts", create: conflictsView },
  { name: "tree", title: "Tree", create: treeView },
  { name: "stepper", title: "Stepper", create: stepperView },
];

export class Panels {
  #studio;
  /** @type {Map<string, { view: View, element: HTMLElement, notice: HTMLElement }>} */
  #made = new Map();
  #current = VIEWS[0];
  /** @type {Wish} */
  #wish = {};

  /** @param {Studio} studio */
  constructor(studio) {
    this.#studio = studio;
    VIEWS.forEach(({ name, title }, index) => {
      const attributes = { role: "tab", id: `tab-${name}`, title: `Alt+${index + 1}` };
      byId("tabs").append(button(title, () => studio.open(name), attributes));
    });
    byId("tabs").addEventListener("keydown", (event) => {
      const at = VIEWS.indexOf(this.#current);
      const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % VIEWS.length, Home: 0, End: -1 }[
        event.key
      ];
      if (index === undefined) return;
      event.preventDefault();
      studio.open(VIEWS.at(index)?.name ?? "");
    });
  }

  /** The open view's tab. */
  get tab() {
    return byId(`tab-${this.#current.name}`);
  }

  #panel() {
    const { name, create } = this.#current;
    let panel = this.#made.get(name);
    if (!panel) {
      const view = create(this.#studio);
      const notice = html("p", { class: "notice", role: "status", hidden: "" });
      const element = html(
        "div",
        { role: "tabpanel", class: `view-${name}`, "aria-labelledby": `tab-${name}` },
        html("div", { class: "tools" }, ...view.tools),
        html("div", { class: "stage" }, view.body, notice),
      );
      byId("panels").append(element);
      panel = { view, element, notice };
      this.#made.set(name, panel);
    }
    return panel;
  }

  /** @param {string} name @param {Wish} wish */
  select(name, wish = {}) {
    const hadFocus = ["tabs", "panels"].some((id) => byId(id).contains(document.activeElement));
    this.#made.get(this.#current.name)?.view.hide?.();
    this.#current = VIEWS.find((view) => view.name === name) ?? VIEWS[0];
    this.#wish = wish;
    const shown = this.#panel();
    for (const panel of this.#made.values()) panel.element.inert = panel !== shown;
    for (const tab of byId("tabs").querySelectorAll("button")) {
      tab.ariaSelected = String(tab === this.tab);
      tab.tabIndex = tab === this.tab ? 0 : -1;
    }
    if (hadFocus) this.tab.focus();
  }

  /** Drops every view with its place and its choices, for other work. */
  reset() {
    for (const { view } of this.#made.values()) view.hide?.();
    this.#made.clear();
    byId("panels").replaceChildren();
  }

  /** @param {Findings} findings @param {AbortSignal} signal */
  async draw({ texts, check, reading, failure }, signal) {
    const { view, notice } = this.#panel();
    let message = this.#current.lexical ? null : failure;
    try {
      if (!message)
        await view.show({ ask: asker(texts, signal), texts, check, reading }, this.#wish);
    } catch (error) {
      message = messageOf(error);
    }
    if (signal.aborted) return;
    this.#wish = {};
    notice.replaceChildren(message ? prose(sentence(message)) : "");
    notice.hidden = !message;
    view.body.inert = Boolean(message);
  }
}
