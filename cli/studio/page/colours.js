// Which class each stretch of an editor's text gets.

/** @import { Reading, Rule } from "./protocol.js" */

/** Stretches that are in order and do not overlap. @typedef {{ start: number, end: number, kind: string }[]} Stretches */

const HUES = 6;

/** A class for each rule, by its number. Rules that give the same token share one. @param {Rule[]} rules */
function ruleKinds(rules) {
  /** @type {Map<string, number>} */
  const hues = new Map();
  const kinds = rules.map(({ name, literal, skips }) => {
    if (skips) return "comment";
    if (literal !== null) return /^\p{L}/u.test(literal) ? "keyword" : "mark";
    if (name === null) return "mark";
    if (!hues.has(name)) hues.set(name, hues.size % HUES);
    return `hue-${hues.get(name)}`;
  });
  return ["terminal", ...kinds];
}

/** What looks like a comment or a declaration at the start of a line of a lexer. */
const LEXER_REMARK = /^(?:(?<declaration>%[%a-z{}]+)|#\s.*|\/\/.*|\/\*[^]*?(?:\*\/|$(?!\n)))/gm;

/** Each pattern has the colour of its tokens. @param {string} text @param {Rule[]} rules @returns {Stretches} */
export function lexerColours(text, rules) {
  const kinds = ruleKinds(rules);
  const patterns = rules.map(({ number, span: [start, end], skips }) => ({
    start,
    end,
    kind: skips ? "faint" : kinds[number],
  }));
  const remarks = [...text.matchAll(LEXER_REMARK)].map(({ 0: found, index, groups }) => ({
    start: index,
    end: index + found.length,
    kind: groups?.declaration ? "keyword" : "comment",
  }));
  let reached = 0;
  return [...patterns, ...remarks]
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => start >= reached && (reached = end));
}

/** @param {Rule[]} rules @param {Reading} reading @returns {Stretches} */
export function inputColours(rules, { colours }) {
  const kinds = ruleKinds(rules);
  return Array.from({ length: colours.length / 3 }, (_, index) => {
    const [start, end, rule] = colours.slice(3 * index, 3 * index + 3);
    return { start, end, kind: kinds[rule] };
  });
}

const GRAMMAR_WORD =
  /(?<comment>\/\/.*|^\s*#\s.*|\/\*.*?(?:\*\/|$))|(?<keyword>%[a-z%{}-]+)|(?<terminal>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+')|(?<name><[^<>\s]+>|[\p{L}_][\p{L}\p{N}_.]*'*)|(?<faint>->|→|::=|[|:;])/gu;

/**
 * Colours a line of a grammar by its looks, which is a help to the eye and nothing more.
 * @param {string} text
 * @param {number} from
 * @param {number} to
 * @param {Set<string>} nonterminals
 * @returns {Stretches}
 */
export function grammarColours(text, from, to, nonterminals) {
  const stretches = [];
  const before = text.slice(Math.max(0, from - 8000), from);
  const opened = before.lastIndexOf("/*");
  if (opened > before.lastIndexOf("*/") && !/["']/.test(before.charAt(opened - 1))) {
    const close = text.slice(from, to).indexOf("*/");
    const end = close < 0 ? to : from + close + 2;
    stretches.push({ start: from, end, kind: "comment" });
    from = end;
  }
  for (const { 0: word, index, groups = {} } of text.slice(from, to).matchAll(GRAMMAR_WORD)) {
    let kind = Object.keys(groups).find((name) => groups[name]) ?? "";
    if (kind === "name") kind = nonterminals.has(word) ? "nonterminal" : "";
    stretches.push({ start: from + index, end: from + index + word.length, kind });
  }
  return stretches;
}
