// Files, and the promise that no edit is lost.

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { scenario } from "./fixture.js";
import { Driver, startStudio } from "./harness.js";

const MINE = "Mine -> id Mine | id";

/** The beginnings of the grammars under Stored work. @param {Driver} driver */
async function stored(driver) {
  await driver.click("Stored work");
  const grammars = await driver.page.locator("#stored code").allTextContents();
  await driver.click("Close");
  return grammars.sort();
}

scenario(
  "a dropped file is decoded, opens where it falls, and saves with its line ends",
  async (driver) => {
    await driver.write("Grammar", MINE);
    const text = "S → ( S ) S\r\n  | ε\r\n";
    await driver.drop("[data-role=grammar]", {
      "pairs.txt": Buffer.from(`\ufeff${text}`, "utf16le"),
    });
    assert.equal(await driver.editor("Grammar").inputValue(), text.replaceAll("\r", ""));
    assert.match(await driver.text("#totals"), /2 rules · 6 states/);
    assert.deepEqual(await driver.download("Save the grammar"), { name: "pairs.txt", text });
    await driver.click("Undo");
    assert.equal(await driver.editor("Grammar").inputValue(), MINE);
  },
);

scenario("EBNF in a code page opens as the grammar, and its encoding is named", async (driver) => {
  const gbk = Buffer.from("%notation ebnf\nS \xA1\xFA a { b }\n", "latin1");
  await driver.drop("#results", { "list.ebnf": gbk });
  assert.equal(await driver.editor("Grammar").inputValue(), "%notation ebnf\nS → a { b }\n");
  assert.match(await driver.text("#totals"), /6 states/);
  assert.match(await driver.text("#toasts"), /list.ebnf, read as GBK, as the grammar/);
});

scenario("several dropped files go by their names, and the picker opens one", async (driver) => {
  const files = { "a.y": "%token N\n%%\ns: N N;", "a.l": "%%\n[0-9] return N;", "a.txt": "1" };
  await driver.drop(
    "#results",
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
  );
  assert.match(await driver.text("#totals"), /1 input error/);
  const [chooser] = await Promise.all([
    driver.page.waitForEvent("filechooser"),
    driver.editor("Input").press("Control+o"),
  ]);
  await chooser.setFiles({ name: "b.txt", mimeType: "text/plain", buffer: Buffer.from("12") });
  await driver.page.getByText("Input accepted").waitFor();
});

scenario("work survives a reload at once, and the opening of an example", async (driver) => {
  await driver.click("IELR", "radio");
  await driver.editor("Grammar").fill(MINE);
  await driver.reload();
  assert.equal(await driver.editor("Grammar").inputValue(), MINE);
  assert.ok(await driver.page.getByRole("radio", { name: "IELR" }).isChecked());
  await driver.click("Tiny");
  await driver.click("C-like");
  assert.deepEqual(await stored(driver), [MINE]);
  await driver.click("Stored work");
  await driver.page.getByRole("button", { name: MINE }).click();
  assert.equal(await driver.editor("Grammar").inputValue(), MINE);
});

scenario("files on the command line come first, and destroy nothing", async (driver, studio) => {
  await driver.write("Grammar", MINE);
  await studio.stop();
  const file = fileURLToPath(new URL("../examples/pairs.bnf", import.meta.url));
  const again = await startStudio(file, "--port", new URL(studio.address).port);
  try {
    await driver.reload();
    assert.match(await driver.editor("Grammar").inputValue(), /S -> C C/);
    await driver.write("Grammar", "S -> edited");
    await driver.reload();
    assert.equal(await driver.editor("Grammar").inputValue(), "S -> edited");
    assert.deepEqual(await stored(driver), [MINE, "S -> edited"]);
  } finally {
    await again.stop();
  }
});

scenario("two tabs that edit the same work both keep theirs", async (driver, studio) => {
  await driver.write("Grammar", MINE);
  await driver.reload();
  const other = await Driver.open(driver.page.context(), studio.address);
  assert.equal(await other.editor("Grammar").inputValue(), MINE);
  await other.write("Grammar", "S -> other");
  await other.reload();
  await driver.write("Grammar", "S -> first");
  assert.deepEqual(await stored(driver), ["S -> first", "S -> other"]);
});

scenario("work that looks alike shows where it differs, and can be renamed", async (driver) => {
  for (const digits of ["[0-7]", "[0-9]"]) {
    await driver.click("Expressions");
    await driver.write("Lexer", `"+" "*" "(" ")"\nid = ${digits}+`);
  }
  await driver.click("Stored work");
  const list = driver.page.locator("#stored");
  assert.deepEqual(await list.locator("samp:has(mark)").allTextContents(), [
    "id = [0-9]+",
    "id = [0-7]+",
  ]);
  assert.match(await driver.text("#stored"), /lexer, line 2/);

  for (const [index, name] of ["Decimal", "Octal"].entries()) {
    driver.page.once("dialog", (dialog) => dialog.accept(name));
    await list.getByRole("button", { name: "Rename" }).nth(index).click();
  }
  assert.match(await driver.page.title(), /^Decimal/);
  await driver.reload();
  await driver.click("Stored work");
  assert.deepEqual(await list.locator("strong").allTextContents(), ["Decimal", "Octal"]);
  await list.getByRole("button", { name: "Octal" }).click();
  assert.match(await driver.editor("Lexer").inputValue(), /0-7/);
});

scenario("what a later version stored is left alone", async (driver) => {
  const foreign = {
    "parsewright.work.later": '{"version":2,"id":"later"}',
    "parsewright.work.torn": "{",
  };
  await driver.page.evaluate((entries) => Object.assign(localStorage, entries), foreign);
  await driver.reload();
  await driver.write("Grammar", MINE);
  await driver.click("Tiny");
  await driver.click("Stored work");
  assert.match(await driver.text("#stored"), /2 items that this version cannot read/);
  for (const [key, value] of Object.entries(foreign)) {
    assert.equal(await driver.page.evaluate((key) => localStorage.getItem(key), key), value);
  }
});

scenario("full storage is reported, and edits are not dropped unasked", async (driver) => {
  await driver.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler${size}`, "x".repeat(size));
      } catch {
        continue;
      }
    }
  });
  const text = `${MINE}\n// ${"long ".repeat(200)}`;
  await driver.write("Grammar", text);
  await driver.page.getByText("cannot store this work").waitFor();
  driver.page.once("dialog", (dialog) => dialog.dismiss());
  await driver.click("Tiny");
  assert.equal(await driver.editor("Grammar").inputValue(), text);
});

scenario(
  "the page says when its server is gone, and goes on when it is back",
  async (driver, studio) => {
    await studio.stop();
    await driver.write("Grammar", MINE);
    assert.match(await driver.text("#problems"), /server does not answer/);
    const again = await startStudio("--port", new URL(studio.address).port);
    try {
      await driver.write("Input", "a b");
      assert.match(await driver.text("#totals"), /Input accepted/);
    } finally {
      await again.stop();
    }
    driver.faults = driver.faults.filter((fault) => !fault.includes("ERR_CONNECTION"));
  },
);
