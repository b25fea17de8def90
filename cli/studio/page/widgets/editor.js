// A text editor: a textarea with invisible letters, over a coloured copy of the lines in view.

import { characterWidth, html } from "../dom.js";
import { bisect } from "../util.js";

/** @import { Span } from "../protocol.js" */
/** @import { Stretches } from "../colours.js" */

/** An underline or a highlight, which may overlap others. @typedef {{ start: number, end: number, kind: string, tip?: string }} Mark */

/** As in editor.css. */
const LINE_HEIGHT = 20;
/** The rest of a longer line is not coloured. */
const MAX_COLOURED_LENGTH = 3000;

export class Editor {
  #lines = html("div", { class: "lines" });
  #numbers = html("div", { class: "numbers" });
  #tip = html("div", { class: "tip", role: "tooltip", hidden: "" });
  #text = "";
  #lineStarts = [0];
  /** @type {Stretches} */
  #colours = [];
  /** @type {Mark[]} */
  #marks = [];
  /** @type {Mark[]} */
  #pointed = [];
  /** @type {((text: string, from: number, to: number) => Stretches) | null} Colours a line, instead of fixed stretches. */
  painter = null;

  /**
   * @param {string} label
   * @param {string} placeholder
   * @param {() => void} onEdit
   */
  constructor(label, placeholder, onEdit) {
    const plain = { wrap: "off", spellcheck: false, autocapitalize: "off", autocomplete: "off" };
    this.area = html("textarea", { "aria-label": label, placeholder, ...plain });
    const copy = html("div", { class: "copy", "aria-hidden": true }, this.#lines, this.#numbers);
    this.element = html("div", { class: "editor" }, copy, this.area, this.#tip);
    this.area.addEventListener("input", () => {
      this.#follow(this.area.value);
      onEdit();
    });
    this.area.addEventListener("scroll", () => this.#draw());
    this.area.addEventListener("pointermove", (event) => this.#showTip(event));
    this.area.addEventListener("pointerleave", () => (this.#tip.hidden = true));
    new ResizeObserver(() => this.#draw()).observe(this.area);
  }

  /** The text, in which every line ends with a line feed alone. */
  get text() {
    return this.#text;
  }

  set text(text) {
    if (text === this.#text) return;
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.area.scrollTo(0, 0);
    [this.#colours, this.#marks] = [[], []];
    this.#follow(this.area.value);
  }

  /** @param {Stretches | null} colours Null keeps the last. @param {Mark[]} marks */
  decorate(colours, marks) {
    [this.#colours, this.#marks] = [colours ?? this.#colours, marks];
    this.#draw();
  }

  /** The line and the column of an offset, from 1. @param {number} offset */
  locate(offset) {
    const starts = this.#lineStarts;
    const line = bisect(starts.length, (index) => starts[index] > offset);
    return { line, column: offset - starts[line - 1] + 1 };
  }

  /** Highlights a place. It scrolls there, unless the user is typing. @param {Span | null} span */
  point(span) {
    this.#pointed = span ? [{ start: span[0], end: span[1], kind: "pointed" }] : [];
    if (span && document.activeElement !== this.area) this.#scrollTo(span[0]);
    this.#draw();
  }

  /** @param {Span} span */
  select([start, end]) {
    this.area.focus();
    this.area.setSelectionRange(start, end);
    this.#scrollTo(start);
  }

  /** @param {number} offset */
  #scrollTo(offset) {
    const { area } = this;
    const { line, column } = this.locate(offset);
    const [x, y] = [column * characterWidth(), (line - 1) * LINE_HEIGHT];
    if (y < area.scrollTop || y + 2 * LINE_HEIGHT > area.scrollTop + area.clientHeight) {
      area.scrollTop = y - area.clientHeight / 3;
    }
    if (x < area.scrollLeft || x + 40 > area.scrollLeft + area.clientWidth) {
      area.scrollLeft = x - area.clientWidth / 2;
    }
  }

  /** Moves the decorations with an edit, so that they hold until new ones come. @param {string} text */
  #follow(text) {
    const old = this.#text;
    const shared = Math.min(old.length, text.length);
    let same = 0;
    while (same < shared && old.charCodeAt(same) === text.charCodeAt(same)) same++;
    /** @param {number} offset */
    const moved = (offset) =>
      offset < same ? offset : Math.max(same, offset + text.length - old.length);
    for (const list of [this.#colours, this.#marks]) {
      for (const one of list) [one.start, one.end] = [moved(one.start), moved(one.end)];
    }
    this.#pointed = [];
    this.#text = text;
    this.#lineStarts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1))
      this.#lineStarts.push(at + 1);
    const digits = Math.max(2, String(this.#lineStarts.length).length);
    this.element.style.setProperty("--digits", String(digits));
    this.#tip.hidden = true;
    this.#draw();
  }

  #draw() {
    const { scrollTop, scrollLeft, clientHeight } = this.area;
    const starts = this.#lineStarts;
    const first = Math.max(0, Math.floor(scrollTop / LINE_HEIGHT) - 1);
    const last = Math.min(starts.length, first + Math.ceil(clientHeight / LINE_HEIGHT) + 2);
    const [lines, numbers] = [new DocumentFragment(), new DocumentFragment()];
    for (let line = first; line < last; line++) {
      const [from, to] = [starts[line], (starts[line + 1] ?? this.#text.length + 1) - 1];
      const marks = [...this.#marks, ...this.#pointed].filter(
        ({ start, end }) => start <= to && (end > from || start === from),
      );
      const severity = ["error", "warning"].find((kind) =>
        marks.some((mark) => mark.kind === kind),
      );
      lines.append(this.#line(from, to, marks));
      numbers.append(html("div", { class: severity }, String(line + 1)));
    }
    const shift = first * LINE_HEIGHT - scrollTop;
    this.#lines.style.transform = `translate(${-scrollLeft}px, ${shift}px)`;
    this.#numbers.style.transform = `translateY(${shift}px)`;
    this.#lines.replaceChildren(lines);
    this.#numbers.replaceChildren(numbers);
  }

  /** @param {number} from @param {number} to @returns {Stretches} */
  #coloursIn(from, to) {
    if (this.painter) return this.painter(this.#text, from, to);
    const all = this.#colours;
    const first = bisect(all.length, (index) => all[index].end > from);
    return all.slice(
      first,
      bisect(all.length, (index) => all[index].start >= to),
    );
  }

  /** @param {number} from @param {number} to @param {Mark[]} marks */
  #line(from, to, marks) {
    const limit = Math.min(to, from + MAX_COLOURED_LENGTH);
    const colours = this.#coloursIn(from, limit);
    const ends = [...colours, ...marks].flatMap(({ start, end }) => [start, end]);
    // A lexer of bytes can end a token between the halves of a surrogate pair.
    const inside = ends.filter(
      (at) => at > from && at < limit && !/[\udc00-\udfff]/.test(this.#text[at]),
    );
    const cuts = [...new Set([from, ...inside, limit, to])].sort((a, b) => a - b);
    const line = html("div");
    let next = 0;
    cuts.forEach((at, index) => {
      for (const { start, end, kind, tip } of marks) {
        const isEmpty = start === end || start === to;
        if (isEmpty && start === at)
          line.append(html("span", { class: `between ${kind}`, "data-tip": tip }));
      }
      if (at === to) return;
      while (next < colours.length && colours[next].end <= at) next++;
      const over = marks.filter(({ start, end }) => start <= at && at < end && at < limit);
      const colour = colours[next]?.start <= at && at < limit ? colours[next].kind : "";
      const kinds = [colour, ...over.map(({ kind }) => kind)].join(" ");
      const tip = over.find((mark) => mark.tip)?.tip;
      line.append(
        html("span", { class: kinds, "data-tip": tip }, this.#text.slice(at, cuts[index + 1])),
      );
    });
    return line;
  }

  /** @param {PointerEvent} event */
  #showTip({ clientX: x, clientY: y }) {
    const hit = [...this.#lines.querySelectorAll("[data-tip]")].find((mark) => {
      const { left, right, top, bottom } = mark.getBoundingClientRect();
      return left - 5 <= x && x <= right + 5 && top - 2 <= y && y <= bottom + 4;
    });
    this.#tip.hidden = !hit;
    if (!hit) return;
    this.#tip.textContent = hit.getAttribute("data-tip");
    const { left, top, bottom } = hit.getBoundingClientRect();
    const height = this.#tip.offsetHeight;
    const fitsBelow = bottom + height + 12 < window.innerHeight;
    this.#tip.style.left = `${Math.max(8, Math.min(left, x) - 12)}px`;
    this.#tip.style.top = `${fitsBelow ? bottom + 8 : top - height - 6}px`;
  }
}
