// The problems of all three texts: as underlines, and as a list that leads to them.

import { button, byId, fill, html, prose } from "./dom.js";
import { ROLES } from "./storage.js";

/** @import { Problem, Role } from "./protocol.js" */
/** @import { Pane } from "./pane.js" */
/** @import { Mark } from "./widgets/editor.js" */

const MAX_EXPECTED = 10;

/** @param {Problem} problem */
function wording({ message, expected = [] }) {
  if (expected.length === 0) return message;
  const more = expected.length - MAX_EXPECTED;
  return `${message}; expected ${expected.slice(0, MAX_EXPECTED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

/** The underlines of problems, and the edits of their repairs. @param {Problem[]} problems @returns {Mark[]} */
export function marksOf(problems) {
  return problems.flatMap((problem) => {
    const { span, severity, repair, edits = [] } = problem;
    if (!span) return [];
    const tip = wording(problem) + (repair ? `\nRepair: ${repair}` : "");
    const repairs = edits.map(({ inserts, span: [start, end] }) => ({
      start,
      end,
      kind: inserts ? "insertion" : "deletion",
      tip,
    }));
    return [{ start: span[0], end: span[1], kind: severity, tip }, ...repairs];
  });
}

export class ProblemList {
  #panes;
  /** @type {(() => void)[]} */
  #visits = [];
  #next = 0;

  /** @param {Record<Role, Pane>} panes */
  constructor(panes) {
    this.#panes = panes;
  }

  /** @param {Record<Role, Problem[]>} problems */
  show(problems) {
    const all = ROLES.flatMap((role) => problems[role].map((problem) => ({ role, problem })));
    const ordered = ["error", "warning"].flatMap((severity) =>
      all.filter(({ problem }) => problem.severity === severity),
    );
    this.#visits = [];
    this.#next = 0;
    const rows = ordered.map(({ role, problem }) => {
      const { editor } = this.#panes[role];
      const { span, severity, repair } = problem;
      const visit = () => (span ? editor.select(span) : editor.area.focus());
      this.#visits.push(visit);
      const at = span && editor.locate(span[0]);
      const parts = [
        html("span", { class: `severity ${severity}` }, severity),
        html("span", { class: "where" }, at ? `${role} ${at.line}:${at.column}` : role),
        html(
          "span",
          {},
          prose(`${wording(problem)} `),
          repair && html("span", { class: "repair" }, prose(repair)),
        ),
      ];
      return button(parts, visit, { class: "problem", tabindex: this.#visits.length > 1 ? -1 : 0 });
    });
    fill(byId("problems"), ...rows, rows.length === 0 && html("p", {}, "No problems."));
  }

  visitNext() {
    this.#visits[this.#next++ % this.#visits.length]?.();
  }
}
