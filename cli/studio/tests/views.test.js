// Editing, and what each view shows.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";

const AMBIGUOUS = "E -> E + E | T\nT -> T * F | F\nF -> ( E ) | id\n";

scenario("every example opens on an input that it accepts, in every view", async (driver) => {
  assert.match(await driver.text("#totals"), /12 states.*No conflicts.*Input accepted/);
  const examples = await driver.page.locator("#examples button").allTextContents();
  for (const name of ["C-like", "Tiny"]) assert.ok(examples.includes(name));
  for (const example of examples) {
    await driver.click(example);
    assert.match(await driver.text("#totals"), /Input accepted/, example);
    const lacking = [
      !(await driver.editor("Lexer").inputValue()) && "Automata",
      example === "Predictive" && "Item sets",
    ];
    for (const [index, view] of (await driver.page.getByRole("tab").allTextContents()).entries()) {
      await driver.page.keyboard.press(`Alt+${index + 1}`);
      await driver.settle();
      assert.equal(await driver.text("[role=tab][aria-selected=true]"), view);
      assert.equal(
        await driver.panel.locator(".notice").isVisible(),
        lacking.includes(view),
        `${example}: ${view}`,
      );
    }
  }
});

scenario(
  "an edit makes a conflict, which leads from its cell to its two derivations",
  async (driver) => {
    await driver.view("Table");
    assert.deepEqual(await driver.texts(".grid .conflict"), []);
    await driver.write("Grammar", AMBIGUOUS);
    assert.match(await driver.text("#totals"), /1 conflict/);
    assert.equal(
      (await driver.page.locator("[data-role=grammar] .lines .warning").allTextContents()).join(""),
      "E + E",
    );
    assert.match((await driver.texts(".grid .conflict")).join(), /^s\d+\/r1$/);

    await driver.panel.locator(".grid .conflict").click({ force: true });
    await driver.click("Explain the conflict");
    assert.match((await driver.texts("option"))[0], /shift\/reduce conflict on \+: E is ambiguous/);
    assert.deepEqual(await driver.texts(".example p"), ["id + id • + id", "id + id • + id"]);
    assert.deepEqual(await driver.texts(".verb"), ["reduce", "shift"]);
    // Each tree, children before their parent.
    const [left, right] = ["First derivation", "Second derivation"].map((name) =>
      driver.panel.getByRole("img", { name }),
    );
    assert.equal((await left.locator("text").allTextContents()).join(" "), "E + E • E + E E");
    assert.equal((await right.locator("text").allTextContents()).join(" "), "E + E • + E E E");
    const [one, other] = [await left.boundingBox(), await right.boundingBox()];
    assert.ok(one && other && one.y === other.y && one.x + one.width <= other.x);

    await driver.click("Try it");
    assert.match(await driver.editor("Input").inputValue(), /^\w+ ?\+ ?\w+ ?\+ ?\w+\n$/);
    await driver.write("Grammar", `%left +\n${AMBIGUOUS}`);
    assert.match(await driver.text("#totals"), /No conflicts.*Input accepted/);
  },
);

/** @param {import("./harness.js").Driver} driver @param {string} key @param {number} step */
async function stepBy(driver, key, step) {
  await driver.panel.getByRole("slider").press(key);
  await driver.panel.getByText(`Step ${step} of`).waitFor();
  return {
    stack: (await driver.texts(".stack li")).join(" "),
    move: (await driver.texts(".action")).join(),
    cells: (await driver.texts(".marked")).sort().join(" "),
    tree: (await driver.texts(".node text")).join(" "),
    token: (await driver.page.locator("[data-role=input] .pointed").allTextContents()).join(""),
  };
}

scenario(
  "the stepper goes through the Dragon Book's parse of id * id + id, and back",
  async (driver) => {
    await driver.write("Input", "a * b + c");
    const steps = [await stepBy(driver, "Home", 1)];
    while (steps.length < 14) steps.push(await stepBy(driver, "ArrowRight", steps.length + 1));
    assert.deepEqual(
      steps.map(({ stack, cells }) => `${stack}: ${cells}`),
      [
        "$0: s5",
        "$0 id5: 3 r6",
        "$0 F3: 2 r4",
        "$0 T2: s7",
        "$0 T2 *7: s5",
        "$0 T2 *7 id5: 10 r6",
        "$0 T2 *7 F10: 2 r3",
        "$0 T2: 1 r2",
        "$0 E1: s6",
        "$0 E1 +6: s5",
        "$0 E1 +6 id5: 3 r6",
        "$0 E1 +6 F3: 9 r4",
        "$0 E1 +6 T9: 1 r1",
        "$0 E1: acc",
      ],
    );
    assert.equal(steps.map(({ token }) => token).join(""), "a***b++++c");
    assert.equal(steps[2].tree, 'id "a" F T');
    assert.equal(steps[6].move, "reduce T -> T * F, and go to 2");
    assert.deepEqual(await stepBy(driver, "ArrowLeft", 13), steps[12]);
    assert.deepEqual(await stepBy(driver, "Home", 1), steps[0]);
  },
);

scenario("an LL(1) parse grows from the top, and stops at an error", async (driver) => {
  await driver.click("Predictive");
  await driver.write("Input", "a + )");
  assert.deepEqual(await stepBy(driver, "Home", 1), {
    stack: "$ E",
    move: "predict E -> T E'",
    cells: "E -> T E'",
    tree: "T E' E",
    token: "a",
  });
  const last = await stepBy(driver, "End", 8);
  assert.deepEqual([last.stack, last.token], ["$ E' T", ")"]);
  assert.match(last.move, /^error: unexpected/);
});

scenario("with LL(1) conflicts, the stepper runs until it meets one", async (driver) => {
  await driver.click("Predictive");
  await driver.write("Lexer", "");
  await driver.write("Grammar", "S -> if S T | x | y | y y\nT -> else S | ε");
  await driver.write("Input", "if x");
  assert.match(await driver.text("#totals"), /2 conflicts.*Input accepted/);
  assert.equal((await stepBy(driver, "End", 6)).move, "accept");

  await driver.write("Input", "if x else x");
  assert.match(await driver.text("#totals"), /Stopped at a conflict/);
  const last = await stepBy(driver, "End", 5);
  assert.deepEqual([last.stack, last.token], ["$ T", "else"]);
  assert.equal(last.cells, "T -> else S  /  T -> ε");
  assert.match(last.move, /^FIRST\/FOLLOW conflict in T on else: T -> else S +or +T -> ε/);
  await driver.click("Explain the conflict");
  assert.match((await driver.texts("option:checked"))[0], /^2 of 2: .* in T on else/);
});

scenario("on a laptop, edges have their classes' names and ε is in sight", async (driver) => {
  await driver.page.setViewportSize({ width: 1366, height: 768 });
  await driver.view("Automata");
  assert.ok((await driver.texts(".viewport text")).includes("\\s"));
  assert.ok((await driver.texts("[role=columnheader]")).includes("\\s"));
  for (const example of ["Expressions", "Tiny", "C-like"]) {
    await driver.click(example);
    await driver.view("Automata");
    const grid = driver.panel.getByRole("grid");
    await grid.press("End");
    await driver.click("NFA", "radio");
    const heading = grid.getByRole("columnheader", { name: "ε", exact: true });
    const [outer, inner] = [await grid.boundingBox(), await heading.boundingBox()];
    assert.ok(outer && inner, example);
    assert.ok(outer.x <= inner.x && inner.x + inner.width <= outer.x + outer.width, example);
    assert.ok(inner.y + 3 * inner.height <= 768, example);
    const column = await heading.getAttribute("aria-colindex");
    const [first] = await driver.texts(`[aria-rowindex='2'] [aria-colindex='${column}']`);
    assert.match(first, /^\{\d+, \d+/, example);
  }
});

scenario("the input has its lexer's colours, and errors with their repairs", async (driver) => {
  await driver.click("C-like");
  await driver.write("Input", "/* é😀 */ int f(void) { return 1 }");
  const input = driver.page.locator("[data-role=input]");
  assert.deepEqual(await input.locator(".keyword").allTextContents(), ["int", "void", "return"]);
  assert.deepEqual(await input.locator(".lines .error").allTextContents(), ["}"]);
  assert.equal(await driver.text(".repair"), "insert ';'");
  await input.locator(".lines .error").hover({ force: true });
  assert.match((await input.getByRole("tooltip").textContent()) ?? "", /Repair: insert ';'/);
  await driver.page.keyboard.press("F8");
  await driver.page.keyboard.type("; }");
  await driver.settle();
  assert.match(await driver.text("#totals"), /Input accepted/);
});

scenario("automata, sets and transforms are the textbook's", async (driver) => {
  await driver.view("FIRST & FOLLOW");
  assert.deepEqual(await driver.texts("[aria-rowindex='2'] > *"), ["E", "", "( id", "$ + )"]);
  await driver.view("Transforms");
  await driver.click("Use the result");
  await driver.click("LL(1)", "radio");
  assert.match(await driver.editor("Grammar").inputValue(), /E' -> \+ T E' \| ε/);
  assert.match(await driver.text("#totals"), /No conflicts.*Input accepted/);

  await driver.write("Lexer", "id = (a|b)*abb");
  await driver.view("Automata");
  for (const [stage, states] of Object.entries({ NFA: 11, DFA: 5, "Minimal DFA": 4 })) {
    await driver.click(stage, "radio");
    assert.equal(await driver.panel.locator(".state").count(), states);
  }
  await driver.panel.locator("[data-state='2'] text").click();
  await driver.settle();
  assert.deepEqual(await driver.texts(".detail h2"), ["State 2"]);
});

scenario("the tree pans and zooms, and pictures and tables download", async (driver) => {
  await driver.view("Tree");
  const root = driver.panel.locator(".node").last();
  const box = async () => (await root.boundingBox()) ?? assert.fail();
  const before = await box();
  await driver.page.mouse.move(600, 300);
  await driver.page.mouse.down();
  await driver.page.mouse.move(700, 340);
  await driver.page.mouse.up();
  assert.equal(Math.round((await box()).x - before.x), 100);
  await driver.page.keyboard.press("+");
  assert.ok((await box()).width > before.width * 1.2);

  assert.match((await driver.download("Download SVG")).text, /^<svg[^]*id &quot;a&quot;/);
  await driver.view("Item sets");
  assert.match((await driver.download("Download SVG")).text, /^<svg[^>]* xmlns=[^]*State 11/);
  await driver.view("Table");
  assert.match((await driver.download("Download CSV")).text, /\n1,s6,.*acc/);
});

scenario("a token that looks like markup stays text everywhere", async (driver) => {
  const name = "<img src=x onerror=alert(1)>";
  driver.page.on("dialog", () => driver.faults.push("a script ran"));
  await driver.drop("[data-role=lexer]", { [name]: Buffer.from(`"${name}"\n_ = \\s+`) });
  await driver.write("Grammar", `S -> S S | "${name}"`);
  await driver.write("Input", `${name} ${name} <b>`);
  for (const view of await driver.page.getByRole("tab").allTextContents()) {
    await driver.view(view);
    assert.match((await driver.texts(".stage")).join(), /<img src=x onerror=a/, view);
    assert.equal(await driver.page.locator("img:not(h1 img), b, [onerror]").count(), 0, view);
  }
  assert.ok((await driver.text("#problems")).includes(name));
  await driver.click("Stored work");
  assert.ok((await driver.text("#stored")).includes(name));
  await driver.click("Close");
  await driver.view("Item sets");
  assert.doesNotMatch((await driver.download("Download SVG")).text, /<img/);
});

scenario("of a large table, tree and text only what is in view is drawn", async (driver) => {
  const rules = Array.from(
    { length: 1500 },
    (_, index) => `A${index} -> t${index} A${index + 1} | end`,
  );
  await driver.write("Lexer", "");
  await driver.drop("#results", { "long.bnf": Buffer.from(`${rules.join("\n")}\nA1500 -> end\n`) });
  await driver.write("Input", `${rules.map((_, index) => `t${index}`).join(" ")} end`);
  assert.match(await driver.text("#totals"), /4,503 states.*Input accepted/);
  for (const view of ["Stepper", "Tree", "Item sets", "Tokens", "Table"]) await driver.view(view);
  await driver.panel.getByRole("grid").press("Control+End");
  await driver.panel.getByRole("rowheader", { name: "4502" }).waitFor();
  assert.ok((await driver.page.locator("*").count()) < 5000);
});

scenario(
  "a hopeless grammar gets a message, and the next edit works",
  async (driver) => {
    /** @param {string} prefix */
    const all = (prefix) => Array.from({ length: 12_000 }, (_, index) => prefix + index);
    const rules = all("A").map((name) => `${name} -> T | T x\n`);
    const hopeless = `S -> ${all("A").join(" | ")}\n${rules.join("")}T -> ${all("t").join(" | ")}\n`;
    await driver.click("Predictive");
    await driver.drop("[data-role=grammar]", { "hopeless.bnf": Buffer.from(hopeless) });
    assert.match(await driver.text("#problems"), /more than 4 s/);
    await driver.view("Tokens");
    assert.deepEqual(await driver.texts(".tools > .caption"), ["9 tokens"]);

    // An edit in the middle of the computation ends it.
    const asked = driver.page.waitForRequest(
      (request) => request.postData()?.includes("A11999") ?? false,
    );
    await driver.editor("Grammar").press("Enter");
    const request = await asked;
    await driver.click("Expressions");
    assert.match(await driver.text("#totals"), /12 states/);
    assert.match(request.failure()?.errorText ?? "answered", /ABORTED/);
  },
  ["--time-limit", "4"],
);
