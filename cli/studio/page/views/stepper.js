// A parse, one move at a time.

import { button, fill, html, iconButton } from "../dom.js";
import { clamp } from "../util.js";
import { downloads } from "../widgets/controls.js";
import { Grid, sheetSource } from "../widgets/grid.js";
import { TreePicture } from "../widgets/tree-picture.js";

/** @import { Ask, Step } from "../protocol.js" */
/** @import { Studio, View } from "./view.js" */

const PLAY_INTERVAL = 450;
const ICONS = {
  first: "M4 3v10M12 3 7 8l5 5",
  back: "M10 3 5 8l5 5",
  play: "M5 3v10l8-5z",
  pause: "M5.5 3v10M10.5 3v10",
  forward: "m6 3 5 5-5 5",
  last: "M12 3v10M4 3l5 5-5 5",
};

/** The stack from the bottom up, with each state under the symbol that led to it. @param {Step} step */
function stackEntries({ symbols, states, depth, popped }) {
  /** @param {string} classes @param {string} name @param {number | undefined} state */
  const entry = (classes, name, state) =>
    html(
      "li",
      { class: classes },
      html("span", {}, name),
      state !== undefined && html("small", {}, String(state)),
    );
  const entries = symbols.map(({ name, tone }, index) =>
    entry(index < popped ? `${tone} popped` : tone, name, states[index]),
  );
  const bottom =
    depth > symbols.length
      ? entry("faint", `${depth - symbols.length} more`, undefined)
      : entry("faint", "$", states[depth]);
  return [bottom, ...entries.reverse()];
}

/** @param {Studio} studio @returns {View} */
export function stepperView(studio) {
  /** @type {Ask | null} */
  let ask = null;
  let [wanted, count, total, player] = [0, 1, 1, 0];
  let fetching = false;

  const slider = html("input", { type: "range", min: 0, value: 0, "aria-label": "Step" });
  const counter = html("span", { class: "caption counter" });
  const followed = html("span", { class: "followed" });
  const action = html("p", { class: "action", role: "status" });
  const stack = html("ol", { class: "stack", "aria-label": "Stack" });
  const ahead = html("ol", { class: "ahead", "aria-label": "Remaining input" });
  const picture = new TreePicture("The tree so far", 0.62);
  const table = new Grid("Parse table", "matrix");
  const trace = new Grid("Trace", "list");

  /** @param {number} index @param {Step} step */
  function draw(index, step) {
    counter.textContent = `Step ${index + 1} of ${count}${total > count ? ` (${total} in all)` : ""}`;
    slider.value = String(wanted);
    const explain = () => studio.open("conflicts", { cell: step.cells[0] });
    fill(
      action,
      html("span", { class: step.tone, title: step.action }, step.action),
      step.atConflict && button("Explain the conflict", explain),
    );
    fill(stack, ...stackEntries(step));
    stack.scrollLeft = stack.scrollWidth;
    fill(ahead, ...step.ahead.map((name) => html("li", { class: "terminal" }, name)));
    table.mark(step.cells);
    if (index === wanted) trace.select([index, 1]);
    picture.grow(index);
    studio.point("input", step.span);
  }

  /** Steps that are asked for while one is on its way are skipped, all but the last. @param {number} index */
  async function go(index) {
    wanted = clamp(index, 0, count - 1);
    if (fetching) return;
    fetching = true;
    for (let shown = -1; ask && shown !== wanted;) {
      shown = wanted;
      const step = await ask("step", { index: shown }).catch(() => null);
      if (!step) break;
      draw(shown, step);
    }
    fetching = false;
  }

  /** @param {boolean} playing */
  function setPlaying(playing) {
    window.clearInterval(player);
    if (playing && wanted === count - 1) go(0);
    const tick = () => (wanted < count - 1 ? go(wanted + 1) : setPlaying(false));
    player = playing ? window.setInterval(tick, PLAY_INTERVAL) : 0;
    play.title = play.ariaLabel = playing ? "Pause" : "Play";
    play.querySelector("path")?.setAttribute("d", playing ? ICONS.pause : ICONS.play);
  }

  /** @param {number} index */
  function jump(index) {
    setPlaying(false);
    go(index);
  }

  const play = iconButton("Play", ICONS.play, () => setPlaying(!player));
  const transport = html(
    "div",
    { class: "transport" },
    iconButton("First step", ICONS.first, () => jump(0)),
    iconButton("Step back", ICONS.back, () => jump(wanted - 1)),
    play,
    iconButton("Step forward", ICONS.forward, () => jump(wanted + 1)),
    iconButton("Last step", ICONS.last, () => jump(count - 1)),
    slider,
  );
  slider.addEventListener("input", () => jump(slider.valueAsNumber));
  transport.addEventListener("keydown", (event) => {
    const index = { ArrowLeft: wanted - 1, ArrowRight: wanted + 1, Home: 0, End: count - 1 }[
      event.key
    ];
    if (index !== undefined) jump(index);
    else if (event.key === " " && event.target === slider) setPlaying(!player);
    else return;
    event.preventDefault();
  });
  trace.onSelect = ([row]) => row !== wanted && jump(row);
  picture.onPick = (node) => typeof node?.step === "number" && jump(node.step);

  /** @param {string} title @param {HTMLElement} content */
  const line = (title, content) => [html("h3", {}, title), content];
  const machine = html(
    "div",
    { class: "machine" },
    ...line("Stack", stack),
    ...line("Input", ahead),
    ...line("Move", action),
  );
  return {
    tools: [
      transport,
      counter,
      followed,
      downloads({ CSV: () => studio.download({ csv: "trace" }, "trace.csv") }),
    ],
    body: html(
      "div",
      { class: "rows" },
      machine,
      html(
        "div",
        { class: "columns" },
        picture.element,
        html("div", { class: "rows side" }, table.element, trace.element),
      ),
    ),
    hide() {
      setPlaying(false);
    },
    async show(results) {
      setPlaying(false);
      ask = null;
      const overview = await results.ask("steps", {});
      await table.load(await sheetSource(results.ask, "table"));
      await trace.load(await sheetSource(results.ask, "trace"), false);
      ({ count, total } = overview);
      const { reading } = results.texts;
      fill(
        followed,
        reading !== null &&
          button(`Reading ${reading + 1} ×`, () => studio.follow(null), {
            class: "badge",
            title: "Go back to the parser's own choice",
          }),
      );
      const index = (wanted = Math.min(wanted, count - 1));
      const step = await results.ask("step", { index });
      slider.max = String(count - 1);
      picture.show(overview.nodes);
      draw(index, step);
      ask = results.ask;
      if (index !== wanted) go(wanted);
    },
  };
}
