/** A visitor in Chromium, and a plain web server that holds the page in a folder of its own. */

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */

export const ROOT = join(import.meta.dirname, "../..");
export const SITE = join(ROOT, "target/web");
const FOLDER = "/course/week%203/";

/** @satisfies {Record<string, BrowserContextOptions>} */
export const DEVICES = {
  desktop: { viewport: { width: 1366, height: 768 } },
  tablet: {
    viewport: { width: 820, height: 1180 },
    deviceScaleFactor: 2,
    hasTouch: true,
    isMobile: true,
  },
  phone: {
    viewport: { width: 390, height: 844 },
    deviceScaleFactor: 3,
    hasTouch: true,
    isMobile: true,
  },
};

/**
 * Like many course systems, it doesn't know WebAssembly.
 * @type {Record<string, string>}
 */
const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

export async function serve() {
  const server = createServer((request, response) => {
    const name = request.url?.split(FOLDER)[1]?.replace(/^$/, "index.html") ?? "missing";
    response.setHeader("Content-Type", TYPES[extname(name)] ?? "application/octet-stream");
    readFile(join(SITE, name)).then(
      (bytes) => response.end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${port}${FOLDER}`, close };
}

export function launch() {
  const found = () => execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" });
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? found().trim(),
    args: ["--disable-gpu", "--disable-quic"],
  });
}

export class Visitor {
  /**
   * @param {Page} page
   * @param {string} address
   * @param {string[]} faults errors in the page, and requests to any other address
   */
  constructor(page, address, faults = []) {
    this.faults = faults;
    this.page = page;
    this.address = address;
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on(
      "console",
      (it) => it.type() === "error" && this.faults.push(`${it.text()} at ${it.location().url}`),
    );
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(this.address) && !/^(blob|data):/.test(url)) this.faults.push(url);
    });
  }

  /**
   * One with a browser profile of their own.
   * @param {Browser} browser
   * @param {string} address
   * @param {BrowserContextOptions} device
   */
  static async arrive(browser, address, device = DEVICES.desktop) {
    const context = await browser.newContext({ ...device, permissions: ["clipboard-read"] });
    return new Visitor(await context.newPage(), address);
  }

  /** Another tab in the same browser. */
  async newTab() {
    return new Visitor(await this.page.context().newPage(), this.address, this.faults);
  }

  /** @param {string} fragment */
  async open(fragment = "") {
    await this.page.goto(this.address + (fragment && `#${fragment}`));
    await this.page.waitForSelector("#screen span");
  }

  rows() {
    return this.page.locator("#screen div").allTextContents();
  }

  /** The screen's words, without its borders and line breaks. */
  async words() {
    return (await this.rows()).join(" ").replace(/[\s│┃]+/g, " ");
  }

  /**
   * Waits until the screen's words are as wanted.
   * @param {string} wanted
   * @param {(words: string) => boolean} holds
   */
  async until(wanted, holds) {
    const end = Date.now() + 60_000;
    while (!holds(await this.words())) {
      if (Date.now() > end) {
        throw new Error([`no ${wanted} in`, ...(await this.rows()), ...this.faults].join("\n"));
      }
      await this.page.waitForTimeout(10);
    }
  }

  /** @param {string | RegExp} text */
  sees(text) {
    return this.until(String(text), (it) =>
      typeof text === "string" ? it.includes(text) : text.test(it),
    );
  }

  /** @param {string} text */
  lacks(text) {
    return this.until(`end to ${text}`, (words) => !words.includes(text));
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Fills in a minimum cover. On a busy machine the first press may come before the solver. */
  async solve() {
    do {
      await this.press("s");
      await this.sees(/all covered|has no cover yet/);
    } while (!(await this.words()).includes("all covered"));
  }

  /**
   * The middle of a cell, in the page's pixels.
   * @param {number} column
   * @param {number} row
   */
  async placeOf(column, row) {
    const [box, rows] = [await this.page.locator("#lines").boundingBox(), await this.rows()];
    if (!box || !rows[0]) throw new Error("there is no screen");
    return {
      x: box.x + ((column + 0.5) * box.width) / rows[0].length,
      y: box.y + ((row + 0.5) * box.height) / rows.length,
    };
  }

  /**
   * Where a text last stands.
   * @param {string} text
   */
  async find(text) {
    await this.sees(text.trim());
    const rows = await this.rows();
    const row = rows.findLastIndex((line) => line.includes(text));
    return this.placeOf((rows[row]?.indexOf(text) ?? 0) + (text.length >> 1), row);
  }

  /**
   * Where a minterm is on a map of four variables.
   * @param {number} minterm
   */
  async cell(minterm) {
    await this.sees("AB\\CD");
    const rows = await this.rows();
    const top = rows.findIndex((line) => line.includes("AB\\CD"));
    const left = rows[top]?.indexOf("AB\\CD") ?? 0;
    const [down, across] = [minterm >> 2, minterm & 3].map((it) => it.toString(2).padStart(2, "0"));
    const row = rows.findIndex((line, at) => at > top && line.slice(left + 2, left + 4) === down);
    return this.placeOf(rows[top]?.indexOf(across ?? "", left) ?? 0, row);
  }

  /** A place just above the map's first cell. A loop that is drawn there wraps round. */
  async aboveMap() {
    const [first, second] = [await this.cell(0), await this.cell(4)];
    return { x: first.x, y: 2 * first.y - second.y };
  }

  /** @param {string} text */
  async tap(text) {
    const { x, y } = await this.find(text);
    await this.page.touchscreen.tap(x, y);
  }

  /**
   * Draws a finger from one place to another.
   * @param {{x: number, y: number}} from
   * @param {{x: number, y: number}} to
   */
  async stroke(from, to) {
    const device = await this.page.context().newCDPSession(this.page);
    await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    for (const share of [0.25, 0.5, 0.75, 1]) {
      const point = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
      await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [point] });
    }
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await device.detach();
  }

  /** @param {string} text */
  async paste(text) {
    await this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  async drop(name, text) {
    await this.page.evaluate(
      ({ name, text }) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      { name, text },
    );
  }

  /**
   * Presses a key that copies, and gives what the clipboard then holds.
   * @param {string} key
   */
  async copied(key) {
    await this.press(key);
    await this.sees("sent to your clipboard");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
