/** `usize` has 32 bits in the page. It must name the same exercises, and prove the same minima. */

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";

import { randomFunction, wideFunction } from "./functions.js";
import { journey, primecover, STORED } from "./journey.js";

/**
 * The two columns of each line of a sample.
 * @param {string} name
 */
async function samples(name) {
  const lines = (await readFile(join(STORED, name), "utf8")).trimEnd().split("\n");
  return lines.map((line) => /** @type {[string, string]} */ (line.split("\t")));
}

journey("every stored exercise id names the same function", async (user) => {
  await user.page.setViewportSize({ width: 2400, height: 500 });
  for (const [id, text] of await samples("exercises.tsv")) {
    await user.open(id);
    await user.sees(new RegExp(`${text.replace(/[()+*]/g, "\\$&")} ${id.slice(0, 23)}`));
  }
});

journey("every stored link opens", async (user) => {
  for (const [fragment, shown] of await samples("links-1.tsv")) {
    await user.open(fragment);
    await user.sees(shown);
  }
});

journey("proven minima are the terminal's", async (user) => {
  const deep =
    "a" + Array.from({ length: 90 }, (_, at) => (at % 2 ? "(b" : "+(c'")).join("") + ")".repeat(90);
  const functions = [
    "trap-6-4000000123-dc",
    "cyclic-6-17",
    ...[7, 8, 9].map(randomFunction),
    ...[18, 33, 66].map(wideFunction),
    `f(${Array.from({ length: 40 }, (_, at) => `x${at}`).join()}) = m(5,4294967301,1099511627775)`,
    deep,
  ];
  await user.open();
  for (const text of functions) {
    /** @type {unknown} */
    const parsed = JSON.parse(primecover("solve", text, "--format", "json"));
    const { proven, cost } = /** @type {{proven: boolean, cost: Record<string, number>}} */ (
      parsed
    );
    assert(proven, text);
    await user.paste(text);
    await user.press("Enter", "=");
    await user.paste(
      primecover("solve", text, "--format", "eqn").replace(/^.*OUTORDER[^;]*;|;/gs, ""),
    );
    await user.press("Enter");
    await user.sees(new RegExp(`Minimum: ${cost.terms} terms? and ${cost.literals} literals?`));
  }
});
