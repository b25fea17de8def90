// The lines that tell one piece of stored work from others that look the same in a list.

import { ROLES } from "./storage.js";

/** @import { Role } from "./protocol.js" */
/** @import { Work } from "./storage.js" */

/** So many characters at the beginning of a text are surely in sight. */
const IN_SIGHT = 28;
/** An excerpt has up to so many characters before the difference, and from it on. */
const [BEFORE, AFTER] = [20, 80];

/**
 * A place in a text. The line and the column, in characters, count from 0.
 * @typedef {{ role: Role, line: number, column: number }} Place
 */
/**
 * A line, cut in two at a difference. `after` is null if the text ends before this line.
 * @typedef {{ role: Role, line: number, before: string, after: string | null }} Excerpt
 */
/** @typedef {Record<Role, string[]>} Lines */

/** The beginning of a text, on one line. @param {string} text */
export const beginning = (text) => text.trimStart().slice(0, 200).replace(/\s+/g, " ");

/** What the list shows of any work, whatever else is stored. @param {Work} work */
function outline({ title, grammar, input }) {
  const texts = [title, beginning(grammar.text), beginning(input.text)];
  return JSON.stringify(texts.map((text) => text.slice(0, IN_SIGHT).trim()));
}

/** @param {Work} work @returns {Lines} */
function linesOf(work) {
  const [lexer, grammar, input] = ROLES.map((role) => work[role].text.split(/\r\n?|\n/));
  return { lexer, grammar, input };
}

/** The first index at which two lists differ, or -1. @param {string[]} one @param {string[]} other */
function mismatch(one, other) {
  const longer = one.length > other.length ? one : other;
  return longer.findIndex((_, index) => one[index] !== other[index]);
}

/** @param {Lines} one @param {Lines} other @returns {Place | null} */
function firstDifference(one, other) {
  for (const role of ROLES) {
    const line = mismatch(one[role], other[role]);
    if (line < 0) continue;
    const column = mismatch([...(one[role][line] ?? "")], [...(other[role][line] ?? "")]);
    return { role, line, column: Math.max(column, 0) };
  }
  return null;
}

/** @param {Lines} lines @param {Place} place @returns {Excerpt} */
function excerptAt(lines, { role, line, column }) {
  if (line >= lines[role].length) return { role, line, before: "", after: null };
  const characters = [...lines[role][line]];
  const from = Math.max(0, column - BEFORE);
  const before = (from > 0 ? "…" : "") + characters.slice(from, column).join("");
  return { role, line, before, after: characters.slice(column, column + AFTER).join("") };
}

/** @param {Place} one @param {Place} other */
const inOrder = (one, other) =>
  ROLES.indexOf(one.role) - ROLES.indexOf(other.role) ||
  one.line - other.line ||
  one.column - other.column;

/**
 * For each work, a few excerpts such that every look-alike reads otherwise in one of them, and
 * whether some look-alike has the very same texts.
 * @param {Work[]} works
 * @returns {{ excerpts: Excerpt[], hasCopy: boolean }[]}
 */
export function distinguish(works) {
  const all = works.map((work) => ({ outline: outline(work), lines: linesOf(work) }));
  return all.map((own) => {
    const alike = all.filter((other) => other !== own && other.outline === own.outline);
    const rivals = alike.flatMap(({ lines }) => {
      const place = firstDifference(own.lines, lines);
      return place ? [{ lines, place }] : [];
    });
    // The closest rival comes first, since its excerpt often serves for the others too.
    rivals.sort((one, other) => inOrder(other.place, one.place));
    /** @type {Place[]} */
    const places = [];
    for (const rival of rivals) {
      /** @param {Place} place */
      const tells = (place) => {
        const [mine, theirs] = [own.lines, rival.lines].map((lines) => excerptAt(lines, place));
        /** @param {Excerpt} excerpt */
        const inSight = ({ before, after }) => before + after?.slice(0, IN_SIGHT / 2).trimEnd();
        return inSight(mine) !== inSight(theirs);
      };
      if (!places.some(tells) && places.every((place) => inOrder(place, rival.place) !== 0))
        places.push(rival.place);
    }
    const excerpts = places.sort(inOrder).map((place) => excerptAt(own.lines, place));
    return { excerpts, hasCopy: rivals.length < alike.length };
  });
}
