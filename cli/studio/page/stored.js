// The dialog that lists stored work.

import { button, byId, fill, html } from "./dom.js";
import { beginning, distinguish } from "./excerpts.js";
import * as storage from "./storage.js";
import { toast } from "./toasts.js";
import { counted } from "./util.js";

/** @import { Bench } from "./bench.js" */
/** @import { Excerpt } from "./excerpts.js" */
/** @import { Work } from "./storage.js" */

/** @param {Work} work */
const timeOf = (work) =>
  new Date(work.time).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" });

/** @param {string} heading @param {HTMLElement} content */
const line = (heading, content) => [html("span", { class: "caption" }, heading), content];

/** @param {Excerpt} excerpt */
function excerptLine({ role, line: index, before, after }) {
  const visible = after?.replace(/^\s+/, (blanks) =>
    blanks.replaceAll("\t", "⇥").replace(/\s/g, "␣"),
  );
  const ending = after === null ? "no such line" : before ? "end of line" : "empty";
  const rest = visible ? html("mark", {}, visible) : html("i", {}, ` (${ending})`);
  return line(`${role}, line ${index + 1}`, html("samp", {}, before, rest));
}

/** @param {Work} work @param {{ excerpts: Excerpt[], hasCopy: boolean }} distinction */
function describe(work, { excerpts, hasCopy }) {
  const facts = [storage.ALGORITHMS[work.algorithm], timeOf(work)];
  if (hasCopy) facts.unshift("Same texts as another");
  const input = beginning(work.input.text);
  return [
    html(
      "span",
      { class: "name" },
      html("strong", {}, work.title),
      html("span", { class: "caption" }, facts.join(" · ")),
    ),
    ...line("grammar", html("code", {}, beginning(work.grammar.text))),
    ...(input ? line("input", html("samp", {}, input)) : []),
    ...excerpts.flatMap(excerptLine),
  ];
}

/** @param {Work} work @param {Bench} bench */
function rename(work, bench) {
  const title = window.prompt("A name for this work", work.title)?.trim();
  if (!title || title === work.title) return;
  if (work.id === bench.work.id) bench.rename(title);
  else if (!storage.rename(work.id, title)) toast("The new name could not be stored.");
}

/** @param {Bench} bench @param {(work: Work) => void} open */
export function showStored(bench, open) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("stored"));
  bench.flush();
  const { works: all, unreadable } = storage.list();
  const works = all.filter((work) => work.edited);
  const distinctions = distinguish(works);
  const rows = works.map((work, index) => {
    const isOpen = work.id === bench.work.id;
    const choose = () => {
      dialog.close();
      if (!isOpen) open(work);
    };
    const remove = () => {
      if (!window.confirm(`Delete “${work.title}” of ${timeOf(work)}?`)) return;
      storage.remove(work);
      showStored(bench, open);
    };
    return html(
      "li",
      {},
      button(describe(work, distinctions[index]), choose, { class: "quiet work" }),
      button("Rename", () => {
        rename(work, bench);
        showStored(bench, open);
      }),
      isOpen ? html("span", { class: "badge" }, "Open now") : button("Delete", remove),
    );
  });
  const foreign = `${counted(unreadable, "item")} that this version cannot read will be left alone.`;
  fill(
    byId("stored-list"),
    ...rows,
    rows.length === 0 && html("li", { class: "caption" }, "Nothing has been edited yet."),
    unreadable > 0 && html("li", { class: "caption" }, foreign),
  );
  if (!dialog.open) dialog.showModal();
}
