// The top of the page: examples, stored work, the theme and the list of keys.

import { workFrom } from "./bench.js";
import { button, byId } from "./dom.js";
import * as storage from "./storage.js";
import { showStored } from "./stored.js";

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
  byId("history").addEventListener("click", () => showStored(bench, open));
  byId("help").addEventListener("click", () => dialog("keys").showModal());
}
