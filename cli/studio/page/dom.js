// Making elements. A string child is always a text node.

/** @typedef {Record<string, string | number | boolean | null | undefined>} Attributes */
/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @param {Element} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== undefined) element.setAttribute(name, String(value));
  }
  for (const child of children) if (child) element.append(child);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function html(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  furnish(element, attributes, children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  furnish(element, attributes, children);
  return element;
}

/**
 * Replaces the children of `element`. If that removes the focus, it goes to the control with the
 * same label, or else to `element`, so that the keyboard keeps its place.
 * @param {HTMLElement} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  const focused = document.activeElement;
  const hadFocus = element.contains(focused);
  element.replaceChildren();
  furnish(element, {}, children);
  if (!hadFocus || element.contains(document.activeElement)) return;
  const buttons = [...element.querySelectorAll("button")];
  const twin = buttons.find((other) => other.textContent === focused?.textContent);
  if (!twin && !element.hasAttribute("tabindex")) element.tabIndex = -1;
  (twin ?? element).focus({ preventScroll: true });
}

/**
 * @param {Child | Child[]} label
 * @param {() => void} action
 * @param {Attributes} attributes
 */
export function button(label, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, ...[label].flat());
  element.addEventListener("click", () => action());
  return element;
}

/**
 * A button that shows a path on a grid of 16 by 16.
 * @param {string} label
 * @param {string} path
 * @param {() => void} action
 */
export function iconButton(label, path, action) {
  const icon = svg("svg", { viewBox: "0 0 16 16", "aria-hidden": true }, svg("path", { d: path }));
  return button(icon, action, { class: "icon", title: label, "aria-label": label });
}

/** A message, with what it has between backticks as code. @param {string} message */
export function prose(message) {
  const parts = message.split(/`([^`]+)`/);
  return html(
    "span",
    {},
    ...parts.map((part, index) => (index % 2 ? html("code", { class: "quoted" }, part) : part)),
  );
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {HTMLElement} element @param {Partial<Record<"left" | "top" | "width" | "height", number>>} box */
export function place(element, box) {
  for (const [name, pixels] of Object.entries(box)) element.style.setProperty(name, `${pixels}px`);
  return element;
}

let advance = 0;

/** The width of a character in the monospaced font, in pixels. */
export function characterWidth() {
  if (!advance) {
    const probe = document.body.appendChild(html("span", { class: "probe" }, "0".repeat(100)));
    advance = probe.getBoundingClientRect().width / 100;
    probe.remove();
  }
  return advance;
}
