// Stored work that looks alike is told apart by the lines in which it differs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { distinguish } from "../page/excerpts.js";

/** @import { Work } from "../page/storage.js" */

const HEAD = "// The grammar of the third exercise\n";

/** @param {string} grammar @param {string} lexer @returns {Work} */
const work = (grammar, lexer = "") => ({
  ...{ version: 1, id: "", stamp: "", time: 0, launch: "", edited: true },
  ...{ title: "Untitled", algorithm: "lalr", view: "table" },
  lexer: { name: "", text: lexer },
  grammar: { name: "", text: grammar },
  input: { name: "", text: "" },
});

/** @param {Work[]} works */
const shown = (...works) =>
  distinguish(works).map(({ excerpts }) =>
    excerpts.map(({ role, line, before, after }) => `${role} ${line}: ${before}•${after}`).join(),
  );

test("work whose beginnings differ needs no excerpt", () => {
  assert.deepEqual(shown(work("S -> a"), work("S -> b")), ["", ""]);
});

test("an excerpt is cut at the difference, however far in it lies", () => {
  const long = `${HEAD}S -> ${"😀 ".repeat(100)}`;
  assert.deepEqual(shown(work(`${long}😀`), work(`${long}😁`)), [
    `grammar 1: …${"😀 ".repeat(10)}•😀`,
    `grammar 1: …${"😀 ".repeat(10)}•😁`,
  ]);
  assert.deepEqual(shown(work(HEAD, "a = x"), work(HEAD, "a = x\nb = y")), [
    "lexer 1: •null",
    "lexer 1: •b = y",
  ]);
});

test("texts that differ only in their line ends are copies", () => {
  const works = [work("S -> a\n"), work("S -> a\r\n"), work("S -> b\n")];
  assert.deepEqual(
    distinguish(works).map(({ hasCopy }) => hasCopy),
    [true, true, false],
  );
});

test("all the ways to edit four lines look different", () => {
  const works = Array.from({ length: 81 }, (_, number) => {
    const digits = [...number.toString(3).padStart(4, "0")].map(Number);
    const [first, ...rules] = digits.map((digit) => ["A -> a", "A -> a b", ""][digit]);
    return work(HEAD + rules.join("\n"), first);
  });
  assert.equal(new Set(shown(...works)).size, works.length);
});
