// The work that is open. Opening anything else never overwrites it: edited work stays stored.

import * as storage from "./storage.js";

/** @import { Seed, Start } from "./protocol.js" */
/** @import { Work } from "./storage.js" */

/** The key under which a tab remembers its own work. */
const OWN = "parsewright.open";
const SAVE_DELAY = 400;

/** @param {Omit<Seed, "about">} seed @returns {Work} */
export function workFrom({ title, algorithm, view, lexer, grammar, input }) {
  const record = { id: crypto.randomUUID(), stamp: "", time: 0, launch: "", edited: false };
  return {
    version: 1,
    ...record,
    title,
    algorithm,
    view,
    ...structuredClone({ lexer, grammar, input }),
  };
}

export class Bench {
  #launch;
  #onStored;
  #timer = 0;
  #unsaved = false;

  /**
   * @param {Start} start
   * @param {(stored: boolean) => void} onStored Told how each attempt to store went.
   */
  constructor({ launch, files, examples }, onStored) {
    this.#launch = launch;
    this.#onStored = onStored;
    // Files on the command line are what was asked for, so only work since then comes before them.
    const works = storage.list().works.filter((work) => !files || work.launch === launch);
    const own = storage.attempt(() => sessionStorage.getItem(OWN));
    /** @type {Work} */
    this.work = works.find((work) => work.id === own) ?? works[0] ?? workFrom(files ?? examples[0]);
    if (this.work.launch !== launch) {
      for (const work of storage.list().works) if (!work.edited) storage.remove(work);
      this.touch();
    }

    document.addEventListener("visibilitychange", () => this.flush());
    window.addEventListener("beforeunload", (event) => {
      if (!this.flush()) event.preventDefault();
    });
  }

  /** Notes that the work has changed. */
  touch() {
    this.#unsaved = true;
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.flush(), SAVE_DELAY);
  }

  /** Puts the work's title on the browser's tab. */
  showTitle() {
    document.title = `${this.work.title} · Parsewright studio`;
  }

  /** @param {string} title */
  rename(title) {
    this.work.title = title;
    this.showTitle();
    this.touch();
  }

  /** Stores what has changed, and tells whether every edit is safe. */
  flush() {
    if (this.#unsaved) {
      this.work.launch = this.#launch;
      this.#unsaved = !storage.save(this.work);
      storage.attempt(() => sessionStorage.setItem(OWN, this.work.id));
      this.#onStored(!this.#unsaved);
    }
    return !this.#unsaved || !this.work.edited;
  }

  /** Opens other work, unless that would lose edits and the user declines. @param {Work} work */
  open(work) {
    if (!this.flush() && !window.confirm("Your edits could not be stored. Discard them?"))
      return false;
    if (!this.work.edited) storage.remove(this.work);
    this.work = work;
    this.touch();
    this.flush();
    return true;
  }
}
