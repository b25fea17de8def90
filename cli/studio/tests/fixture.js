// One browser for a file of tests, and a fresh studio and profile for each test.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Driver, startBrowser, startStudio } from "./harness.js";

const browser = await startBrowser();
after(() => browser.close());

/**
 * A test that also fails on any error in the page.
 * @param {string} name
 * @param {(driver: Driver, studio: Awaited<ReturnType<typeof startStudio>>) => Promise<void>} body
 * @param {string[]} options For the command.
 */
export function scenario(name, body, options = []) {
  test(name, async (t) => {
    const studio = await startStudio(...options);
    t.after(studio.stop);
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
    t.after(() => context.close());
    const driver = await Driver.open(context, studio.address);
    await body(driver, studio);
    assert.deepEqual(driver.faults, []);
  });
}
