// The lexer's NFA, DFA and minimal DFA, as graphs and tables.

import { fill, html } from "../dom.js";
import { saveFile } from "../files.js";
import { choice, downloads } from "../widgets/controls.js";
import { Grid, sheetSource } from "../widgets/grid.js";
import { StateBrowser } from "../widgets/state-browser.js";

/** @import { Machine, Rule } from "../protocol.js" */
/** @import { Studio, View } from "./view.js" */

/** @param {Studio} studio @returns {View} */
export function automataView(studio) {
  /** @type {Machine} */
  let machine = { stage: "minimal", rule: null };
  const browser = new StateBrowser("The automaton", () => studio.redraw());
  /** @param {Partial<Machine>} change */
  const choose = (change) => {
    machine = { ...machine, ...change };
    grid.rewind();
    browser.go(0);
  };
  const stages = choice("Automaton", { nfa: "NFA", dfa: "DFA", minimal: "Minimal DFA" }, (stage) =>
    choose({ stage }),
  );
  stages.set(machine.stage);
  const rules = html("select", { "aria-label": "Rule" }, html("option", { value: 0 }, "All rules"));
  rules.addEventListener("change", () => choose({ rule: Number(rules.value) || null }));

  const grid = new Grid("Transitions", "matrix");
  grid.onSelect = ([row]) => row !== browser.focus && browser.go(row);
  const detail = html("div", { class: "detail" });

  /** @param {Rule[]} all */
  function listRules(all) {
    if (!all.some(({ number }) => number === machine.rule)) machine = { ...machine, rule: null };
    const options = all
      .slice(0, 2000)
      .map(({ number, pattern }) => html("option", { value: number }, pattern.slice(0, 60)));
    rules.replaceChildren(rules.options[0], ...options);
    rules.value = String(machine.rule ?? 0);
    studio.point("lexer", all.find(({ number }) => number === machine.rule)?.span ?? null);
  }

  const formats = downloads({
    SVG: () => saveFile(`${machine.stage}.svg`, browser.picture.toSvg()),
    DOT: () => studio.download({ automaton_dot: machine }, `${machine.stage}.dot`),
    CSV: () => studio.download({ csv: { automaton: machine } }, `${machine.stage}.csv`),
  });
  return {
    tools: [stages.element, rules, ...browser.tools, formats],
    body: html(
      "div",
      { class: "rows" },
      browser.picture.element,
      html("div", { class: "columns lower" }, grid.element, detail),
    ),
    async show({ ask, check }) {
      if (check.rules.length > 0) listRules(check.rules);
      const graph = await ask("automaton", { machine, focus: browser.focus });
      const whole = graph.nodes.length === graph.count;
      browser.show(graph, whole || machine.stage === "nfa" ? "longest" : "distance");
      await grid.load(await sheetSource(ask, { automaton: machine }), false);
      grid.select([graph.focus, grid.column]);
      const members = machine.stage === "dfa" ? "NFA states" : "DFA states";
      fill(
        detail,
        html(
          "h2",
          {},
          `State ${graph.focus}`,
          graph.accepts !== null &&
            html("span", { class: "badge good" }, `accepts ${graph.accepts}`),
        ),
        ...browser.links(graph),
        graph.members &&
          html(
            "div",
            { class: "links" },
            html("h3", {}, members),
            html("code", {}, graph.members.slice(0, 5000)),
          ),
      );
    },
  };
}
