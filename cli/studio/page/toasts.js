// Short messages in a corner of the page.

import { button, byId, html } from "./dom.js";

/**
 * @param {string} message
 * @param {{ undo?: () => void, lasting?: boolean }} options
 */
export function toast(message, { undo, lasting = false } = {}) {
  const element = html(
    "div",
    { class: lasting ? "toast lasting" : "toast" },
    html("span", {}, message),
  );
  if (undo) {
    element.append(
      button("Undo", () => {
        element.remove();
        undo();
      }),
    );
  }
  for (const old of byId("toasts").querySelectorAll(".toast:not(.lasting)")) old.remove();
  byId("toasts").append(element);
  if (!lasting) window.setTimeout(() => element.remove(), 8000);
  return element;
}
