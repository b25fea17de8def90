// Work in the browser's storage, a key for each piece. What this version cannot read, it never
// writes or removes.

/** @import { Algorithm, Document, Role } from "./protocol.js" */

/**
 * @typedef {object} Details
 * @property {1} version
 * @property {string} id
 * @property {string} stamp Differs with each save, which shows that another tab has written.
 * @property {number} time
 * @property {string} launch The run of the server in which it was last open.
 * @property {boolean} edited Whether it has text that exists nowhere else.
 * @property {string} title
 * @property {Algorithm} algorithm
 * @property {string} view
 */
/** @typedef {Details & Record<Role, Document>} Work */

const PREFIX = "parsewright.work.";

/** @type {Role[]} */
export const ROLES = ["lexer", "grammar", "input"];

/** @type {Record<Algorithm, string>} */
export const ALGORITHMS = {
  ll1: "LL(1)",
  lr0: "LR(0)",
  slr: "SLR",
  lalr: "LALR",
  ielr: "IELR",
  lr1: "LR(1)",
};

/**
 * Storage can be full or turned off.
 * @template T
 * @param {() => T} action
 */
export function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** @param {string} id @returns {Work | undefined} */
export function load(id) {
  const work = attempt(() => JSON.parse(localStorage.getItem(PREFIX + id) ?? ""));
  /** @param {unknown[]} values */
  const areTexts = (...values) => values.every((value) => typeof value === "string");
  const readable =
    work?.version === 1 &&
    work.id === id &&
    areTexts(
      work.title,
      work.view,
      ...ROLES.flatMap((role) => [work[role]?.name, work[role]?.text]),
    ) &&
    Object.hasOwn(ALGORITHMS, work.algorithm);
  return readable ? work : undefined;
}

/** All work, the latest first, and how many entries could not be read. */
export function list() {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const ids = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
  const works = ids.flatMap((id) => load(id) ?? []).sort((a, b) => b.time - a.time);
  return { works, unreadable: ids.length - works.length };
}

/**
 * Stores `work`, and tells whether it could. If its entry is no longer as this tab left it, `work`
 * gets a new one, so that both are kept.
 * @param {Work} work
 */
export function save(work, time = Date.now()) {
  const stamp = crypto.randomUUID();
  const stored = attempt(() => {
    const taken = localStorage.getItem(PREFIX + work.id) !== null;
    if (taken && load(work.id)?.stamp !== work.stamp) work.id = crypto.randomUUID();
    localStorage.setItem(PREFIX + work.id, JSON.stringify({ ...work, stamp, time }));
    return true;
  });
  if (stored) work.stamp = stamp;
  return stored === true;
}

/**
 * Gives stored work another title, and tells whether it could. It keeps its time, and so its place
 * in the list.
 * @param {string} id
 * @param {string} title
 */
export function rename(id, title) {
  const work = load(id);
  return work !== undefined && save({ ...work, title }, work.time);
}

/** Removes `work`, unless another tab has changed it. @param {Work} work */
export function remove(work) {
  if (load(work.id)?.stamp === work.stamp) localStorage.removeItem(PREFIX + work.id);
}

/** A setting of the page, such as the theme. @param {string} name */
export const setting = (name) => attempt(() => localStorage.getItem(`parsewright.v1.${name}`));

/** @param {string} name @param {string} value */
export function setSetting(name, value) {
  attempt(() => localStorage.setItem(`parsewright.v1.${name}`, value));
}
