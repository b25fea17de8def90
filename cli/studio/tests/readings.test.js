// Inputs with several readings.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";

/** @import { Driver } from "./harness.js" */

/** The nodes that the stepper has built at its last step, and its last move. @param {Driver} driver */
async function finish(driver) {
  await driver.click("Last step");
  await driver.panel.getByText(/^Step (\d+) of \1$/).waitFor();
  return [(await driver.texts(".node text")).join(" "), (await driver.texts(".action")).join()];
}

/** @param {Driver} driver @param {string} grammar @param {string} input */
async function begin(driver, grammar, input) {
  await driver.write("Lexer", "");
  await driver.write("Grammar", grammar);
  await driver.write("Input", input);
}

/** @param {Driver} driver @param {number} side */
async function tryIt(driver, side) {
  await driver.view("Conflicts");
  await driver.panel.getByRole("button", { name: "Try it" }).nth(side).click();
  await driver.settle();
  return finish(driver);
}

const LEFT = "n E + n E E + n E E";
const RIGHT = "n E + n E + n E E E";

scenario("an ambiguous input has its trees side by side", async (driver) => {
  await begin(driver, "E -> E + E | n", "n + n + n");
  await driver.view("Tree");
  assert.deepEqual(await driver.texts(".tools > .caption"), ["2 readings."]);
  const pictures = [1, 2].map((n) => driver.panel.getByRole("img", { name: `Reading ${n}` }));
  const labels = await Promise.all(pictures.map((one) => one.locator("text").allTextContents()));
  assert.deepEqual(
    labels.map((texts) => texts.join(" ")),
    [RIGHT, LEFT],
  );
  const [one, other] = await Promise.all(pictures.map((picture) => picture.boundingBox()));
  assert.ok(one && other && one.y === other.y && one.x + one.width <= other.x);
  assert.match((await driver.download("Download SVG")).text, /reading 1[^]*reading 2/);

  await driver.click("Step through reading 2");
  assert.deepEqual(await finish(driver), [LEFT, "accept"]);
  await driver.click("Reading 2 ×");
  assert.deepEqual(await finish(driver), [RIGHT, "accept"]);

  await driver.view("Tree");
  await driver.write("Input", "n + n + n + n");
  assert.deepEqual(await driver.texts(".tools > .caption"), ["5 readings. These are the first 3."]);
  await driver.write("Input", "n + n");
  assert.deepEqual(await driver.texts(".reading"), []);
  assert.equal((await driver.texts(".node text")).join(" "), "n E + n E E");
});

scenario("each Try it steps through its own reading, until an edit", async (driver) => {
  await begin(driver, "E -> E + E | n", "n");
  assert.deepEqual(await tryIt(driver, 1), [RIGHT, "accept"]);
  assert.deepEqual(await tryIt(driver, 0), [LEFT, "accept"]);
  await driver.write("Input", "n + n + n");
  assert.deepEqual(await finish(driver), [RIGHT, "accept"]);
});

scenario(
  "a reading that the table would refuse can be tried, and %glr-parser takes it",
  async (driver) => {
    const grammar = "%token n x y z\n%%\ns: a x y | b x z;\na: n;\nb: n;";
    await begin(driver, grammar, "n");
    assert.deepEqual(await tryIt(driver, 0), ["n a x y s", "accept"]);
    assert.deepEqual(await tryIt(driver, 1), ["n b x z s", "accept"]);
    await driver.write("Input", "n x z");
    assert.match(await driver.text("#totals"), /1 input error/);
    await driver.write("Grammar", `%glr-parser\n${grammar}`);
    assert.deepEqual(await finish(driver), ["n b x z s", "accept"]);
  },
);
