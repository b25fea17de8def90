// Controls that several views have.

import { button, html } from "../dom.js";

let groups = 0;

/**
 * A row of radio buttons, the first of them chosen.
 * @template {string} Value
 * @param {string} label
 * @param {Record<Value, string>} titles
 * @param {(value: Value) => void} onChoice
 */
export function choice(label, titles, onChoice) {
  const name = `choice-${groups++}`;
  const element = html("div", { class: "choice", role: "radiogroup", "aria-label": label });
  const values = /** @type {Value[]} */ (Object.keys(titles));
  const inputs = values.map((value) => {
    const input = html("input", { type: "radio", name, value });
    input.addEventListener("change", () => onChoice(value));
    element.append(html("label", {}, input, html("span", {}, titles[value])));
    return input;
  });
  /** @param {Value} value */
  const set = (value) => {
    inputs[values.indexOf(value)].checked = true;
  };
  set(values[0]);
  return { element, set };
}

/** A button for each format, at the end of a toolbar. @param {Record<string, () => void>} formats */
export function downloads(formats) {
  const buttons = Object.entries(formats).map(([format, action]) =>
    button(format, action, { class: "quiet", "aria-label": `Download ${format}` }),
  );
  return html(
    "div",
    { class: "downloads" },
    html("span", { class: "caption" }, "Download"),
    ...buttons,
  );
}
