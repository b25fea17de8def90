// A handle that shares out the room of two neighbours in a flex box.

import { html } from "../dom.js";
import { setSetting, setting } from "../storage.js";
import { clamp } from "../util.js";

const SMALLEST = 0.06;
const KEY_STEP = 0.04;

/** @param {string} name @param {HTMLElement} before @param {HTMLElement} after */
export function addSplitter(name, before, after) {
  const sideways = name === "width";
  const handle = html("div", {
    class: "splitter",
    role: "separator",
    tabindex: 0,
    "aria-label": `Resize: ${name}`,
    "aria-orientation": sideways ? "vertical" : "horizontal",
  });
  before.after(handle);
  const growths = () =>
    [before, after].map((element) => Number(getComputedStyle(element).flexGrow));
  const share = () => growths()[0] / (growths()[0] + growths()[1]);
  /** @param {number} wanted */
  const resize = (wanted) => {
    const part = clamp(wanted, SMALLEST, 1 - SMALLEST);
    const total = growths()[0] + growths()[1];
    before.style.flexGrow = String(total * part);
    after.style.flexGrow = String(total * (1 - part));
    handle.ariaValueNow = String(Math.round(100 * part));
  };
  const remember = () => setSetting(`split.${name}`, String(share()));
  resize(Number(setting(`split.${name}`)) || share());

  handle.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", (event) => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const [{ left, top }, { right, bottom }] = [before, after].map((one) =>
      one.getBoundingClientRect(),
    );
    resize(
      sideways ? (event.clientX - left) / (right - left) : (event.clientY - top) / (bottom - top),
    );
  });
  handle.addEventListener("pointerup", remember);
  handle.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    resize(share() + direction * KEY_STEP);
    remember();
  });
}
