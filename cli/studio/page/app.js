// Joins the editors, the server's findings and the views.

import { Bench, workFrom } from "./bench.js";
import { grammarColours, inputColours, lexerColours } from "./colours.js";
import { byId } from "./dom.js";
import { acceptDrops, readFile, saveFile } from "./files.js";
import { setUpHeader } from "./header.js";
import { Pane } from "./pane.js";
import { Panels, VIEWS } from "./panels.js";
import { Pipeline } from "./pipeline.js";
import { marksOf, ProblemList } from "./problems.js";
import { asker } from "./queries.js";
import { ALGORITHMS, load, ROLES } from "./storage.js";
import { toast } from "./toasts.js";
import { showTotals } from "./totals.js";
import { messageOf, sentence } from "./util.js";
import { choice } from "./widgets/controls.js";
import { addSplitter } from "./widgets/splitter.js";

/** @import { Findings } from "./pipeline.js" */
/** @import { Document, Download, Role, Span, Start } from "./protocol.js" */
/** @import { Work } from "./storage.js" */
/** @import { Studio, Wish } from "./views/view.js" */

/** @implements {Studio} */
export class App {
  #bench;
  #pipeline = new Pipeline();
  #panes = {
    lexer: this.#pane("lexer"),
    grammar: this.#pane("grammar"),
    input: this.#pane("input"),
  };
  #problems = new ProblemList(this.#panes);
  #panels = new Panels(this);
  #algorithm = choice("Algorithm", ALGORITHMS, (algorithm) => {
    this.#bench.work.algorithm = algorithm;
    this.#followed = null;
    this.#bench.touch();
    this.#refresh(0);
  });
  /** Null from an edit until its results are in. @type {Findings | null} */
  #findings = null;
  /** The reading of the input that is followed. It is not stored. @type {number | null} */
  #followed = null;
  #reading = new AbortController();
  #drawing = new AbortController();
  /** @type {HTMLElement | null} */
  #storageWarning = null;

  /** @param {Start} start */
  constructor(start) {
    this.#bench = new Bench(start, (stored) => this.#reportStorage(stored));
    const { lexer, grammar, input } = this.#panes;
    byId("editors").append(lexer.element, grammar.element, input.element);
    addSplitter("width", byId("editors"), byId("results"));
    addSplitter("lexer", lexer.element, grammar.element);
    addSplitter("input", grammar.element, input.element);
    addSplitter("problems", byId("panels"), byId("problems"));
    byId("algorithms").append(this.#algorithm.element);
    setUpHeader(start.examples, this.#bench, (work) => this.#switchTo(work));
    acceptDrops((files) => this.#openFiles(files));
    document.addEventListener("keydown", (event) => this.#shortcut(event));
    this.#present();
  }

  /** @param {Role} role @returns {Pane} */
  #pane(role) {
    const onEdit = () => {
      const { work } = this.#bench;
      work[role] = this.#panes[role].document;
      work.edited = true;
      this.#followed = null;
      this.#bench.touch();
      // A long text waits for a pause in the typing.
      this.#refresh(Math.min(400, 20 + work[role].text.length / 1500));
    };
    return new Pane(role, onEdit, (file) => this.#openFiles([[role, file]]));
  }

  /** @param {boolean} stored */
  #reportStorage(stored) {
    if (stored) {
      this.#storageWarning?.remove();
      this.#storageWarning = null;
    } else if (this.#bench.work.edited) {
      const message =
        "The browser cannot store this work. Save your files, or delete some stored work.";
      this.#storageWarning ??= toast(message, { lasting: true });
    }
  }

  /** Shows the work on the bench. */
  #present() {
    const { work } = this.#bench;
    this.#followed = null;
    for (const role of ROLES) this.#panes[role].document = work[role];
    this.#algorithm.set(work.algorithm);
    this.#bench.showTitle();
    this.#panels.select(work.view);
    this.#refresh(0);
  }

  /** @param {Work} work */
  #switchTo(work) {
    const { edited } = this.#bench.work;
    if (!this.#bench.open(work)) return;
    if (edited && !this.#storageWarning) toast("Your edits are kept under Stored work.");
    this.#panels.reset();
    this.#present();
  }

  /**
   * Goes on in a copy of the work with other documents, so that the old ones are kept.
   * @param {Partial<Record<Role, Document>>} documents
   * @param {string} message
   */
  #branch(documents, message) {
    const before = this.#bench.work;
    const title = documents.grammar?.name || before.title;
    if (!this.#bench.open({ ...workFrom({ ...before, ...documents, title }), edited: true }))
      return;
    this.#present();
    const undo = () => this.#bench.open(load(before.id) ?? before) && this.#present();
    toast(message, { undo });
  }

  /** @param {[Role, File][]} files */
  async #openFiles(files) {
    /** @type {Partial<Record<Role, Document>>} */
    const documents = {};
    const opened = [];
    for (const [role, file] of files) {
      try {
        if (documents[role]) throw new Error(`${documents[role].name} would be the ${role} too`);
        const [read, encoding] = await readFile(file);
        documents[role] = read;
        opened.push(`${file.name}${encoding ? `, read as ${encoding},` : ""} as the ${role}`);
      } catch (error) {
        toast(`Cannot open ${file.name}: ${messageOf(error)}.`);
        return;
      }
    }
    this.#branch(documents, `Opened ${opened.join(", ")}.`);
  }

  #texts() {
    const [lexer, grammar, input] = ROLES.map((role) =>
      this.#panes[role].editor.text.toWellFormed(),
    );
    return {
      lexer,
      grammar,
      input,
      algorithm: this.#bench.work.algorithm,
      reading: this.#followed,
    };
  }

  /** @param {number} delay */
  async #refresh(delay) {
    this.#findings = null;
    this.#reading.abort(new Error("the work changed while it was being made"));
    this.#drawing.abort();
    const { signal } = (this.#reading = new AbortController());
    byId("main").ariaBusy = "true";
    await new Promise((resolve) => window.setTimeout(resolve, delay));
    if (signal.aborted) return;
    const findings = await this.#pipeline.run(this.#texts(), signal).catch(() => null);
    if (!findings) return;
    this.#findings = findings;
    this.#decorate(findings);
    showTotals(findings, () => this.open("conflicts"));
    this.redraw();
  }

  /** @param {Findings} findings */
  #decorate({ check, reading }) {
    const [lexer, grammar, input] = ROLES.map((role) => this.#panes[role].editor);
    // While the lexer or the grammar has a fault, it keeps its last colours.
    if (check.nonterminals || !grammar.painter) {
      const nonterminals = new Set(check.nonterminals);
      grammar.painter = (text, from, to) => grammarColours(text, from, to, nonterminals);
    }
    const broken = check.rules.length === 0 && check.lexer.length > 0;
    lexer.decorate(broken ? null : lexerColours(lexer.text, check.rules), marksOf(check.lexer));
    grammar.decorate(null, marksOf(check.grammar));
    input.decorate(broken ? null : inputColours(check.rules, reading), marksOf(reading.problems));
    this.#problems.show({ lexer: check.lexer, grammar: check.grammar, input: reading.problems });
  }

  /** @param {KeyboardEvent} event */
  #shortcut(event) {
    const digit = event.altKey && !event.ctrlKey && /^Digit([1-9])$/.exec(event.code);
    // On a Mac, Option with a digit types a character that a grammar may need, such as `[` or `|`.
    const types =
      event.target instanceof HTMLTextAreaElement &&
      /^[ -/:-~]$/.test(event.key) &&
      navigator.userAgent.includes("Mac");
    if (digit && !types) {
      this.open(VIEWS[Number(digit[1]) - 1].name);
    } else if (event.key === "F8") {
      this.#problems.visitNext();
    } else if (event.key === "F6") {
      const stops = [...ROLES.map((role) => this.#panes[role].editor.area), this.#panels.tab];
      const at = stops.findIndex((stop) => stop === document.activeElement);
      stops.at((at + (event.shiftKey ? -1 : 1)) % stops.length)?.focus();
    } else {
      return;
    }
    event.preventDefault();
  }

  async redraw() {
    if (!this.#findings) return;
    this.#drawing.abort();
    const { signal } = (this.#drawing = new AbortController());
    byId("main").ariaBusy = "true";
    await this.#panels.draw(this.#findings, signal);
    if (!signal.aborted) byId("main").ariaBusy = "false";
  }

  /** @param {string} view @param {Wish} [wish] */
  open(view, wish) {
    this.#bench.work.view = view;
    this.#bench.touch();
    for (const role of ROLES) this.point(role, null);
    this.#panels.select(view, wish);
    this.redraw();
  }

  /** @param {Role} role @param {Span | null} span */
  point(role, span) {
    this.#panes[role].editor.point(span);
  }

  /** @param {Role} role @param {string} text @param {string} message */
  replace(role, text, message) {
    this.#branch({ [role]: { name: "", text } }, message);
  }

  /** @param {number | null} reading */
  follow(reading) {
    this.#followed = reading;
    this.#refresh(0);
  }

  /** @param {Download} file @param {string} name */
  async download(file, name) {
    try {
      const ask = asker(this.#findings?.texts ?? this.#texts(), this.#reading.signal);
      saveFile(name, await ask("download", { file }));
    } catch (error) {
      toast(`There is no ${name}. ${sentence(messageOf(error))}`);
    }
  }
}
