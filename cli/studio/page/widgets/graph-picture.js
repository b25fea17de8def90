// An automaton or a graph of item sets, as a picture.

import { characterWidth, svg } from "../dom.js";
import { layOut, ranksByDistance, ranksByLongestPath } from "./layered.js";
import { Viewport } from "./viewport.js";

/** @import { Graph, GraphEdge, GraphNode } from "../protocol.js" */
/** @import { Link, Slot } from "./layered.js" */
/** @import { Point } from "./viewport.js" */

/** @typedef {"distance" | "longest"} Ranking */

const LINE = 17;
const PILL = 32;
const ARROW = 7;
/** The height of a loop with its label. */
const LOOP = 36;
/** The room at the left for the arrow into the start. */
const ENTRY = 22;
const STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
];

/** @param {string} text */
const widthOf = (text) =>
  [...text].reduce((sum, letter) => sum + (letter >= "\u2e80" ? 2 : 1), 0) * characterWidth();

/** @param {GraphNode} node */
function title({ id, accepts, hidden, lines }) {
  if (lines) return hidden > 0 ? `State ${id} · ${hidden} more out` : `State ${id}`;
  return `${id}${accepts ? `: ${accepts}` : ""}${hidden > 0 ? " …" : ""}`;
}

/** @param {GraphNode} node */
function sizeOf(node) {
  const width = Math.max(
    widthOf(title(node)),
    ...(node.lines ?? []).map(([text]) => widthOf(text)),
  );
  if (node.lines) return { width: width + 20, height: (node.lines.length + 1) * LINE + 14 };
  return { width: Math.max(PILL, width + (node.accepts ? 24 : 16)), height: PILL };
}

/** @param {GraphNode} node @param {Slot} slot @param {boolean} focused */
function drawNode(node, { x, y, width, height }, focused) {
  const [left, top] = [x - width / 2, y - height / 2];
  const classes = [
    "state",
    focused && "focused",
    node.conflicted && "conflicted",
    node.accepts && "accepting",
  ];
  /** @param {number} inset */
  const outline = (inset) =>
    svg("rect", {
      x: left + inset,
      y: top + inset,
      width: width - 2 * inset,
      height: height - 2 * inset,
      rx: node.lines ? 7 : PILL / 2 - inset,
    });
  const lines = (node.lines ?? []).map(([text, kernel], index) =>
    svg(
      "text",
      { x: left + 10, y: top + (index + 2) * LINE + 3, class: kernel ? "line" : "line closure" },
      text,
    ),
  );
  return svg(
    "g",
    { class: classes.filter(Boolean).join(" "), "data-state": node.id },
    outline(0),
    Boolean(node.accepts) && outline(3),
    svg(
      "text",
      node.lines ? { x: left + 10, y: top + LINE + 1, class: "line title" } : { x, y: y + 4.5 },
      title(node),
    ),
    ...lines,
  );
}

/** A head whose tip is at `point`, facing right for 1 and left for -1. @param {Point} point @param {number} facing */
const arrowhead = ({ x, y }, facing) =>
  svg("path", { class: "head", d: `M${x} ${y}l${-facing * ARROW} -3.5v7z` });

/**
 * Spreads the ends of edges along the sides of their nodes, in the order of where they lead.
 * @param {Slot[][]} paths
 * @param {boolean} round
 * @returns {Point[][]} The first and the last point of each path.
 */
function ports(paths, round) {
  const ends = paths.map((slots) => [
    { node: slots[0], toward: slots[1] },
    { node: slots[slots.length - 1], toward: slots[slots.length - 2] },
  ]);
  const all = ends.flat();
  return ends.map((pair) =>
    pair.map((end) => {
      const { node, toward } = end;
      const peers = all.filter(
        (other) => other.node === node && other.toward.column === toward.column,
      );
      peers.sort((a, b) => a.toward.y - b.toward.y);
      const spacing = Math.min(12, (node.height - 10) / peers.length);
      const down = (peers.indexOf(end) - (peers.length - 1) / 2) * spacing;
      const inset = round ? PILL / 2 - Math.sqrt((PILL / 2) ** 2 - down ** 2) : 0;
      return {
        x: node.x + Math.sign(toward.column - node.column) * (node.width / 2 - inset),
        y: node.y + down,
      };
    }),
  );
}

/**
 * An edge runs level within a column and bends only between two, so it meets no node.
 * @param {Slot[]} slots
 * @param {Point[]} ends
 * @param {number[]} widths
 */
function curve(slots, [start, end], widths) {
  const [first, last] = [slots[0], slots[slots.length - 1]];
  const way = Math.sign(slots[1].column - first.column);
  /** @param {Slot} slot @param {number} side */
  const edge = (slot, side) => slot.x + (side * widths[slot.column]) / 2;
  let [x, y] = [edge(first, way), start.y];
  let path = `M${start.x} ${y}H${x}`;
  if (first.column === last.column) {
    // It comes round the far side of its label, and goes back through it.
    const label = slots[1];
    const [near, far] = [edge(label, -1), label.x + label.width / 2];
    const middle = (x + near) / 2;
    const swing = far + 16 + Math.abs(label.y - y) / 10;
    return `${path}C${swing} ${y} ${swing} ${label.y} ${far} ${label.y}H${near}C${middle} ${label.y} ${middle} ${end.y} ${x + ARROW} ${end.y}H${end.x + ARROW}`;
  }
  for (const slot of slots.slice(1)) {
    const [toX, toY] =
      slot === last ? [edge(slot, -way) - way * ARROW, end.y] : [edge(slot, -way), slot.y];
    const middle = (x + toX) / 2;
    path += `C${middle} ${y} ${middle} ${toY} ${toX} ${toY}`;
    [x, y] = [slot === last ? end.x - way * ARROW : edge(slot, way), toY];
    path += `H${x}`;
  }
  return path;
}

/** @param {string} text @param {Point} centre @param {string} focused */
function drawLabel(text, { x, y }, focused) {
  const width = widthOf(text) + 4;
  const paper = svg("rect", { x: x - width / 2, y: y - 7, width, height: 14 });
  return svg("g", { class: `label ${focused}` }, paper, svg("text", { x, y: y + 4 }, text));
}

/** @param {GraphEdge} edge @param {string} focused @param {string} d @param {SVGElement} head */
const drawEdge = ({ dashed }, focused, d, head) =>
  svg("g", { class: `edge ${focused}${dashed ? " dashed" : ""}` }, svg("path", { d }), head);

/** An edge from a node to itself stands on top of it. @param {GraphEdge} edge @param {Slot} slot @param {string} focused */
function drawLoop(edge, { x, y, height }, focused) {
  const top = y - height / 2;
  const head = svg("path", { class: "head", d: `M${x + 6} ${top + 1}l-2 -7.5 7 1.5z` });
  const loop = drawEdge(edge, focused, `M${x - 6} ${top + 1}c-13 -27 21 -27 13.5 -6`, head);
  return [loop, drawLabel(edge.label, { x, y: top - LOOP + 7 }, focused)];
}

/**
 * A whole graph begins at its starts, and a neighbourhood at the predecessors of its focus.
 * @param {Graph} graph
 * @param {Link[]} links
 * @param {Ranking} ranking
 */
function ranksOf({ nodes, count, focus, sources }, links, ranking) {
  const whole = nodes.length === count;
  const isRoot = (/** @type {GraphNode} */ { id, start }) =>
    whole ? start : id !== focus && sources.includes(id);
  const seeds = new Map(nodes.flatMap((node, index) => (isRoot(node) ? [[index, 0]] : [])));
  if (!whole)
    seeds.set(
      nodes.findIndex((node) => node.id === focus),
      Math.min(1, seeds.size),
    );
  if (ranking === "longest") return ranksByLongestPath(nodes.length, links, [...seeds.keys()]);
  return ranksByDistance(nodes.length, links, seeds);
}

/** @param {Graph} graph @param {Ranking} ranking */
function drawGraph(graph, ranking) {
  const { nodes, focus } = graph;
  /** @param {number} id */
  const indexOf = (id) => nodes.findIndex((node) => node.id === id);
  /** @param {GraphEdge} edge */
  const focused = ({ from, to }) => (from === focus || to === focus ? "focused" : "");
  const edges = graph.edges.filter(({ from, to }) => from !== to);
  const loops = nodes.map(({ id }) => graph.edges.find(({ from, to }) => from === id && to === id));
  const links = edges.map(({ from, to, label }) => ({
    from: indexOf(from),
    to: indexOf(to),
    labelWidth: widthOf(label) + 6,
  }));
  const sizes = nodes.map(sizeOf);
  const rooms = sizes.map(({ width, height }, index) => {
    const loop = loops[index];
    return { width: Math.max(width, widthOf(loop?.label ?? "")), height, above: loop ? LOOP : 0 };
  });
  const layout = layOut(rooms, links, ranksOf(graph, links, ranking));
  const round = !nodes[0].lines;
  layout.nodes.forEach(
    (slot, index) => (slot.width = round ? sizes[index].width : layout.widths[slot.column]),
  );

  const ends = ports(
    layout.routes.map(({ slots }) => slots),
    round,
  );
  const arrows = layout.routes.map(({ slots, label }, index) => {
    const head = arrowhead(
      ends[index][1],
      Math.sign(slots[slots.length - 1].column - label.column),
    );
    return drawEdge(
      edges[index],
      focused(edges[index]),
      curve(slots, ends[index], layout.widths),
      head,
    );
  });
  const labels = edges.map((edge, index) =>
    drawLabel(edge.label, layout.routes[index].label, focused(edge)),
  );
  const states = layout.nodes.flatMap((slot, index) => {
    const [node, loop] = [nodes[index], loops[index]];
    const tip = { x: slot.x - slot.width / 2, y: slot.y };
    const shaft = svg("path", { d: `M${tip.x - ENTRY} ${tip.y}h${ENTRY - ARROW}` });
    return [
      ...(node.start ? [svg("g", { class: "edge" }, shaft, arrowhead(tip, 1))] : []),
      drawNode(node, slot, node.id === focus),
      ...(loop ? drawLoop(loop, slot, focused(loop)) : []),
    ];
  });
  const bounds = { ...layout.bounds, left: -ENTRY, right: layout.bounds.right + ENTRY };
  return {
    shapes: [...arrows, ...labels, ...states],
    bounds,
    anchor: layout.nodes[indexOf(focus)],
  };
}

export class GraphPicture {
  #drawn = "";
  #bounds = { left: 0, top: 0, right: 0, bottom: 0 };

  /** @param {string} label @param {(state: number) => void} onPick */
  constructor(label, onPick) {
    this.viewport = new Viewport(label, 0.62);
    this.element = this.viewport.element;
    this.viewport.onPick = (target) => {
      const state = target.closest("[data-state]")?.getAttribute("data-state");
      if (state) onPick(Number(state));
    };
  }

  /** @param {Graph} graph @param {Ranking} ranking */
  show(graph, ranking) {
    const { shapes, bounds, anchor } = drawGraph(graph, ranking);
    const drawn = graph.nodes.map((node) => node.id).join();
    this.viewport.content.replaceChildren(...shapes);
    this.viewport.present(bounds, anchor, drawn !== this.#drawn);
    this.viewport.follow(anchor);
    [this.#drawn, this.#bounds] = [drawn, bounds];
  }

  /** The picture as a file that stands alone, in the colours of the theme. */
  toSvg() {
    const { content, element } = this.viewport;
    const copy = /** @type {SVGGElement} */ (content.cloneNode(true));
    copy.removeAttribute("transform");
    const copies = copy.querySelectorAll("rect, path, text");
    content.querySelectorAll("rect, path, text").forEach((shape, index) => {
      const style = getComputedStyle(shape);
      for (const name of STYLES) copies[index].setAttribute(name, style.getPropertyValue(name));
    });
    const { left, top, right, bottom } = this.#bounds;
    const box = { x: left - 12, y: top - 12, width: right - left + 24, height: bottom - top + 24 };
    const paper = svg("rect", { ...box, fill: getComputedStyle(element).backgroundColor });
    const root = svg(
      "svg",
      { width: box.width, height: box.height, viewBox: Object.values(box).join(" ") },
      paper,
      copy,
    );
    return new XMLSerializer().serializeToString(root);
  }
}
