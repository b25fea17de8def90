// A studio of the test's own on loopback, and headless Chromium to look at it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** @import { BrowserContext, Page } from "playwright-core" */

const BINARY =
  process.env.PARSEWRIGHT ??
  fileURLToPath(new URL("../../../target/debug/parsewright", import.meta.url));

/** @param {...string} options */
export async function startStudio(...options) {
  const port = options.includes("--port") ? [] : ["--port", "0"];
  const child = spawn(BINARY, ["studio", "--no-open", ...port, ...options], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "exit");
  const stop = async () => {
    child.kill();
    await ended;
  };
  for await (const address of createInterface(child.stdout)) return { address, stop };
  throw new Error("the studio printed no address");
}

export function startBrowser() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const executablePath =
    process.env.CHROMIUM ??
    names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error("put chromium on PATH, or name it in CHROMIUM");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args, ignoreDefaultArgs: ["--hide-scrollbars"] });
}

/** The page as a user works it. Each action waits for its results. */
export class Driver {
  /** Uncaught errors, and what the browser complained of, such as a breach of the CSP. @type {string[]} */
  faults = [];

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    this.panel = page.locator("[role=tabpanel]:not([inert])");
    page.on("pageerror", (error) => this.faults.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
  }

  /** @param {BrowserContext} context @param {string} address */
  static async open(context, address) {
    const driver = new Driver(await context.newPage());
    await driver.page.goto(address);
    await driver.settle();
    return driver;
  }

  settle() {
    return this.page.locator("main[aria-busy=false]").waitFor({ timeout: 120_000 });
  }

  async reload() {
    await this.page.reload();
    await this.settle();
  }

  /** @param {"Lexer" | "Grammar" | "Input"} name */
  editor(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  /** @param {"Lexer" | "Grammar" | "Input"} name @param {string} text */
  async write(name, text) {
    await this.editor(name).fill(text);
    await this.settle();
  }

  /** @param {string} name @param {"button" | "tab" | "radio"} role */
  async click(name, role = "button") {
    await this.page.getByRole(role, { name, exact: true }).first().click();
    await this.settle();
  }

  /** @param {string} name */
  view(name) {
    return this.click(name, "tab");
  }

  /** The texts of what matches in the open view. @param {string} selector */
  texts(selector) {
    return this.panel.locator(selector).allTextContents();
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.page.locator(selector).textContent()) ?? "";
  }

  /** @param {string} selector @param {Record<string, Buffer>} files */
  async drop(selector, files) {
    const contents = Object.entries(files).map(([name, bytes]) => ({ name, bytes: [...bytes] }));
    const dataTransfer = await this.page.evaluateHandle((contents) => {
      const transfer = new DataTransfer();
      for (const { name, bytes } of contents)
        transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, contents);
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
    await this.page.locator(".toast", { hasText: contents[0].name }).waitFor();
    await this.settle();
  }

  /** The file that a button saves. @param {string} name */
  async download(name) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.click(name)]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
  }
}
