// Files in and out.

import { html } from "./dom.js";
import { post } from "./queries.js";

/** @import { Document, Role } from "./protocol.js" */

/** A file goes to the server as JSON, where a byte can take six. */
const MAX_BYTES = 2 << 20;

/** @param {File} file @returns {Promise<[Document, encoding: string | null]>} */
export async function readFile(file) {
  if (file.size > MAX_BYTES) throw new Error(`it is over ${MAX_BYTES >> 20} MB`);
  const bytes = Array.from(new Uint8Array(await file.arrayBuffer()), (byte) =>
    String.fromCharCode(byte),
  ).join("");
  const text = await post({ query: { kind: "decode", bytes } });
  return [{ name: file.name, text }, await post({ query: { kind: "encoding", bytes } })];
}

/** @param {string} name @param {string} text */
export function saveFile(name, text) {
  // Excel takes CSV for UTF-8 only after a byte-order mark.
  const mark = name.endsWith(".csv") && /\P{ASCII}/u.test(text) ? "\uFEFF" : "";
  const href = URL.createObjectURL(new Blob([mark, text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} name @returns {Role} */
function roleByName(name) {
  if (/\.(l|ll|lex|flex|lpp)$/i.test(name)) return "lexer";
  return /\.(y|yy|ypp|yacc|bnf|ebnf|grammar)$/i.test(name) ? "grammar" : "input";
}

/**
 * One file dropped on an editor goes there. Otherwise the ending of a file's name says where.
 * @param {(files: [Role, File][]) => void} onFiles
 */
export function acceptDrops(onFiles) {
  /** @param {DragEvent} event */
  const editorAt = ({ target }) =>
    target instanceof Element ? target.closest("[data-role]") : null;
  /** @param {Element | null} target */
  const light = (target) => {
    for (const editor of document.querySelectorAll("[data-role]"))
      editor.classList.toggle("dropping", editor === target);
  };
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    light(editorAt(event));
  });
  document.addEventListener("dragleave", () => light(null));
  document.addEventListener("drop", (event) => {
    light(null);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    const aimed = files.length === 1 ? editorAt(event)?.getAttribute("data-role") : null;
    onFiles(
      files.map((file) => [/** @type {Role | null} */ (aimed) ?? roleByName(file.name), file]),
    );
  });
}
