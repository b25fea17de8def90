// A table of any size, which fetches and draws only what is in view.

import { characterWidth, html, place } from "../dom.js";
import { bisect, clamp } from "../util.js";

/** @import { Ask, Cell, Outline, Row, Sheet } from "../protocol.js" */

/** As in widgets.css. */
const ROW_HEIGHT = 24;
const PADDING = 20;
const PAGE = 32;
const PAGES_KEPT = 24;

/**
 * @typedef {object} Source
 * @property {Outline} outline
 * @property {(from: number, count: number) => Promise<Row[]>} rows
 */

/** @param {Ask} ask @param {Sheet} sheet @returns {Promise<Source>} */
export async function sheetSource(ask, sheet) {
  return {
    outline: await ask("sheet", { sheet }),
    rows: (from, count) => ask("rows", { sheet, from, count }),
  };
}

let grids = 0;

export class Grid {
  #id = `grid-${grids++}-cursor`;
  #sheet = html("div", { class: "sheet" });
  /** @type {Source | null} */
  #source = null;
  /** @type {Map<number, Row[]>} */
  #pages = new Map();
  #fetching = false;
  /** Where each column begins, and where the last ends. */
  #edges = [0];
  /** @type {Cell | null} */
  #cursor = null;
  /** @type {Cell[]} */
  #marked = [];
  /** The cursor has moved, and its row has yet to be reported. */
  #owed = false;
  /** Whether the widest columns are cut, so that all of them are in view. */
  squeezes = false;
  /** @type {(cell: Cell, row: Row) => void} */
  onSelect = () => {};
  /** @type {(cell: Cell) => void} */
  onFollow = () => {};

  /** @param {string} label @param {"list" | "matrix"} style A list has its last column stretched. */
  constructor(label, style) {
    this.style = style;
    this.element = html(
      "div",
      { class: `grid ${style}`, role: "grid", tabindex: 0, "aria-label": label },
      this.#sheet,
    );
    this.element.addEventListener("scroll", () => this.#draw());
    this.element.addEventListener("keydown", (event) => this.#press(event));
    this.#sheet.addEventListener("pointerdown", (event) => {
      const view = this.element.getBoundingClientRect();
      const [x, y] = [event.clientX - view.left, event.clientY - view.top];
      const row = Math.floor((y + this.element.scrollTop) / ROW_HEIGHT) - 1;
      const column = x < this.#edges[1] ? 0 : this.#columnAt(x + this.element.scrollLeft);
      if (y >= ROW_HEIGHT) this.select([row, column]);
    });
    this.#sheet.addEventListener("dblclick", () => this.#cursor && this.onFollow(this.#cursor));
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /**
   * Shows another table, once its rows in view have come, so that nothing flickers.
   * @param {Source} source
   * @param {boolean} report Whether `onSelect` hears of the cursor's row in the new table.
   */
  async load(source, report = true) {
    const { columns, count } = source.outline;
    const pages = new Map();
    for (const page of this.#pagesInView(count))
      pages.set(page, await source.rows(page * PAGE, PAGE));
    [this.#source, this.#pages, this.#fetching] = [source, pages, false];
    this.element.ariaRowCount = String(count + 1);
    this.element.ariaColCount = String(columns.length);
    if (this.#cursor && (this.#cursor[0] >= count || this.#cursor[1] >= columns.length))
      this.#cursor = null;
    this.#owed = this.#cursor !== null && report;
    this.#draw();
  }

  /** The cursor's column. */
  get column() {
    return this.#cursor?.[1] ?? 0;
  }

  /** Goes back to the top left, for a table that has other columns. */
  rewind() {
    this.#cursor = null;
    this.element.scrollTo(0, 0);
  }

  /** Moves the cursor. @param {Cell} cell */
  select([row, column]) {
    if (!this.#source?.outline.count) return;
    const { columns, count } = this.#source.outline;
    this.#cursor = [clamp(row, 0, count - 1), clamp(column, 0, columns.length - 1)];
    this.#owed = true;
    this.#reveal(this.#cursor);
  }

  /** Highlights cells, and scrolls to the first. @param {Cell[]} cells */
  mark(cells) {
    this.#marked = cells;
    if (cells.length > 0 && this.#source) this.#reveal(cells[0]);
    else this.#draw();
  }

  /** @param {Cell} cell */
  #reveal([row, column]) {
    const { element } = this;
    const [top, left, right] = [row * ROW_HEIGHT, this.#edges[column], this.#edges[column + 1]];
    /** Near, it scrolls just enough; far, it centres. @param {number} now @param {number} low @param {number} high */
    const into = (now, low, high) => {
      const nearest = clamp(now, Math.min(low, high), high);
      return Math.abs(nearest - now) > 4 * ROW_HEIGHT ? (Math.min(low, high) + high) / 2 : nearest;
    };
    element.scrollTop = into(element.scrollTop, top + 2 * ROW_HEIGHT - element.clientHeight, top);
    if (column > 0)
      element.scrollLeft = into(
        element.scrollLeft,
        right - element.clientWidth,
        left - this.#edges[1],
      );
    this.#draw();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const [row, column] = this.#cursor ?? [0, 0];
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT) - 1;
    /** @type {Record<string, Cell | undefined>} */
    const targets = {
      ArrowUp: [row - 1, column],
      ArrowDown: [this.#cursor ? row + 1 : 0, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [row - page, column],
      PageDown: [row + page, column],
      Home: event.ctrlKey ? [0, column] : [row, 0],
      End: event.ctrlKey ? [Infinity, column] : [row, Infinity],
    };
    const target = targets[event.key];
    if (target) this.select(target);
    else if (event.key === "Enter" && this.#cursor) this.onFollow(this.#cursor);
    else return;
    event.preventDefault();
  }

  /** @param {number} x */
  #columnAt(x) {
    return bisect(this.#edges.length - 1, (column) => this.#edges[column + 1] > x);
  }

  /** @param {number} count */
  #rowsInView(count) {
    const fitting = Math.ceil(this.element.clientHeight / ROW_HEIGHT) + 4;
    const first = clamp(Math.floor(this.element.scrollTop / ROW_HEIGHT) - 2, 0, count - fitting);
    return Array.from({ length: Math.min(fitting, count - first) }, (_, index) => first + index);
  }

  /** @param {number} count */
  #pagesInView(count) {
    return [...new Set(this.#rowsInView(count).map((row) => Math.floor(row / PAGE)))];
  }

  /** @param {number} index @returns {Row | undefined} */
  #row(index) {
    return this.#pages.get(Math.floor(index / PAGE))?.[index % PAGE];
  }

  /** Fetches one missing page at a time, so that a fast scroll leaves no backlog. @param {Source} source */
  async #fetch(source) {
    const page = this.#pagesInView(source.outline.count).find((page) => !this.#pages.has(page));
    if (page === undefined || this.#fetching) return;
    this.#fetching = true;
    const rows = await source.rows(page * PAGE, PAGE).catch(() => null);
    if (source !== this.#source) return;
    this.#fetching = false;
    if (!rows) return;
    this.#pages.set(page, rows);
    for (const old of [...this.#pages.keys()].slice(0, -PAGES_KEPT)) this.#pages.delete(old);
    this.#draw();
  }

  /** @param {Outline} outline */
  #measure({ columns, count }) {
    const widths = columns.map(({ width }) => Math.ceil(width * characterWidth()) + PADDING);
    const room = this.element.clientWidth;
    const overflows = (/** @type {number} */ cap) =>
      widths.reduce((sum, width) => sum + Math.min(width, cap), 0) > room;
    const cap = this.squeezes ? bisect(room, overflows) - 1 : Infinity;
    const edges = [0];
    for (const width of widths) edges.push(edges[edges.length - 1] + Math.min(width, cap));
    if (this.style === "list") edges[columns.length] = Math.max(edges[columns.length], room);
    this.#edges = edges;
    place(this.#sheet, { width: edges[columns.length], height: (count + 1) * ROW_HEIGHT });
  }

  #draw() {
    const source = this.#source;
    if (!source) return;
    const { columns, count, divide } = source.outline;
    this.#measure(source.outline);
    const { scrollLeft, clientWidth } = this.element;
    const first = Math.max(1, this.#columnAt(scrollLeft));
    const last = Math.min(columns.length - 1, this.#columnAt(scrollLeft + clientWidth));
    const shown = [0, ...Array.from({ length: last - first + 1 }, (_, index) => first + index)];
    const aims = this.#cursor ? [...this.#marked, this.#cursor] : this.#marked;

    /** @param {number} row @param {number} column @param {string} text @param {string} tone */
    const cell = (row, column, text, tone) => {
      const isCursor = this.#cursor?.[0] === row && this.#cursor[1] === column;
      const isMarked = this.#marked.some((one) => one[0] === row && one[1] === column);
      const isAimed = aims.some((one) =>
        row < 0 ? one[1] === column && this.style === "matrix" : column === 0 && one[0] === row,
      );
      const classes = [
        tone,
        isMarked && "marked",
        isAimed && "aimed",
        column === divide && "divide",
      ];
      const attributes = {
        role: row < 0 ? "columnheader" : column === 0 ? "rowheader" : "gridcell",
        class: classes.filter(Boolean).join(" "),
        id: isCursor ? this.#id : null,
        "aria-colindex": column + 1,
        "aria-selected": isCursor || null,
      };
      const [left, right] = [this.#edges[column], this.#edges[column + 1]];
      return place(html("div", attributes, text.slice(0, 400)), { left, width: right - left });
    };
    const titles = shown.map((column) => cell(-1, column, columns[column].title, ""));
    const rows = this.#rowsInView(count).map((index) => {
      const filled = new Map(this.#row(index)?.cells.map((one) => [one[0], one]));
      const cells = shown.map((column) =>
        cell(index, column, filled.get(column)?.[1] ?? "", filled.get(column)?.[2] ?? ""),
      );
      const isCurrent = aims[0]?.[0] === index;
      const row = html(
        "div",
        { role: "row", "aria-rowindex": index + 2, class: isCurrent ? "current" : null },
        ...cells,
      );
      return place(row, { top: (index + 1) * ROW_HEIGHT });
    });
    this.#sheet.replaceChildren(
      html("div", { role: "row", class: "head", "aria-rowindex": 1 }, ...titles),
      ...rows,
    );
    this.element.setAttribute("aria-activedescendant", this.#cursor ? this.#id : "");

    const row = this.#cursor && this.#row(this.#cursor[0]);
    if (this.#owed && this.#cursor && row) {
      this.#owed = false;
      this.onSelect(this.#cursor, row);
    }
    this.#fetch(source);
  }
}
