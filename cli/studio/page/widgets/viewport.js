// An SVG picture with pan and zoom, by pointer, wheel and keys.

import { html, iconButton, svg } from "../dom.js";
import { clamp } from "../util.js";

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */
/** @typedef {{ x: number, y: number }} Point */

const MARGIN = 20;
const LARGEST_SCALE = 3;
const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
/** How far a pointer may slip in a click, in pixels. */
const SLIP = 4;

export class Viewport {
  content = svg("g");
  scale = 1;
  #x = 0;
  #y = 0;
  /** @type {Box} */
  #bounds = { left: 0, top: 0, right: 0, bottom: 0 };
  /** @type {Point} */
  #anchor = { x: 0, y: 0 };
  /** Whether the user has chosen the view, which then stays as the picture changes. */
  #steered = false;
  #surface;
  #legible;
  onMove = () => {};
  /** @type {(target: Element) => void} */
  onPick = () => {};

  /** @param {string} label @param {number} legible The smallest scale that is chosen unasked. */
  constructor(label, legible) {
    this.#legible = legible;
    this.#surface = svg("svg", { tabindex: 0, role: "img", "aria-label": label }, this.content);
    const buttons = html(
      "div",
      { class: "zoom" },
      iconButton("Zoom out", "M3 8h10", () => this.#zoom(1 / ZOOM_STEP)),
      iconButton("Zoom in", "M3 8h10M8 3v10", () => this.#zoom(ZOOM_STEP)),
      iconButton("Fit", "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10", () =>
        this.#fit(),
      ),
    );
    this.element = html("div", { class: "viewport" }, this.#surface, buttons);
    this.#listen();
    new ResizeObserver(() => (this.#steered ? this.#apply() : this.#frame(this.#legible))).observe(
      this.element,
    );
  }

  /** The part of the picture that is in view. @returns {Box} */
  get visible() {
    const [left, top] = [-this.#x / this.scale, -this.#y / this.scale];
    const { clientWidth, clientHeight } = this.element;
    return {
      left,
      top,
      right: left + clientWidth / this.scale,
      bottom: top + clientHeight / this.scale,
    };
  }

  /**
   * Shows a new picture: all of it if that is legible, and else the part around `anchor`.
   * @param {Box} bounds
   * @param {Point} anchor
   * @param {boolean} afresh Whether to give up a view that the user chose.
   */
  present(bounds, anchor, afresh = false) {
    [this.#bounds, this.#anchor] = [bounds, anchor];
    const { left, top, right, bottom } = this.visible;
    const lost =
      bounds.right < left || bounds.left > right || bounds.bottom < top || bounds.top > bottom;
    if (afresh || lost) this.#steered = false;
    if (this.#steered) this.#apply();
    else this.#frame(this.#legible);
  }

  /** Pans to `point`, if it is near the edge or beyond. @param {Point} point */
  follow(point) {
    this.#anchor = point;
    const { left, top, right, bottom } = this.visible;
    const [across, down] = [(right - left) / 8, (bottom - top) / 12];
    const inside =
      point.x > left + across &&
      point.x < right - across &&
      point.y > top + down &&
      point.y < bottom - down;
    if (inside) this.#apply();
    else this.#centre();
  }

  #fitting() {
    const { left, top, right, bottom } = this.#bounds;
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min(
      (clientWidth - 2 * MARGIN) / (right - left),
      (clientHeight - 2 * MARGIN) / (bottom - top),
    );
    return clamp(scale || 1, 1e-5, 1);
  }

  #fit() {
    this.#steered = true;
    this.#frame(0);
  }

  /** @param {number} smallest */
  #frame(smallest) {
    this.scale = Math.max(smallest, this.#fitting());
    this.#centre();
  }

  /** Centres the anchor, as far as that leaves no blank space. */
  #centre() {
    const { scale } = this;
    /** @param {number} room @param {number} low @param {number} high @param {number} anchor */
    const offset = (room, low, high, anchor) =>
      (high - low) * scale <= room - 2 * MARGIN + 1
        ? (room - (low + high) * scale) / 2
        : clamp(room / 2 - anchor * scale, room - MARGIN - high * scale, MARGIN - low * scale);
    const { left, top, right, bottom } = this.#bounds;
    this.#x = offset(this.element.clientWidth, left, right, this.#anchor.x);
    this.#y = offset(this.element.clientHeight, top, bottom, this.#anchor.y);
    this.#apply();
  }

  /** @param {number} factor */
  #zoom(factor, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2) {
    const scale = clamp(this.scale * factor, this.#fitting() / 2, LARGEST_SCALE);
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.#pan((this.#x - x) * growth, (this.#y - y) * growth);
  }

  /** @param {number} x @param {number} y */
  #pan(x, y) {
    this.#x += x;
    this.#y += y;
    this.#steered = true;
    this.#apply();
  }

  #apply() {
    this.content.setAttribute("transform", `translate(${this.#x} ${this.#y}) scale(${this.scale})`);
    this.onMove();
  }

  #listen() {
    const surface = this.#surface;
    /** @type {Point & { target: EventTarget | null, dragged: boolean } | null} */
    let grip = null;
    surface.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      grip = { x: event.clientX, y: event.clientY, target: event.target, dragged: false };
      surface.setPointerCapture(event.pointerId);
    });
    surface.addEventListener("pointermove", ({ clientX: x, clientY: y, isPrimary }) => {
      if (!grip || !isPrimary || (!grip.dragged && Math.hypot(x - grip.x, y - grip.y) < SLIP))
        return;
      this.#pan(x - grip.x, y - grip.y);
      grip = { ...grip, x, y, dragged: true };
    });
    surface.addEventListener("lostpointercapture", () => {
      if (grip?.target instanceof Element && !grip.dragged) this.onPick(grip.target);
      grip = null;
    });
    surface.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const { left, top } = surface.getBoundingClientRect();
        // A pinch comes as a wheel with Ctrl, in much smaller steps.
        const amount = clamp(event.deltaY * (event.ctrlKey ? 5 : 1), -120, 120);
        if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) this.#pan(-event.deltaX, 0);
        else this.#zoom(Math.exp(-amount / 500), event.clientX - left, event.clientY - top);
      },
      { passive: false },
    );
    surface.addEventListener("keydown", (event) => {
      const action = {
        ArrowLeft: () => this.#pan(PAN_STEP, 0),
        ArrowRight: () => this.#pan(-PAN_STEP, 0),
        ArrowUp: () => this.#pan(0, PAN_STEP),
        ArrowDown: () => this.#pan(0, -PAN_STEP),
        "+": () => this.#zoom(ZOOM_STEP),
        "=": () => this.#zoom(ZOOM_STEP),
        "-": () => this.#zoom(1 / ZOOM_STEP),
        0: () => this.#fit(),
      }[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    });
  }
}
