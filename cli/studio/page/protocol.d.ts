// The queries and their answers. The server's side is src/studio/protocol.rs and src/studio/views.

/** Offsets into a text, in UTF-16 units. */
export type Span = [start: number, end: number];
export type Cell = [row: number, column: number];
export type Role = "lexer" | "grammar" | "input";
export type Algorithm = "ll1" | "lr0" | "slr" | "lalr" | "ielr" | "lr1";
/** `reading` is the one to follow, from 0. With null, the table's own moves are made. */
export type Texts = Record<Role, string> & { algorithm: Algorithm; reading: number | null };

export interface Document {
  name: string;
  text: string;
}
export interface Seed extends Record<Role, Document> {
  title: string;
  about: string;
  algorithm: Algorithm;
  view: string;
}
export interface Start {
  launch: string;
  files: Seed | null;
  examples: Seed[];
}

export interface Problem {
  severity: "error" | "warning";
  span: Span | null;
  message: string;
  expected?: string[];
  repair?: string | null;
  edits?: { inserts: boolean; span: Span }[];
}
export interface Rule {
  number: number;
  span: Span;
  pattern: string;
  name: string | null;
  literal: string | null;
  skips: boolean;
}
export interface Check {
  lexer: Problem[];
  grammar: Problem[];
  rules: Rule[];
  nonterminals: string[] | null;
  totals: {
    productions: number;
    states: number | null;
    conflicts: number;
    expected: boolean;
  } | null;
}
export interface Reading {
  /** The start, the end and the rule's number of each token. */
  colours: number[];
  tokens: number;
  /** Null if the input could not be parsed at all, or only up to a conflict. */
  errors: number | null;
  /** Whether an LL(1) parser stopped at a conflict. */
  atConflict?: boolean;
  problems: Problem[];
}

export type Stage = "nfa" | "dfa" | "minimal";
export interface Machine {
  stage: Stage;
  rule: number | null;
}
export type Sheet = "tokens" | "sets" | "table" | "trace" | { automaton: Machine };
export interface Outline {
  columns: { title: string; width: number }[];
  divide: number | null;
  count: number;
}
export interface Row {
  cells: [column: number, text: string, tone: string][];
  span: Span | null;
}

export type Transform = "useless" | "empty" | "units" | "left_recursion" | "factor";
export interface Printed {
  text: string;
  productions: number;
  ll1: boolean;
}

export interface TreeNode {
  label: string;
  tone: string;
  /** The centre of its box. */
  x: number;
  y: number;
  width: number;
  children: number[];
  span?: Span;
  /** The label until its step has come. */
  name?: string;
  born?: number;
  step?: number | null;
}

export interface Readings {
  /** The input's tree, or its first few if it has several. */
  trees: TreeNode[][];
  /** How many readings an ambiguous input has, in words. */
  count?: string;
  hasMore?: boolean;
  /** Which of the trees the stepper builds. */
  stepped?: number | null;
  /** Why it is not known whether the input is ambiguous. */
  note?: string | null;
}

export interface GraphNode {
  id: number;
  start: boolean;
  /** How many of its transitions lead to states that are not drawn. */
  hidden: number;
  accepts?: string | null;
  conflicted?: boolean;
  lines?: [text: string, kernel: boolean][];
}
export interface GraphEdge {
  from: number;
  to: number;
  label: string;
  dashed: boolean;
}
export interface Graph {
  count: number;
  focus: number;
  nodes: GraphNode[];
  edges: GraphEdge[];
  moves: [label: string, target: number][];
  moveCount: number;
  sources: number[];
  sourceCount: number;
}
export interface States extends Graph {
  items: { text: string; kernel: boolean; lookaheads: string | null; span: Span }[];
  itemCount: number;
  settled: string[];
  conflicts: string[];
}

export interface Derivation {
  verb: string;
  production: string;
  span: Span;
  nodes: TreeNode[];
  example?: [before: string, after: string] | null;
  /** The example as input that the lexer reads. */
  text?: string | null;
  /** Which of the readings of that text makes this move. */
  reading?: number | null;
}
export interface Conflict {
  summary: string;
  state?: number;
  cell: Cell;
  readings: Derivation[];
  advice: string[];
}

export interface Step {
  action: string;
  tone: string;
  /** Whether an LL(1) parser stops here. The conflict is in the first of `cells`. */
  atConflict: boolean;
  /** Both stacks are from the top down. */
  symbols: { name: string; tone: string }[];
  states: number[];
  depth: number;
  popped: number;
  ahead: string[];
  span: Span;
  cells: Cell[];
}

export type Download =
  | { csv: Sheet }
  | { automaton_dot: Machine }
  | "table_text"
  | "states_text"
  | "states_dot"
  | "conflicts_text"
  | "tree_text"
  | "tree_dot"
  | "tree_svg";

type Nothing = Record<string, never>;

/** Each kind of query, with its fields and its answer. */
export interface Queries {
  decode: [{ bytes: string }, string];
  encoding: [{ bytes: string }, string | null];
  check: [Nothing, Check];
  read: [Nothing, Reading];
  classes: [Nothing, { verdicts: [name: string, verdict: string][]; report: string }];
  transform: [{ steps: Transform[] }, { before: Printed; after: Printed }];
  sheet: [{ sheet: Sheet }, Outline];
  rows: [{ sheet: Sheet; from: number; count: number }, Row[]];
  cell: [{ row: number; column: number }, { place: string; choices: string[]; span: Span | null }];
  automaton: [
    { machine: Machine; focus: number },
    Graph & { accepts: string | null; members: string | null },
  ];
  states: [{ focus: number }, States];
  conflicts: [
    { index: number; cell?: Cell },
    { count: number; index: number; first: number; titles: string[]; detail: Conflict | null },
  ];
  tree: [Nothing, TreeNode[]];
  readings: [Nothing, Readings];
  steps: [Nothing, { count: number; total: number; nodes: TreeNode[] }];
  step: [{ index: number }, Step];
  download: [{ file: Download }, string];
}

export type Ask = <Kind extends keyof Queries>(
  kind: Kind,
  fields: Queries[Kind][0],
) => Promise<Queries[Kind][1]>;
