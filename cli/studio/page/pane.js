// An editor with its heading, and the buttons to open and save its file.

import { button, html } from "./dom.js";
import { saveFile } from "./files.js";
import { Editor } from "./widgets/editor.js";

/** @import { Document, Role } from "./protocol.js" */

const ABOUT = {
  lexer: {
    title: "Lexer",
    name: "lexer.lex",
    hint: "A lex file, or lines such as  id = [a-z]+\nWith no lexer, the input is token names.",
  },
  grammar: {
    title: "Grammar",
    name: "grammar.txt",
    hint: "A yacc file, or BNF such as  S -> a S b | ε",
  },
  input: { title: "Input", name: "input.txt", hint: "The text to parse" },
};

export class Pane {
  #name = html("span", { class: "file-name" });
  /** A textarea knows only line feeds, so a file's own line end is put back on the way out. */
  #lineEnd = "\n";

  /**
   * @param {Role} role
   * @param {() => void} onEdit
   * @param {(file: File) => void} onFile
   */
  constructor(role, onEdit, onFile) {
    const { title, name, hint } = ABOUT[role];
    this.editor = new Editor(title, hint, onEdit);
    const picker = html("input", { type: "file", hidden: "" });
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) onFile(picker.files[0]);
      picker.value = "";
    });
    const open = () => picker.click();
    const save = () => saveFile(this.document.name || name, this.document.text);
    const heading = html(
      "header",
      {},
      html("h2", {}, title),
      this.#name,
      button("Open", open, { class: "quiet", "aria-label": `Open the ${role}` }),
      button("Save", save, { class: "quiet", "aria-label": `Save the ${role}` }),
      picker,
    );
    this.element = html(
      "section",
      { class: "pane", "data-role": role },
      heading,
      this.editor.element,
    );
    this.element.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || !["o", "s"].includes(event.key))
        return;
      event.preventDefault();
      (event.key === "o" ? open : save)();
    });
  }

  /** @returns {Document} */
  get document() {
    const { text } = this.editor;
    const name = this.#name.textContent ?? "";
    return { name, text: this.#lineEnd === "\n" ? text : text.replaceAll("\n", this.#lineEnd) };
  }

  set document({ name, text }) {
    this.#name.textContent = name;
    this.#lineEnd = /\r?\n/.exec(text)?.[0] ?? "\n";
    this.editor.text = text;
  }
}
