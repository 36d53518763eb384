/** Loads the workbench, and connects it to the page. */

import { bytesOf, keepOffline, moduleInMemory, ownLink, scriptInMemory } from "./files.js";
import { Keyboard } from "./keyboard.js";
import { bookmarkedWork, keptDraft, Page } from "./page.js";
import { followPointer } from "./pointer.js";
import load, { Workbench } from "./primecover.js";
import { Screen } from "./screen.js";
import { Workers } from "./workers.js";

/**
 * Does something to the workbench, and shows what comes of it.
 * @typedef {<T>(action: (bench: Workbench) => T) => T | undefined} Act
 */

/** The work is stored once nothing has happened for this many milliseconds. */
const REST = 150;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page lacks #${id}`);
  return found;
}

/** @param {string} text */
function showFault(text) {
  const notice = element("notice", HTMLElement);
  Object.assign(notice, { textContent: text, className: "fault", hidden: false });
}

class Session {
  /**
   * Nothing once it has failed, since a module can't go on after a panic.
   * @type {Workbench | undefined}
   */
  #bench;
  #nextFrame = 0;
  #nextSave = 0;

  /** @param {import("./workers.js").WorkerParts} parts */
  constructor(parts) {
    const { act } = this;
    this.screen = new Screen(
      element("window", HTMLElement),
      element("screen", HTMLElement),
      element("lines", HTMLCanvasElement),
    );
    this.keyboard = new Keyboard(element("keyboard", HTMLTextAreaElement), act);
    const workers = new Workers(parts, (job, report) => {
      // A search may report without a pause, and must not put off the saving.
      this.#guarded((bench) => bench.report(job, report));
      this.#draw();
      this.#nextSave ||= setTimeout(this.#save, REST);
    });
    this.page = new Page(this.screen, workers, element("picker", HTMLInputElement), (name) => {
      act((bench) => bench.open(name));
    });
    // A file's path is private, and a course system signs the address of a file that it stores.
    const address = ownLink === undefined ? location.href.replace(/#.*/, "") : "";
    const seed = Math.random() * 2 ** 32;
    const fragment = location.hash.slice(1) || (ownLink ?? "");
    this.#bench = new Workbench(this.page, address, fragment, bookmarkedWork(), keptDraft(), seed);
    followPointer(this.screen, this.keyboard, act);
    this.#listen();
    this.#draw();
  }

  #listen() {
    const refit = () => {
      this.screen.fit();
      this.#draw();
    };
    (visualViewport ?? window).addEventListener("resize", refit);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refit);
    addEventListener("hashchange", ({ newURL }) => {
      const fragment = new URL(newURL).hash.slice(1);
      if (fragment) this.act((bench) => bench.follow(fragment));
    });
    addEventListener("dragover", (event) => {
      event.preventDefault();
    });
    addEventListener("drop", (event) => {
      event.preventDefault();
      void this.page.receive(event.dataTransfer?.files[0]);
    });
    /** @param {Event} event */
    const saveOnLeaving = ({ type }) => {
      this.page.isLeaving = type === "pagehide" || document.hidden;
      this.#save();
      this.page.isLeaving = false;
    };
    addEventListener("pagehide", saveOnLeaving);
    document.addEventListener("visibilitychange", saveOnLeaving);
  }

  /** @type {Act} */
  act = (action) => {
    const result = this.#guarded(action);
    this.#draw();
    clearTimeout(this.#nextSave);
    this.#nextSave = setTimeout(this.#save, REST);
    return result;
  };

  #draw = () => {
    clearTimeout(this.#nextFrame);
    this.#guarded((bench) => {
      const wait = bench.draw(this.screen.columns, this.screen.rows);
      if (wait !== undefined) this.#nextFrame = setTimeout(this.#draw, Math.ceil(wait));
      if (!bench.takesText()) this.keyboard.close();
    });
    this.screen.drawLines();
  };

  #save = () => {
    clearTimeout(this.#nextSave);
    this.#nextSave = 0;
    this.#guarded((bench) => bench.save());
    this.#draw();
  };

  /** @type {Act} */
  #guarded(action) {
    try {
      return this.#bench && action(this.#bench);
    } catch (fault) {
      this.#bench = undefined;
      showFault("primecover has run into a fault of its own. Reload the page to go on.");
      reportError(fault);
      return undefined;
    }
  }
}

try {
  const [module, script, bindings] = await Promise.all([
    // Compiling from bytes asks nothing of the type that a server gives the file.
    bytesOf("primecover_bg.wasm").then((bytes) => WebAssembly.compile(bytes)),
    scriptInMemory("worker.js"),
    moduleInMemory("primecover.js"),
  ]);
  await load({ module_or_path: module });
  element("notice", HTMLElement).hidden = true;
  new Session({ module, script, bindings });
} catch (fault) {
  showFault(`primecover can't start: ${fault instanceof Error ? fault.message : String(fault)}.`);
  throw fault;
}

keepOffline();
