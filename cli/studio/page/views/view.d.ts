import type { Ask, Cell, Check, Download, Reading, Role, Span, Texts } from "../protocol.js";

/** What is known of one version of the texts. `ask` rejects once that version is out of date. */
export interface Results {
  ask: Ask;
  texts: Texts;
  check: Check;
  reading: Reading;
}

/** A place for a view to open at. */
export interface Wish {
  state?: number;
  cell?: Cell;
}

export interface View {
  tools: Node[];
  body: HTMLElement;
  /** If it rejects, the message is shown over what the view drew last. */
  show(results: Results, wish: Wish): Promise<void>;
  hide?(): void;
}

/** What a view may do beyond its own panel. */
export interface Studio {
  /** Calls the open view's `show` again. */
  redraw(): void;
  open(view: string, wish?: Wish): void;
  /** Highlights a place in an editor, or with no span none. */
  point(role: Role, span: Span | null): void;
  /** Changes a text in a copy of the work. */
  replace(role: Role, text: string, message: string): void;
  /** Parses the input by one of its readings, or with null by the table, until the work changes. */
  follow(reading: number | null): void;
  download(file: Download, name: string): void;
}
