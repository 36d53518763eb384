/** Keys, pastes, and the text that a keyboard on the screen or an input method composes. */

/** @import { Act } from "./main.js" */

/** The field is never empty, since some keyboards send no Backspace into an empty one. */
const FILLER = " ".repeat(8);

export class Keyboard {
  /** What the field held when the workbench last heard of it. */
  #known = FILLER;

  /**
   * @param {HTMLTextAreaElement} field
   * @param {Act} act
   */
  constructor(field, act) {
    this.field = field;
    this.act = act;
    this.#clear();
    field.focus();

    addEventListener("keydown", (event) => {
      const { key, ctrlKey, altKey, shiftKey, metaKey, isComposing } = event;
      if (!isComposing && act((bench) => bench.key(key, ctrlKey, altKey, shiftKey, metaKey))) {
        event.preventDefault();
      }
    });
    addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain");
      event.preventDefault();
      if (text) act((bench) => bench.paste(text));
    });
    field.addEventListener("input", (event) => {
      this.#catchUp(event instanceof InputEvent && event.isComposing);
    });
    field.addEventListener("compositionend", () => this.#catchUp(false));
  }

  /** Brings up a keyboard on the screen. A browser allows that only in answer to a tap. */
  open() {
    this.field.blur();
    this.field.inputMode = "text";
    this.field.focus();
  }

  close() {
    if (this.field.inputMode === "none") return;
    this.field.blur();
    this.field.inputMode = "none";
    this.#clear();
  }

  #clear() {
    this.field.value = this.#known = FILLER;
  }

  /**
   * Passes on the field's change as the keys that would have made it.
   * @param {boolean} isComposing
   */
  #catchUp(isComposing) {
    const [before, after] = [Array.from(this.#known), Array.from(this.field.value)];
    let kept = 0;
    while (kept < before.length && before[kept] === after[kept]) kept++;
    const typed = after.slice(kept).join("");
    this.act((bench) => {
      // Half a letter is no command.
      if (isComposing && !bench.takesText()) return;
      this.#known = after.join("");
      const keys = before.slice(kept).map(() => "Backspace");
      // A keyboard's own clipboard types what it pastes, and its line breaks must not act as Enter.
      const isPaste = typed.length > 1 && typed.includes("\n");
      if (!isPaste)
        keys.push(...Array.from(typed, (letter) => (letter === "\n" ? "Enter" : letter)));
      for (const key of keys) bench.key(key, false, false, false, false);
      if (isPaste) bench.paste(typed);
    });
    if (!isComposing) this.#clear();
  }
}
