/** Measures the built page: its size, its first frame and its keys. It fails if one misses its aim. */

import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { randomFunction } from "./functions.js";
import { launch, serve, SITE, Visitor } from "./visitor.js";

const STARTS = 11;
const KEYS = 200;

const [browser, { address, close }] = await Promise.all([launch(), serve()]);

/**
 * @param {number[]} values
 * @param {number} share
 */
function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)] ?? NaN;
}

async function compressedKilobytes() {
  const files = await Promise.all((await readdir(SITE)).map((name) => readFile(join(SITE, name))));
  return files.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0) / 1000;
}

/** From the start of navigation to the painted chart, with nothing cached. */
async function firstFrame() {
  const user = await Visitor.arrive(browser, address);
  await user.page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (!document.getElementById("screen")?.textContent?.includes("covered")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => performance.mark("shown")));
    }).observe(document, { childList: true, subtree: true });
  });
  await user.page.goto(`${address}#ten-minterms`);
  const shown = () => performance.getEntriesByName("shown")[0]?.startTime;
  const time = await (await user.page.waitForFunction(shown, null, { polling: 200 })).jsonValue();
  await user.page.context().close();
  return time ?? NaN;
}

/**
 * From each key to its rows being in the page and laid out, with a frame between two keys.
 * @param {string} text the function
 * @param {string[]} keys pressed in turn
 */
async function keyTime(text, keys) {
  const user = await Visitor.arrive(browser, address);
  await user.open(encodeURIComponent(text));
  await user.sees("Nothing is picked yet");
  await user.lacks("Searching");
  const pressed = Array.from({ length: KEYS }, (_, place) => keys[place % keys.length]);
  const times = await user.page.evaluate(async (pressed) => {
    const times = [];
    for (const key of pressed) {
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 20)));
      const isShown = new Promise((done) => {
        new MutationObserver((_, observer) => {
          observer.disconnect();
          done(document.body.offsetHeight);
        }).observe(document.body, { childList: true, subtree: true });
      });
      const start = performance.now();
      dispatchEvent(new KeyboardEvent("keydown", { key }));
      await isShown;
      times.push(performance.now() - start);
    }
    return times;
  }, pressed);
  await user.page.context().close();
  return percentile(times, 0.95);
}

/**
 * @param {string} what
 * @param {number} figure
 * @param {string} unit
 * @param {number} aim
 */
function report(what, figure, unit, aim) {
  const isMet = figure <= aim;
  console.log(
    `| ${what} | ${figure.toFixed(1)} ${unit} | ${aim} ${unit}${isMet ? "" : ", missed"} |`,
  );
  if (!isMet) process.exitCode = 1;
}

console.log("| What | Measured | Aim |\n| --- | ---: | ---: |");
report("All files, gzipped", await compressedKilobytes(), "kB", 1500);
const starts = [];
for (let count = 0; count < STARTS; count++) starts.push(await firstFrame());
report("First frame of a link", percentile(starts, 0.5), "ms", 500);
const picking = [" ", "ArrowDown", " ", "ArrowUp"];
report("A move or a pick, 4 variables", await keyTime("ten-minterms", picking), "ms", 16);
report("A step, 4 variables", await keyTime("ten-minterms", ["n", "n", "p", "p"]), "ms", 16);
report("A move or a pick, 6 variables", await keyTime("cyclic-6-17", picking), "ms", 16);
report(
  "A move or a pick, 8 variables, through a worker",
  await keyTime(randomFunction(8), picking),
  "ms",
  16,
);
await browser.close();
close();
