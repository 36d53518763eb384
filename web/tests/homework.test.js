/** A homework, from the assignment's file through the browser to the gradebook. */

import assert from "node:assert/strict";
import { once } from "node:events";
import { copyFile, mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { journey, primecover, STORED } from "./journey.js";
import { SITE } from "./visitor.js";

/** @import { Visitor } from "./visitor.js" */

const PRIMES = "A'B'CD', A'C'D, B'C'D, A'BD, AB'D, BCD, ACD, ABD', ABC";

const folder = await mkdtemp(join(tmpdir(), "primecover-"));
after(() => rm(folder, { recursive: true }));
/** @param {string} name */
const at = (name) => join(folder, name);
await copyFile(join(STORED, "homework-1.toml"), at("hw3.toml"));
await writeFile(at("roster.csv"), "Name,Email\nAnn Lee,ann@example.edu\nBo Li,bo@example.edu\n");
const ASSIGNMENT = ["--assignment", at("hw3.toml")];
primecover(
  "generate",
  ...ASSIGNMENT,
  "--page",
  join(SITE, "primecover.html"),
  "-o",
  at("hw3.html"),
);

/** @type {(user: Visitor, text: string) => Promise<void>} */
async function enter(user, text) {
  await user.page.keyboard.type(text);
  await user.press("Enter");
}

/** @param {Visitor} user */
async function solveFirstAsAnn(user) {
  await user.sees("Your e-mail address");
  await enter(user, "ann@example.edu");
  await user.sees("There is no answer yet");
  await user.press("Enter", "s");
  await user.sees("without help");
  await enter(user, "=a'c + ab' + ac'");
  await user.sees("Minimum: no cover is cheaper");
}

/** @param {Visitor} user */
async function handIn(user) {
  const [download] = await Promise.all([user.page.waitForEvent("download"), user.press("W")]);
  assert.equal(download.suggestedFilename(), "homework-3-ann@example.edu.json");
  return readFile(await download.path(), "utf8");
}

journey("one file goes out, one comes back, and is marked and replayed", async (user, meet) => {
  user.address = pathToFileURL(at("hw3.html")).href;
  await user.open();
  await solveFirstAsAnn(user);
  await user.page.reload();
  await user.sees("1 of 4 answered");
  await user.press("j", "Enter");
  await enter(user, `=${PRIMES}`);
  await user.sees("these are the primes");
  const text = await handIn(user);
  await user.press("S", "x", "K");
  await user.sees("AB\\CD");
  assert.doesNotMatch(await user.copied("Y"), /file:/);

  await mkdir(at("in"));
  await writeFile(at("in/ann.json"), text);
  primecover("grade", at("in"), ...ASSIGNMENT, "--roster", at("roster.csv"), "-o", at("marks/"));
  assert.match(await readFile(at("marks/gradebook.csv"), "utf8"), /ann@example\.edu.*,5\.5\b/);

  const teacher = await meet();
  await teacher.open();
  await teacher.drop("ann.json", text);
  await teacher.sees("problem 1 · move 0 of 1");
  await teacher.press("ArrowRight");
  await teacher.sees("This is what was handed in");
});

journey("a link opens the homework until the student leaves it", async (user) => {
  const link = primecover("generate", ...ASSIGNMENT, "--format", "link", "--page", user.address);
  await user.page.goto(link.trim());
  await solveFirstAsAnn(user);
  await user.page.reload();
  await user.sees("Your answer: f = a'c + ab' + ac'");
  // The page notes its address once the keys have rested.
  await user.page.evaluate(() => new Promise((done) => setTimeout(done, 300)));
  await user.press("x");
  await user.page.waitForURL(user.address);
  await user.page.reload();
  await user.sees("Resume Homework 3, as ann@example.edu");
});

journey("the file works in a sandbox, behind a host that redirects", async (user) => {
  const page = await readFile(at("hw3.html"));
  const server = createServer((request, response) => {
    const sandbox = { "Content-Security-Policy": "sandbox allow-scripts allow-downloads" };
    if (request.url !== "/signed?token=1") response.writeHead(302, { Location: "/signed?token=1" });
    else response.writeHead(200, { "Content-Type": "text/html", ...sandbox }).write(page);
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  try {
    user.address = `http://127.0.0.1:${port}/`;
    await user.open();
    await solveFirstAsAnn(user);
    assert.match(await handIn(user), /"answer":"f = a'c \+ ab' \+ ac'"/);
  } finally {
    server.close().closeAllConnections();
  }
});
