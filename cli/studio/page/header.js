// The top of the page: examples, stored work, the theme and the list of keys.

import { workFrom } from "./bench.js";
import { button, byId, fill, html } from "./dom.js";
import * as storage from "./storage.js";
import { counted } from "./util.js";

/** @import { Bench } from "./bench.js" */
/** @import { Seed } from "./protocol.js" */
/** @typedef {(work: storage.Work) => void} Open */

const THEMES = ["auto", "light", "dark"];

/** @param {string} id */
const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));

export function setUpTheme() {
  let theme = THEMES.find((name) => name === storage.setting("theme")) ?? "auto";
  const apply = () => {
    document.documentElement.dataset.theme = theme;
    byId("theme").textContent = `Theme: ${theme}`;
  };
  byId("theme").addEventListener("click", () => {
    theme = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length];
    storage.setSetting("theme", theme);
    apply();
  });
  apply();
}

/** @param {Seed[]} examples @param {Bench} bench @param {Open} open */
export function setUpHeader(examples, bench, open) {
  for (const seed of examples) {
    byId("examples").append(
      button(seed.title, () => open(workFrom(seed)), { class: "quiet", title: seed.about }),
    );
  }
  byId("new").addEventListener("click", () => {
    const [lexer, grammar, input] = storage.ROLES.map(() => ({ name: "", text: "" }));
    open(workFrom({ title: "Untitled", algorithm: "lalr", view: "table", lexer, grammar, input }));
  });
  byId("history").addEventListener("click", () => {
    listStored(bench, open);
    dialog("stored").showModal();
  });
  byId("help").addEventListener("click", () => dialog("keys").showModal());
}

/** @param {Bench} bench @param {Open} open */
function listStored(bench, open) {
  bench.flush();
  const { works, unreadable } = storage.list();
  const rows = works
    .filter((work) => work.edited)
    .map((work) => {
      const time = new Date(work.time).toLocaleString([], {
        dateStyle: "medium",
        timeStyle: "short",
      });
      const label = [
        html("strong", {}, work.title),
        html("span", { class: "caption" }, time),
        html("code", {}, work.grammar.text.slice(0, 200)),
      ];
      const isOpen = work.id === bench.work.id;
      const choose = () => {
        dialog("stored").close();
        if (!isOpen) open(work);
      };
      const remove = () => {
        if (!window.confirm(`Delete “${work.title}” of ${time}?`)) return;
        storage.remove(work);
        listStored(bench, open);
      };
      const last = isOpen ? html("span", { class: "badge" }, "Open now") : button("Delete", remove);
      return html("li", {}, button(label, choose, { class: "quiet work" }), last);
    });
  const foreign = `${counted(unreadable, "item")} that this version cannot read will be left alone.`;
  fill(
    byId("stored-list"),
    ...rows,
    rows.length === 0 && html("li", { class: "caption" }, "Nothing has been edited yet."),
    unreadable > 0 && html("li", { class: "caption" }, foreign),
  );
}
