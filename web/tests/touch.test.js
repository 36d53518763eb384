/** Journeys by touch alone. */

import assert from "node:assert/strict";

import { randomFunction } from "./functions.js";
import { journey } from "./journey.js";

/** @import { Visitor } from "./visitor.js" */

/** @param {Visitor} user */
function isKeyboardUp(user) {
  return user.page.evaluate(() => document.activeElement?.getAttribute("inputmode") === "text");
}

for (const device of /** @type {const} */ (["phone", "tablet"])) {
  journey(
    `a map drill is solved by finger on a ${device}`,
    async (user) => {
      await user.open(`?v=1&drill=map&f=${encodeURIComponent("F(A,B,C,D) = m(0,5,7,8,13,15)")}`);
      await user.stroke(await user.cell(5), await user.cell(15));
      await user.sees("Looped L1 (BD)");
      await user.tap("hand in");
      await user.sees("Incomplete");
      await user.stroke(await user.cell(0), await user.aboveMap());
      await user.sees("(B'C'D')");
      await user.tap("undo");
      await user.lacks("B'C'D'");
      await user.stroke(await user.cell(0), await user.aboveMap());
      await user.tap("hand in");
      await user.sees("Minimum");
      assert(!(await isKeyboardUp(user)));
    },
    device,
  );

  journey(
    `a chart drill is chosen and solved by finger on a ${device}`,
    async (user) => {
      await user.open();
      await user.tap("ten-minterms");
      await user.tap("commands");
      assert(!(await isKeyboardUp(user)));
      for (let swipes = 0; !(await user.words()).includes("Practice drills"); swipes++) {
        assert(swipes < 10);
        const from = await user.find("lines ");
        await user.stroke({ x: from.x, y: from.y - 30 }, { x: from.x, y: from.y - 230 });
      }
      await user.tap("Practice drills");
      await user.tap("my own");
      await user.tap("enter start");
      for (const row of ["[ ] P1", "[ ] P3", "[ ] P5", "hand in"]) await user.tap(row);
      await user.sees("Minimum: 3 terms");
      await user.sees("go on");
    },
    device,
  );
}

journey(
  "a phone's keyboard opens for typing, composes words, and goes away",
  async (user) => {
    await user.open();
    assert(!(await isKeyboardUp(user)));
    await user.tap("Type a function,");
    assert(await isKeyboardUp(user));
    // As Android does it: a word is composed and corrected, and no key has a name.
    const device = await user.page.context().newCDPSession(user.page);
    for (const text of ["a", "ax", "ab"]) {
      const end = text.length;
      await device.send("Input.imeSetComposition", {
        text,
        selectionStart: end,
        selectionEnd: end,
      });
    }
    await user.page.keyboard.insertText("ab");
    await user.page.keyboard.insertText("+c");
    await user.sees("3 variables (a, b, c)");
    await user.page.keyboard.insertText("\n");
    await user.sees("ab+c");
    await user.sees("Nothing is picked yet");
    assert(!(await isKeyboardUp(user)));
    await user.tap("ab+c");
    assert(await isKeyboardUp(user));
  },
  "phone",
);

journey(
  "a tap stops a long search",
  async (user) => {
    await user.open();
    await user.paste(randomFunction(14));
    await user.tap("enter load");
    await user.sees(/Searching.*… \d+ s/);
    await user.tap("esc stop");
    await user.lacks("esc stop");
  },
  "phone",
);
