/** What every journey has: a server, a browser, and the terminal's program to compare with. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";

import { DEVICES, launch, ROOT, serve, Visitor } from "./visitor.js";

export const STORED = join(ROOT, "tests/fixtures/stored");

const browser = await launch();
after(() => browser.close());

/**
 * It fails if the page reports an error, or asks anything of another address.
 * @param {string} name
 * @param {(user: Visitor, meet: () => Promise<Visitor>, stopServer: () => void) => Promise<void>} go
 * @param {keyof typeof DEVICES} device
 */
export function journey(name, go, device = "desktop") {
  test(name, async () => {
    const { address, close } = await serve();
    /** @type {Visitor[]} */
    const visitors = [];
    const meet = async () => {
      const visitor = await Visitor.arrive(browser, address, DEVICES[device]);
      visitors.push(visitor);
      return visitor;
    };
    try {
      await go(await meet(), meet, close);
      assert.deepEqual(
        visitors.flatMap((visitor) => visitor.faults),
        [],
      );
    } finally {
      for (const visitor of visitors) await visitor.page.context().close();
      close();
    }
  });
}

/**
 * Runs the program that `cargo build` has made.
 * @param {string[]} words
 */
export function primecover(...words) {
  return execFileSync(join(ROOT, "target/debug/primecover"), words, {
    encoding: "utf8",
    stdio: "pipe",
  });
}
