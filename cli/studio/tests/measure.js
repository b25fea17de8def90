// Times the page on real grammars: `npm run measure`, with PARSEWRIGHT_CORPUS set.
//
// An edit is timed in the page, from its key press to the frame after its last result is drawn.

import path from "node:path";
import { Driver, startBrowser, startStudio } from "./harness.js";

const corpus = process.env.PARSEWRIGHT_CORPUS;
if (!corpus) throw new Error("set PARSEWRIGHT_CORPUS to a folder with grammars/ and lexers/");
const browser = await startBrowser();

/** @param {string} what @param {number[]} times */
function report(what, times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  const spread =
    times.length > 1
      ? `median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms of ${times.length}`
      : `${sorted[0]} ms`;
  console.log(`${what.padEnd(52)}${spread}`);
}

/**
 * The time from a key's press to the first frame in which `selector` matches.
 * @param {Driver} driver
 * @param {string} key
 * @param {string} selector
 * @returns {Promise<number>}
 */
async function time({ page }, key, selector = "main[aria-busy=false]") {
  const watch = await page.evaluateHandle((selector) => {
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const elapsed = new Promise((resolve) => {
      /** @param {KeyboardEvent} event */
      const onKey = async ({ key, timeStamp }) => {
        if (key === "Alt" || key === "Control") return;
        removeEventListener("keydown", onKey, true);
        do await frame();
        while (!document.querySelector(selector));
        await frame();
        resolve(performance.now() - timeStamp);
      };
      addEventListener("keydown", onKey, true);
    });
    return { elapsed };
  }, selector);
  await page.keyboard.press(key);
  return watch.evaluate(({ elapsed }) => elapsed);
}

/** @param {number} count @param {(index: number) => Promise<number>} action */
async function repeat(count, action) {
  const times = [];
  for (let index = 0; index < count; index++) times.push(await action(index));
  return times;
}

/** Puts the caret after `text`. @param {Driver} driver @param {string} text */
async function aim(driver, text) {
  await driver.editor("Grammar").evaluate((/** @type {HTMLTextAreaElement} */ area, text) => {
    const at = area.value.indexOf(text);
    if (at < 0) throw new Error(`the grammar has no ${text}`);
    area.setSelectionRange(at + text.length, at + text.length);
    area.blur();
    area.focus();
  }, text);
}

/** @param {string[]} options @param {(driver: Driver, views: string[]) => Promise<void>} body */
async function measure(options, body) {
  const studio = await startStudio(...options);
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  try {
    const start = performance.now();
    const driver = await Driver.open(context, studio.address);
    report(`${path.basename(options[0])}: open`, [performance.now() - start]);
    await body(driver, await driver.page.getByRole("tab").allTextContents());
    if (driver.faults.length > 0) throw new Error(driver.faults.join("\n"));
  } finally {
    await context.close();
    await studio.stop();
  }
}

/** @param {Driver} driver */
async function expectAccepted(driver) {
  if (!(await driver.text("#totals")).includes("Input accepted"))
    throw new Error(await driver.text("#problems"));
}

// Each edit changes the text, so the grammar is read and its table built again.
await measure(
  [`${corpus}/grammars/c11.y`, "--lexer", `${corpus}/lexers/c11.l`],
  async (driver, views) => {
    await driver.write(
      "Input",
      "int gcd(int a, int b) {\n  if (b == 0) return a;\n  return gcd(b, a % b);\n}\n",
    );
    for (const view of views) {
      await driver.view(view);
      await aim(driver, "\nprimary_expression");
      report(
        `c11.y: edit the grammar, with ${view} open`,
        await repeat(9, () => time(driver, "Space")),
      );
      await expectAccepted(driver);
    }
  },
);

await measure([`${corpus}/grammars/postgres.y`], async (driver, views) => {
  await driver.write("Input", "SELECT IDENT , ICONST FROM IDENT WHERE IDENT = ICONST");
  await expectAccepted(driver);
  report("postgres.y: edit the input", await repeat(9, () => time(driver, "Space")));
  await aim(driver, "\nstmtmulti:");
  report(
    "postgres.y: a letter appears in the grammar",
    await repeat(19, () => time(driver, "Space", "main")),
  );
  await driver.settle();
  report(
    "postgres.y: edit the grammar, with Table open",
    await repeat(3, () => time(driver, "Space")),
  );
  await driver.panel.getByRole("grid").press("ArrowDown");
  report(
    "postgres.y: page down in the table",
    await repeat(19, () =>
      time(driver, "PageDown", ".grid:focus [role=row]:last-child [role=rowheader]:not(:empty)"),
    ),
  );
  for (const [index, view] of views.entries())
    report(`postgres.y: open ${view}`, [await time(driver, `Alt+${index + 1}`)]);
  await driver.panel.getByRole("slider").focus();
  report(
    "postgres.y: step forward",
    await repeat(19, (index) =>
      time(driver, "ArrowRight", `.side .list .current[aria-rowindex="${index + 3}"]`),
    ),
  );
  console.log(`postgres.y: ${await driver.page.locator("*").count()} elements with all views made`);
});

await browser.close();
