/** What the page does for the workbench. `src/host/web/page.rs` declares the same methods. */

import { mostFileBytes } from "./primecover.js";

/** @import { Run, Screen } from "./screen.js" */
/** @import { Workers } from "./workers.js" */

/** Each tab's own note of what it shows, which outlasts a reload. */
const BOOKMARK = "primecover/bookmark";
const DRAFT = "primecover/draft";

/**
 * A browser throws if its storage is full or turned off, or if the page is in a sandbox.
 * @template T
 * @param {() => T} use
 */
function unlessRefused(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** The work that this tab last showed at its present address. */
export function bookmarkedWork() {
  const [address, work] = unlessRefused(() => sessionStorage.getItem(BOOKMARK))?.split("\n") ?? [];
  return address === location.href && work ? work : undefined;
}

/** The text that this tab last had in its editor at its present address. */
export function keptDraft() {
  const [note, start] = [unlessRefused(() => sessionStorage.getItem(DRAFT)), `${location.href}\n`];
  return note?.startsWith(start) ? note.slice(start.length) : undefined;
}

export class Page {
  /** @type {Map<string, Uint8Array>} */
  #files = new Map();
  #picker;
  #hasAsked = false;
  /** A reload that is under way goes to the address that it began with, so that must stay. */
  isLeaving = false;

  /**
   * @param {Screen} screen
   * @param {Workers} workers
   * @param {HTMLInputElement} picker
   * @param {(name: string) => void} open has the workbench take a file that has been received
   */
  constructor(screen, workers, picker, open) {
    this.#picker = picker;
    this.screen = screen;
    this.workers = workers;
    this.open = open;
    this.#picker.addEventListener("change", () => {
      void this.receive(this.#picker.files?.[0]);
      this.#picker.value = "";
    });
  }

  /**
   * @param {number} row
   * @param {string} json
   */
  drawRow(row, json) {
    /** @type {unknown} */
    const runs = JSON.parse(json);
    this.screen.setRow(row, /** @type {Run[]} */ (runs));
  }

  /**
   * `navigator.clipboard` is missing on a page that is served without TLS, and is refused in a
   * course system's frame. If this way is refused too, the text is shown to be copied by hand.
   * @param {string} text
   */
  copy(text) {
    document.oncopy = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    const isCopied = document.execCommand("copy");
    document.oncopy = null;
    if (!isCopied) setTimeout(() => prompt("The browser has refused to copy this:", text));
  }

  /** @param {boolean} on */
  setMouse(on) {
    this.screen.frame.classList.toggle("selecting", !on);
  }

  /**
   * @param {string} [fragment] with none, the address stays as it is
   * @param {string} [work]
   */
  bookmark(fragment, work = "") {
    if (fragment !== undefined && !this.isLeaving && location.hash.slice(1) !== fragment) {
      const address = location.href.replace(/#.*|$/, fragment && `#${fragment}`);
      unlessRefused(() => history.replaceState(null, "", address));
    }
    unlessRefused(() => {
      // If there is no room for the new one, an old one must not come back in its place.
      sessionStorage.removeItem(BOOKMARK);
      sessionStorage.setItem(BOOKMARK, `${location.href}\n${work}`);
    });
  }

  /** @param {string} [draft] */
  keepDraft(draft) {
    unlessRefused(() => {
      sessionStorage.removeItem(DRAFT);
      if (draft) sessionStorage.setItem(DRAFT, `${location.href}\n${draft}`);
    });
  }

  /**
   * @param {number} job
   * @param {string} request
   */
  startJob(job, request) {
    this.workers.start(job, request);
  }

  /** @param {number} job */
  stopJob(job) {
    this.workers.stop(job);
  }

  chooseFile() {
    this.#picker.click();
  }

  /**
   * One that can't be read, such as a folder, is opened all the same, and reported as missing.
   * @param {File | undefined} file
   */
  async receive(file) {
    if (!file) return;
    const bytes = await file
      .slice(0, mostFileBytes() + 1)
      .arrayBuffer()
      .catch(() => undefined);
    if (bytes) this.#files.set(file.name, new Uint8Array(bytes));
    this.open(file.name);
  }

  /** @param {string} name */
  takeFile(name) {
    const bytes = this.#files.get(name);
    this.#files.delete(name);
    return bytes;
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  download(name, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /**
   * A browser may clear a site's storage when the disk is short, unless it has agreed not to. Some
   * ask the user, so this waits until there is work to lose.
   */
  #askToPersist() {
    if (this.#hasAsked || !("storage" in navigator)) return;
    this.#hasAsked = true;
    navigator.storage.persist().catch(() => false);
  }

  storedKeys() {
    return unlessRefused(() => Object.keys(localStorage)) ?? [];
  }

  /** @param {string} key */
  load(key) {
    return unlessRefused(() => localStorage.getItem(key));
  }

  /**
   * Says whether the browser took it.
   * @param {string} key
   * @param {string} [text] with none, the entry is removed
   */
  store(key, text) {
    const stored = unlessRefused(() => {
      if (text === undefined) localStorage.removeItem(key);
      else localStorage.setItem(key, text);
      return true;
    });
    if (/^primecover\/((work|drills)\/\d|assignments)/.test(key)) this.#askToPersist();
    return stored ?? false;
  }
}
