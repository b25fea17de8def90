// The graph layout's promises, on seeded random graphs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { layOut, ranksByDistance, ranksByLongestPath } from "../page/widgets/layered.js";

test("nothing overlaps, and an edge has a waypoint in each column that it crosses", () => {
  let seed = 1;
  /** @param {number} bound */
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  for (let round = 0; round < 100; round++) {
    const count = 1 + below(14);
    const sizes = Array.from({ length: count }, () => ({
      width: 20 + below(200),
      height: 20 + below(100),
    }));
    const links = Array.from({ length: below(30) }, () => ({
      from: below(count),
      to: below(count),
      labelWidth: 8 + below(60),
    })).filter(({ from, to }) => from !== to);
    const ranks =
      round % 2
        ? ranksByLongestPath(count, links, [0])
        : ranksByDistance(count, links, new Map([[0, 0]]));
    const { nodes, routes } = layOut(sizes, links, ranks);
    const slots = [...new Set([...nodes, ...routes.flatMap((route) => route.slots)])];
    slots.forEach((a, index) => {
      for (const b of slots.slice(0, index)) {
        const apart =
          Math.abs(a.x - b.x) > (a.width + b.width) / 2 ||
          Math.abs(a.y - b.y) > (a.height + b.height) / 2;
        assert.ok(apart, `round ${round}`);
      }
    });
    for (const { slots } of routes) {
      slots
        .slice(1)
        .forEach((slot, index) => assert.equal(Math.abs(slot.column - slots[index].column), 1));
    }
  }
});

test("two edges that need not cross do not", () => {
  const sizes = Array.from({ length: 4 }, () => ({ width: 30, height: 30 }));
  const links = [
    { from: 0, to: 3, labelWidth: 8 },
    { from: 1, to: 2, labelWidth: 8 },
  ];
  const { nodes } = layOut(sizes, links, [0, 0, 1, 1]);
  assert.equal(nodes[0].y < nodes[1].y, nodes[3].y < nodes[2].y);
});
