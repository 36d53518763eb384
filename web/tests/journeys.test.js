/** Whole journeys through the page that `scripts/web` has built. */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { join } from "node:path";

import { randomFunction } from "./functions.js";
import { journey, primecover, STORED } from "./journey.js";
import { ROOT, SITE } from "./visitor.js";

/** Two loops are its minimum cover: 5 to 15 in the middle, and 0 with 8 round the edge. */
const MAP = encodeURIComponent("F(A,B,C,D) = m(0,5,7,8,13,15)");

journey("a link opens, a loop is drawn by mouse, and the check judges it", async (user) => {
  await user.open(MAP);
  /** @type {(from: {x: number, y: number}, to: {x: number, y: number}) => Promise<void>} */
  const drag = async (from, to) => {
    await user.page.mouse.move(from.x, from.y);
    await user.page.mouse.down();
    await user.page.mouse.move(to.x, to.y, { steps: 4 });
    await user.page.mouse.up();
  };
  await drag(await user.cell(5), await user.cell(15));
  await user.press("c");
  await user.sees("Incomplete: no loop holds the marked cells 0 and 8");
  await drag(await user.cell(0), await user.aboveMap());
  await user.press("c");
  await user.sees("Minimum: 2 terms and 5 literals");
  await user.press("u");
  await user.sees("F = BD ");
  await user.press("U");
  await user.sees("B'C'D'");
});

journey("work, options and progress outlast a reload", async (user) => {
  await user.open("?v=1&drill=essentials&f=cyclic-4-17");
  await user.sees("Mark every essential prime");
  await user.press("N", "c");
  await user.sees("go on");
  await user.open("ten-minterms");
  await user.sees("[ ] P1");
  await user.press("b", "Space");
  await user.sees("f = B'C'");

  await user.press("ArrowDown", "Space");
  await user.page.reload();
  await user.sees("f = B'C' + B'D'");
  await user.press("u");
  await user.lacks("f = B'C' + B'D'");
  await user.press("P");
  await user.sees(/essentials · · 0 \+ 1/);

  const tab = await user.newTab();
  await tab.open();
  await tab.sees("Resume 1 pick: ten-minterms");
  await tab.open("cyclic");
  await tab.sees("Nothing is picked yet");
  await tab.press("b");
  await tab.sees("The best cost is shown");
});

journey("Back, and the same link in a new tab, go on from the moves", async (user) => {
  await user.open("a'b+c");
  await user.sees("Nothing is picked yet");
  await user.press("Space");
  await user.open("x+y");
  await user.sees("Nothing is picked yet");
  await user.page.goBack();
  await user.sees("here are your moves");
  await user.lacks("Nothing is picked yet");

  const drill = "?v=1&drill=cover&f=cyclic-4-17";
  await user.open(drill);
  await user.sees("Pick the rows");
  await user.press("Space");
  await user.page.waitForFunction(() => Object.keys(localStorage).join().includes("drills/"));
  for (const fragment of [drill, "a'b+c"]) {
    const tab = await user.newTab();
    await tab.open(fragment);
    await tab.sees("here are your moves");
  }
});

journey("a reload keeps the editor's text, and a faulty link keeps its address", async (user) => {
  await user.open();
  await user.page.keyboard.type("p + q");
  await user.page.reload();
  await user.sees("p + q");
  await user.press("Enter");
  await user.sees("Nothing is picked yet");
  await user.press("Space");

  await user.open("a+(b");
  await user.sees("a+(b");
  await user.page.reload();
  await user.sees("a+(b");
  assert.equal(user.page.url(), `${user.address}#a+(b`);
  await user.press("Escape");
  await user.page.waitForURL(({ hash }) => decodeURIComponent(hash) === "#p + q");
  await user.lacks("Nothing is picked yet");
});

journey("a copied link gives a friend the moves, and opens in the terminal", async (user, meet) => {
  await user.open("cyclic-4-17");
  await user.sees("Nothing is picked yet");
  assert.equal(await user.copied("Y"), `${user.address}#cyclic-4-17`);
  await user.press("Space", "ArrowDown", "Space");
  const cover = await user.copied("y");
  const link = await user.copied("Y");
  assert.match(cover, /^F = \S+ \+ \S+\s*$/);
  const friend = await meet();
  await friend.page.goto(link);
  await friend.sees(cover.trim());
  assert.equal(
    primecover("convert", link, "--format", "pla"),
    primecover("convert", "cyclic-4-17", "--format", "pla"),
  );
});

journey("typing, pasting and composing reach the editor, and stay text", async (user) => {
  await user.open();
  await user.page.keyboard.type("a'b + ");
  await user.page.keyboard.insertText("¬c");
  await user.sees("Read as an expression: 3 variables");
  await user.press("Enter");
  await user.sees("Chart");
  await user.page.waitForURL(({ hash }) => decodeURIComponent(hash) === "#a'b + ¬c");
  await user.paste("p,q,r\n0,0,0\n0,1,1\n1,0,1\n1,1,1\n");
  await user.press("Enter");
  await user.solve();
  await user.sees(/r = (p \+ q|q \+ p)/);

  await user.open(encodeURIComponent('"<img src=x onerror=alert(1)>" & "</span><b>"'));
  await user.sees("<img src=x onerror=alert(1)>");
  assert.equal(await user.page.locator("#screen :not(div, span)").count(), 0);
  await user.open("?v=1&work=eJzLSM3J");
  await user.sees("The link can't be opened: it is damaged: `work` is cut short");
});

journey("saved work goes both ways between the page and the terminal", async (user) => {
  const chooser = user.page.waitForEvent("filechooser");
  await user.open();
  await user.press("Control+o");
  await (await chooser).setFiles(join(STORED, "work-2.json"));
  await user.sees("f = A'C'D'");

  await user.drop("decoder.pla", ".i 2\n.o 1\n01 1\n10 1\n.e\n");
  await user.sees("decoder.pla");
  await user.solve();
  const download = user.page.waitForEvent("download");
  await user.press("w", ..."mine", "Enter");
  await user.sees("Downloaded mine.json");
  const [name, path] = [(await download).suggestedFilename(), await (await download).path()];
  assert.equal(name, "mine.json");
  assert.match(await readFile(path, "utf8"), /^{"format":"primecover-work"/);
  assert.match(primecover("solve", path), /Cubes: (01 10|10 01)/);

  await user.drop("photo.png", "\0\0");
  await user.sees("this is not text");
});

journey("undoing an option on a large function undoes it for later ones too", async (user) => {
  await user.open(encodeURIComponent(randomFunction(7)));
  await user.sees("Nothing is picked yet");
  await user.press("o", "ArrowRight");
  await user.sees("product of sums ·");
  await user.press("Escape", "u");
  await user.sees("sum of products ·");
  await user.open("cyclic");
  await user.sees(/sum of products ·.*cyclic/);
});

journey("a hard function leaves the page alive, and Esc stops it, offline too", async (user) => {
  await user.open();
  await user.page.waitForLoadState("networkidle");
  await user.page.context().setOffline(true);
  await user.paste(randomFunction(14));
  await user.press("Enter");
  await user.sees(/Searching.*… \d+ s esc stop/);
  await user.press("?");
  await user.sees("undo any command");
  const workers = user.page.workers();
  await user.press("Escape", "Escape");
  await user.lacks("esc stop");
  await user.until("end of a worker", () =>
    workers.some((it) => !user.page.workers().includes(it)),
  );
  await user.paste("a'b + ab' + ab");
  await user.press("Enter");
  await user.solve();
  await user.press("c");
  await user.sees("Minimum: 2 terms and 2 literals");
});

journey("the page reloads with its server gone", async (user, _, stopServer) => {
  await user.open("cyclic");
  await user.page.evaluate(() => navigator.serviceWorker.ready);
  await user.solve();
  stopServer();
  await user.page.reload();
  await user.sees("all covered");
  await user.press("c");
  await user.sees("Minimum: 3 terms");
});

journey(
  "the browser keeps its keys, and the grid follows the window and the theme",
  async (user) => {
    await user.open("cyclic");
    await user.sees("Chart");
    const taken = await user.page.evaluate(() =>
      ["r", "=", "-", "F5", "o"].filter((key) => {
        const event = new KeyboardEvent("keydown", {
          key,
          ctrlKey: key !== "F5",
          cancelable: true,
        });
        return !dispatchEvent(event);
      }),
    );
    assert.deepEqual(taken, ["o"]);
    await user.page.setViewportSize({ width: 700, height: 450 });
    await user.sees("Implicants [Chart] Map");
    const box = await user.page.locator("#screen").boundingBox();
    assert(box && box.width > 685 && box.x + box.width <= 700 && box.y + box.height <= 450);
    const paper = () =>
      user.page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    const light = await paper();
    await user.page.emulateMedia({ colorScheme: "dark" });
    assert.notEqual(await paper(), light);
  },
);

journey("the page works from the server of `scripts/web serve`", async (user) => {
  const server = spawn(join(ROOT, "target/debug/primecover-site"), ["serve", SITE, "0"]);
  try {
    const greeting = String(await once(server.stdout, "data"));
    user.address = /http:\S+/.exec(greeting)?.[0] ?? greeting;
    await user.open("cyclic");
    await user.solve();
    await user.page.close();
  } finally {
    server.kill();
  }
});

journey("a browser that refuses storage says so, and the work goes on", async (user) => {
  await user.page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await user.open("cyclic");
  await user.sees("Your work is not being kept");
  await user.solve();
  await user.press("c");
  await user.sees("Minimum: 3 terms");
  await user.sees("not saved");
});

journey("a function too large to keep erases nothing, and the list has the work", async (user) => {
  await user.page.addInitScript(() => {
    navigator.storage.persist = () => {
      document.title = "asked";
      return Promise.resolve(true);
    };
  });
  await user.open("cyclic");
  await user.sees("Nothing is picked yet");
  await user.press("Space");
  await user.page.waitForFunction(() => document.title === "asked");
  await user.paste(`a + b${" ".repeat(1 << 20)}+ c`);
  await user.press("Enter");
  await user.sees("This function is too large to be kept");

  const tab = await user.newTab();
  await tab.open();
  await tab.sees("All your work");
  await tab.press("Escape", "O", ..."cyc", "Enter");
  await tab.sees("This is your work as you left it");
});

journey("a reload comes back to the step, the cell and the best cover", async (user) => {
  await user.open("ten-minterms");
  await user.sees("Nothing is picked yet");
  await user.press("g", "n", "n", "n");
  await user.sees(/· 4 of \d+/);
  await user.page.reload();
  await user.sees(/· 4 of \d+/);

  await user.press("K");
  await user.sees("= m()");
  await user.press("1", "0");
  await user.sees("= m(0)");
  await user.page.reload();
  await user.sees("= m(0)");
  await user.press("1");
  await user.sees("= m(0, 3)");

  await user.paste(randomFunction(12));
  await user.press("Enter");
  await user.sees(/Searching.*… [2-9] s esc stop/);
  await user.press("Escape");
  await user.sees("its best cover is kept");
  await user.page.waitForFunction(() => Object.values(localStorage).join().includes('"best":'));
});
