// Asking the server.
//
// Queries go one at a time, so that each meets the worker that has the tables. Hanging up on one
// ends its worker and loses those tables, so an unwanted query gets a moment to finish first.

/** @import { Ask, Texts } from "./protocol.js" */

/** How long an unwanted query may run if the next needs other tables, and if it needs the same. */
const PATIENCE = { otherTables: 60, sameTables: 1500 };

export const NO_SERVER = "the server does not answer; start `parsewright studio` again";

/** @param {Texts} a @param {Texts} b */
export const shareTables = (a, b) =>
  a.lexer === b.lexer && a.grammar === b.grammar && a.algorithm === b.algorithm;

/** @typedef {{ texts: Texts, signal: AbortSignal, send: (hangUp: AbortSignal) => Promise<void> }} Job */

/** @type {Job[]} */
let waiting = [];
/** @type {{ job: Job, since: number, line: AbortController } | null} */
let running = null;
let timer = 0;

/**
 * Sends a query at once.
 * @param {{ work?: Texts, query: object }} request
 * @param {AbortSignal} [signal]
 */
export async function post(request, signal) {
  const headers = { "content-type": "application/json" };
  let reply;
  try {
    const body = JSON.stringify(request);
    reply = await (await fetch("/query", { method: "POST", headers, body, signal })).json();
  } catch (cause) {
    throw new Error(NO_SERVER, { cause });
  }
  if ("error" in reply) throw new Error(reply.error);
  return reply.answer;
}

function advance() {
  window.clearTimeout(timer);
  waiting = waiting.filter((job) => !job.signal.aborted);
  const next = waiting[0];
  if (!next) return;
  if (!running) {
    waiting.shift();
    running = { job: next, since: performance.now(), line: new AbortController() };
    next.send(running.line.signal).finally(() => {
      running = null;
      advance();
    });
  } else if (running.job.signal.aborted) {
    const { job, since, line } = running;
    const same = shareTables(job.texts, next.texts);
    const patience = same ? PATIENCE.sameTables : PATIENCE.otherTables;
    timer = window.setTimeout(() => line.abort(), since + patience - performance.now());
  }
}

/**
 * Asks about `texts`. Once `signal` is aborted, every answer is a rejection.
 * @param {Texts} texts
 * @param {AbortSignal} signal
 * @returns {Ask}
 */
export function asker(texts, signal) {
  return (kind, fields) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const abandon = () => {
        reject(signal.reason);
        advance();
      };
      signal.addEventListener("abort", abandon);
      /** @param {AbortSignal} hangUp */
      const send = (hangUp) =>
        post({ work: texts, query: { kind, ...fields } }, hangUp)
          .then(resolve, reject)
          .finally(() => signal.removeEventListener("abort", abandon));
      waiting.push({ texts, signal, send });
      advance();
    });
}
