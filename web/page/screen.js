/** The grid of text: its size in the window, and its rows. */

import { LinePen } from "./lines.js";

/**
 * As `src/host/web/rows.rs` writes it.
 * @typedef {object} Run
 * @property {string} text
 * @property {number} columns
 * @property {"ascii" | "lines" | "symbol"} kind
 * @property {string} classes
 * @property {string} ink
 */

/** The letters have the browser's own size, and shrink where this many cells wouldn't fit. */
const LEAST = { columns: 44, rows: 20 };
const MOST = { columns: 400, rows: 150 };
const LINE_HEIGHT = 1.2;
/** A finger needs taller rows, and some room under the footer. */
const TOUCH = { lineHeight: 1.35, bottomMargin: 12 };

export class Screen {
  columns = 0;
  rows = 0;
  /** @type {Run[][]} */
  #runs = [];
  /**
   * The rows whose lines are still to be drawn.
   * @type {Set<number>}
   */
  #stale = new Set();
  #pen;

  /**
   * @param {HTMLElement} frame
   * @param {HTMLElement} text
   * @param {HTMLCanvasElement} canvas
   */
  constructor(frame, text, canvas) {
    const context = canvas.getContext("2d");
    if (!context) throw new Error("this browser can't draw on a canvas");
    this.frame = frame;
    this.text = text;
    this.#pen = new LinePen(context, 1, 1);
    this.fit();
  }

  /** Sizes the grid to what a keyboard leaves of the window. A cell has whole pixels. */
  fit() {
    const { context } = this.#pen;
    const { fontSize, fontFamily } = getComputedStyle(document.documentElement);
    const isTouch = matchMedia("(pointer: coarse)").matches;
    const lineHeight = isTouch ? TOUCH.lineHeight : LINE_HEIGHT;
    const ratio = devicePixelRatio;
    const visible = visualViewport ? visualViewport.height * visualViewport.scale : innerHeight;
    const width = this.frame.clientWidth * ratio;
    const height = (visible - (isTouch ? TOUCH.bottomMargin : 0)) * ratio;

    context.font = `100px ${fontFamily}`;
    const advance = context.measureText("0").width / 100;
    const widest = Math.min(width / LEAST.columns, (height / LEAST.rows / lineHeight) * advance);
    const cellWidth = Math.max(
      1,
      Math.floor(Math.min(parseFloat(fontSize) * ratio * advance, widest)),
    );
    const cellHeight = Math.floor((cellWidth / advance) * lineHeight);
    this.columns = Math.min(Math.floor(width / cellWidth), MOST.columns);
    this.rows = Math.max(0, Math.min(Math.floor(height / cellHeight), MOST.rows));

    const lengths = {
      "font-size": cellWidth / advance,
      "--cell-width": cellWidth,
      "--cell-height": cellHeight,
      "--left": Math.floor((width - this.columns * cellWidth) / 2),
      "--top": Math.floor((height - this.rows * cellHeight) / 2),
    };
    for (const [name, pixels] of Object.entries(lengths)) {
      this.frame.style.setProperty(name, `${pixels / ratio}px`);
    }
    // Some systems round a letter's width, which is made up for between the letters.
    const shortfall = cellWidth / ratio - this.#letterWidth();
    this.frame.style.setProperty("--spacing", `${shortfall}px`);

    const { canvas } = context;
    [canvas.width, canvas.height] = [this.columns * cellWidth, this.rows * cellHeight];
    canvas.style.width = `${canvas.width / ratio}px`;
    this.#pen = new LinePen(context, cellWidth, cellHeight);
    while (this.text.children.length > this.rows) this.text.lastChild?.remove();
    while (this.text.children.length < this.rows) this.text.append(document.createElement("div"));
    this.#stale = new Set(Array(this.rows).keys());
  }

  #letterWidth() {
    const sample = document.createElement("span");
    sample.textContent = "0".repeat(100);
    this.frame.append(sample);
    const { width } = sample.getBoundingClientRect();
    sample.remove();
    return width / 100;
  }

  /**
   * The cell nearest to the pointer.
   * @param {MouseEvent} event
   * @returns {[number, number]}
   */
  cellAt({ clientX, clientY }) {
    const box = this.#pen.context.canvas.getBoundingClientRect();
    /** @type {(share: number, count: number) => number} */
    const place = (share, count) => Math.max(0, Math.min(Math.floor(share * count), count - 1));
    return [
      place((clientX - box.left) / box.width, this.columns),
      place((clientY - box.top) / box.height, this.rows),
    ];
  }

  /**
   * @param {number} row
   * @param {Run[]} runs
   */
  setRow(row, runs) {
    const spans = runs.map(({ text, columns, kind, classes, ink }) => {
      const span = document.createElement("span");
      span.textContent = text;
      span.className = `${kind} ${classes}`;
      span.style.setProperty("--columns", String(columns));
      span.style.setProperty("--ink", ink);
      return span;
    });
    this.text.children[row]?.replaceChildren(...spans);
    this.#runs[row] = runs;
    this.#stale.add(row);
  }

  /** It follows a frame's rows, so that their colours are worked out only once. */
  drawLines() {
    const { context, width, height } = this.#pen;
    for (const row of this.#stale) {
      context.setTransform(1, 0, 0, 1, 0, row * height);
      context.clearRect(0, 0, context.canvas.width, height);
      let column = 0;
      for (const [place, { text, columns, kind }] of (this.#runs[row] ?? []).entries()) {
        const span = kind === "lines" && this.text.children[row]?.children[place];
        if (span) {
          context.fillStyle = context.strokeStyle = getComputedStyle(span).color;
          Array.from(text).forEach((symbol, offset) => {
            context.setTransform(1, 0, 0, 1, (column + offset) * width, row * height);
            this.#pen.draw(symbol);
          });
        }
        column += columns;
      }
    }
    this.#stale.clear();
  }
}
