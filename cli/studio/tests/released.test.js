// Work that a release stored opens whole. The samples are frozen; this file follows the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { scenario } from "./fixture.js";

/** @import { Driver } from "./harness.js" */
/** @import { Work } from "../page/storage.js" */

const SAMPLE = "../../../tests/released/v0_1_0/stored/studio-local-storage.json";

/** @type {Record<string, string>} */
const ENTRIES = JSON.parse(readFileSync(new URL(SAMPLE, import.meta.url), "utf8"));

/** The latest first, as the page lists them. @type {Work[]} */
const WORKS = Object.entries(ENTRIES)
  .filter(([key]) => key.startsWith("parsewright.work."))
  .map(([, value]) => JSON.parse(value))
  .sort((a, b) => b.time - a.time);

/** What the page calls the samples' algorithms and views. @type {Record<string, string>} */
const LABELS = {
  lalr: "LALR",
  ll1: "LL(1)",
  stepper: "Stepper",
  transforms: "Transforms",
  tree: "Tree",
};

/** The open work, as a user sees it. @param {Driver} driver */
async function shown({ page }) {
  /** @param {string} name */
  const text = (name) => page.getByRole("textbox", { name, exact: true }).inputValue();
  const algorithms = ["LALR", "LL(1)"];
  const checked = await Promise.all(
    algorithms.map((name) => page.getByRole("radio", { name, exact: true }).first().isChecked()),
  );
  return {
    texts: [await text("Lexer"), await text("Grammar"), await text("Input")],
    algorithm: algorithms[checked.indexOf(true)],
    view: await page.getByRole("tab", { selected: true }).first().textContent(),
  };
}

scenario("each piece of work that 0.1.0 stored opens, and none is lost", async (driver) => {
  const { page } = driver;
  const address = page.url();
  const blank = { contentType: "text/html", body: '<link rel="icon" href="data:,">' };
  await page.route("**/blank", (route) => route.fulfill(blank));
  assert.equal(WORKS.length, 4);
  for (const [index, work] of WORKS.entries()) {
    // Opening work changes the order of the list, so each turn starts from the sample. The page is
    // left first, since it saves as it closes.
    await page.goto(`${address}blank`);
    await page.evaluate((entries) => {
      localStorage.clear();
      Object.assign(localStorage, entries);
    }, ENTRIES);
    await page.goto(address);
    await driver.settle();
    assert.equal(await page.locator("html").getAttribute("data-theme"), "light");

    await driver.click("Stored work");
    await page.locator("#stored .work").nth(index).click();
    await driver.settle();
    assert.deepEqual(await shown(driver), {
      texts: [work.lexer.text, work.grammar.text, work.input.text],
      algorithm: LABELS[work.algorithm],
      view: LABELS[work.view],
    });
    if (work.input.text) assert.match(await driver.text("#totals"), /Input accepted/);

    await driver.reload();
    await driver.click("Stored work");
    assert.equal(await page.locator("#stored .work").count(), WORKS.length);
    assert.doesNotMatch(await driver.text("#stored"), /cannot read/);
  }
});
