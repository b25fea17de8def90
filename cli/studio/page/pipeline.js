// From an edit to its results: first the lexer and the grammar, then the input.

import { asker, NO_SERVER, shareTables } from "./queries.js";
import { messageOf } from "./util.js";

/** @import { Check, Problem, Reading, Texts } from "./protocol.js" */

/**
 * @typedef {object} Findings
 * @property {Texts} texts What to ask further queries about. A hopeless grammar is left out.
 * @property {string | null} failure Why it was left out.
 * @property {Check} check
 * @property {Reading} reading
 */
/** @typedef {Pick<Findings, "check" | "failure">} Checked */

/** @param {unknown} error @returns {Problem} */
const asProblem = (error) => ({ severity: "error", span: null, message: messageOf(error) });

/** @param {Texts} texts @param {AbortSignal} signal @returns {Promise<Checked>} */
async function check(texts, signal) {
  try {
    return { check: await asker(texts, signal)("check", {}), failure: null };
  } catch (error) {
    const blank = { lexer: [], rules: [], nonterminals: null, totals: null };
    const lexerAlone = await asker({ ...texts, grammar: "" }, signal)("check", {}).catch(
      () => blank,
    );
    return { check: { ...lexerAlone, grammar: [asProblem(error)] }, failure: messageOf(error) };
  }
}

export class Pipeline {
  /** @type {{ texts: Texts, stop: AbortController, result: Promise<Checked> } | null} */
  #checking = null;

  /**
   * An edit to the input alone goes on waiting for the same check.
   * @param {Texts} texts
   */
  #check(texts) {
    const last = this.#checking;
    if (last && shareTables(last.texts, texts)) return last.result;
    last?.stop.abort();
    const stop = new AbortController();
    this.#checking = { texts, stop, result: check({ ...texts, input: "" }, stop.signal) };
    return this.#checking.result;
  }

  /**
   * Rejects only if `signal` is aborted.
   * @param {Texts} given
   * @param {AbortSignal} signal
   * @returns {Promise<Findings>}
   */
  async run(given, signal) {
    const checked = await this.#check(given);
    const texts = checked.failure ? { ...given, grammar: "" } : given;
    const reading = await asker(texts, signal)("read", {}).catch((error) => ({
      colours: [],
      tokens: 0,
      errors: null,
      problems: messageOf(error) === checked.failure ? [] : [asProblem(error)],
    }));
    signal.throwIfAborted();
    // An input that is yet to be written has no faults.
    if (given.input === "") reading.problems = [];
    if (checked.failure === NO_SERVER) this.#checking = null;
    return { ...checked, texts, reading };
  }
}
