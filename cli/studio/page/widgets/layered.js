// Placing a graph in columns from left to right: Sugiyama, Tagawa and Toda, "Methods for Visual
// Understanding of Hierarchical System Structures" (1981).
//
// Nodes take the even columns and labels the odd ones, so a label never covers anything. An edge
// has a waypoint in each column that it crosses. One within a column turns round at its label.

/** @typedef {{ width: number, height: number, above?: number }} Size `above` is room to keep free over it. */
/** @typedef {{ from: number, to: number }} Link Its ends are the indices of two different nodes. */
/** @typedef {Size & { x: number, y: number, column: number, links: Slot[], owner?: Slot }} Slot `x` and `y` are its centre. A label keeps close to its `owner`. */

/** The gap between two columns grows with the climb of the steepest edge across it. */
const COLUMN_GAP = { least: 24, most: 84, perClimb: 0.3 };
const NODE_GAP = 16;
const WAYPOINT_GAP = 6;
const LABEL_HEIGHT = 14;
const SWEEPS = 16;

/**
 * Each node's distance from the nearest seed, which keeps a dense graph short.
 * @param {number} count
 * @param {Link[]} links
 * @param {Map<number, number>} seeds Nodes whose rank is given.
 */
export function ranksByDistance(count, links, seeds) {
  const ranks = new Map(seeds);
  // A map's iterator also visits what is added on the way, which makes it the queue.
  for (const [node, rank] of ranks) {
    for (const { from, to } of links) if (from === node && !ranks.has(to)) ranks.set(to, rank + 1);
  }
  return Array.from({ length: count }, (_, node) => ranks.get(node) ?? 0);
}

/**
 * Each node's longest distance from a root, back edges aside, so that the branches of an NFA run
 * side by side.
 * @param {number} count
 * @param {Link[]} links
 * @param {number[]} roots
 */
export function ranksByLongestPath(count, links, roots) {
  const seen = new Set();
  /** Reverse postorder, in which only back edges go backwards. @type {number[]} */
  const order = [];
  /** @param {number} node */
  const visit = (node) => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const { from, to } of links) if (from === node) visit(to);
    order.unshift(node);
  };
  const ranks = Array.from({ length: count }, () => 0);
  [...roots, ...ranks.keys()].forEach(visit);
  order.forEach((node, position) => {
    for (const { from, to } of links) {
      if (from === node && order.indexOf(to) > position)
        ranks[to] = Math.max(ranks[to], ranks[node] + 1);
    }
  });
  return ranks;
}

/**
 * @param {Size[]} sizes
 * @param {(Link & { labelWidth: number })[]} links
 * @param {number[]} ranks
 */
export function layOut(sizes, links, ranks) {
  /** @type {Slot[][]} */
  const columns = Array.from({ length: 2 * Math.max(0, ...ranks) + 2 }, () => []);
  /** @param {number} column @param {Size} size */
  const add = (column, size) => {
    /** @type {Slot} */
    const slot = { ...size, x: 0, y: columns[column].length, column, links: [] };
    columns[column].push(slot);
    return slot;
  };
  const nodes = sizes.map((size, index) => add(2 * ranks[index], size));
  const routes = links.map(({ from, to, labelWidth }) => {
    const [start, end] = [nodes[from], nodes[to]];
    const direction = Math.sign(end.column - start.column) || 1;
    // The label is next to the target, where the edges that fan out of a state have spread.
    const labelColumn = start.column === end.column ? start.column + 1 : end.column - direction;
    const slots = [start];
    for (let column = start.column + direction; column !== labelColumn; column += direction) {
      slots.push(add(column, { width: 0, height: 0 }));
    }
    const label = add(labelColumn, { width: labelWidth, height: LABEL_HEIGHT });
    label.owner = end;
    slots.push(label, end);
    slots.slice(1).forEach((slot, index) => {
      slot.links.push(slots[index]);
      slots[index].links.push(slot);
    });
    return { slots, label };
  });
  reduceCrossings(columns);
  straighten(columns, new Set(nodes));
  const widths = columns.map((slots) => Math.max(0, ...slots.map((slot) => slot.width)));
  let right = 0;
  columns.forEach((slots, column) => {
    if (slots.length === 0) return;
    const climbs = slots.flatMap(({ y, links }) =>
      links.filter((from) => from.column < column).map((from) => Math.abs(from.y - y)),
    );
    const { least, most, perClimb } = COLUMN_GAP;
    if (column > 0) right += Math.min(most, least + perClimb * Math.max(0, ...climbs));
    for (const slot of slots) slot.x = right + widths[column] / 2;
    right += widths[column];
  });
  const all = columns.flat();
  const top = Math.min(...all.map(({ y, height, above = 0 }) => y - height / 2 - above));
  const bottom = Math.max(...all.map(({ y, height }) => y + height / 2));
  return { nodes, routes, widths, bounds: { left: 0, top, right, bottom } };
}

/** @param {Slot[]} slots @param {number} otherwise */
const meanY = (slots, otherwise) =>
  slots.length > 0 ? slots.reduce((sum, { y }) => sum + y, 0) / slots.length : otherwise;

/** The barycentre heuristic. Until `straighten`, `y` is a slot's place in its column. @param {Slot[][]} columns */
function reduceCrossings(columns) {
  /** @param {Slot[]} slots */
  const number = (slots) => slots.forEach((slot, index) => (slot.y = index));
  let best = { crossings: Infinity, orders: columns };
  for (let sweep = 0; sweep < SWEEPS && best.crossings > 0; sweep++) {
    const side = sweep % 2 === 0 ? -1 : 1;
    for (const slots of side < 0 ? columns : columns.toReversed()) {
      /** @param {Slot} slot */
      const centre = (slot) =>
        meanY(
          slot.links.filter((other) => other.column === slot.column + side),
          NaN,
        );
      // A slot with no neighbour on that side keeps its place.
      const movable = slots.filter((slot) => !Number.isNaN(centre(slot)));
      const sorted = movable.toSorted((a, b) => centre(a) - centre(b));
      movable.map((slot) => slot.y).forEach((place, index) => (slots[place] = sorted[index]));
      number(slots);
    }
    const crossings = columns.reduce((sum, slots) => sum + crossingsAfter(slots), 0);
    if (crossings < best.crossings)
      best = { crossings, orders: columns.map((slots) => [...slots]) };
  }
  best.orders.forEach((slots, column) => number((columns[column] = slots)));
}

/** @param {Slot[]} slots */
function crossingsAfter(slots) {
  const pairs = slots.flatMap((slot) =>
    slot.links.filter((to) => to.column > slot.column).map((to) => [slot.y, to.y]),
  );
  let crossings = 0;
  for (const [a, b] of pairs) for (const [c, d] of pairs) if (a < c && b > d) crossings++;
  return crossings;
}

/**
 * Moves each slot as near to the mean of its neighbours as the order and the gaps allow. That is an
 * isotonic regression, solved by pooling adjacent violators.
 * @param {Slot[][]} columns
 * @param {Set<Slot>} nodes
 */
function straighten(columns, nodes) {
  /** A label follows its owner, so it is the label's other end that pulls. @param {Slot} slot */
  const pulls = (slot) =>
    slot.links.map((next) =>
      next.owner ? (next.links.find((end) => end !== slot) ?? slot) : next,
    );
  for (let sweep = 0; sweep < 4 * SWEEPS; sweep++) {
    for (const slots of sweep % 2 === 0 ? columns : columns.toReversed()) {
      /** @type {{ sum: number, members: { slot: Slot, offset: number }[] }[]} */
      const pools = [];
      let offset = 0;
      slots.forEach((slot, index) => {
        const above = slots[index - 1];
        if (above)
          offset +=
            (above.height + slot.height) / 2 +
            (slot.above ?? 0) +
            (nodes.has(above) || nodes.has(slot) ? NODE_GAP : WAYPOINT_GAP);
        const pool = {
          sum: (slot.owner?.y ?? meanY(pulls(slot), slot.y)) - offset,
          members: [{ slot, offset }],
        };
        for (
          let last;
          (last = pools.at(-1)) && last.sum / last.members.length > pool.sum / pool.members.length;
          pools.pop()
        ) {
          pool.sum += last.sum;
          pool.members.push(...last.members);
        }
        pools.push(pool);
      });
      for (const { sum, members } of pools) {
        for (const member of members) member.slot.y = sum / members.length + member.offset;
      }
    }
  }
}
