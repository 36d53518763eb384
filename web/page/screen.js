/** The grid of text: its size in the window, and its rows. */

import { LinePen } from "./lines.js";

/**
 * As `src/host/web/rows.rs` writes it.
 * @typedef {object} Run
 * @property {string} text
 * @property {number} columns
 * @property {"letters" | "lines" | "symbol"} kind
 * @property {string} classes
 * @property {string} ink
 */

/** @typedef {{run: Run, row: number, column: number, span: HTMLElement}} Placed */

/** The letters have the browser's own size, and shrink where this many cells wouldn't fit. */
const LEAST = { columns: 44, rows: 20 };
const MOST = { columns: 400, rows: 150 };
const LINE_HEIGHT = 1.2;
/** A finger needs taller rows, and some room under the footer. */
const TOUCH = { lineHeight: 1.35, bottomMargin: 12 };

export class Screen {
  columns = 0;
  rows = 0;
  /** @type {Map<string, Placed>[]} */
  #shown = [];
  /**
   * The runs whose lines are not on the canvas yet.
   * @type {Placed[]}
   */
  #undrawn = [];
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
    // A canvas that has been sized is blank.
    this.#shown = Array.from({ length: this.rows }, (_, row) => new Map(this.#shown[row]));
    const placed = this.#shown.flatMap((runs) => [...runs.values()]);
    this.#undrawn = placed.filter(({ run }) => run.kind === "lines");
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
   * A run that is as it was keeps its element, and its lines on the canvas.
   * @param {number} row
   * @param {Run[]} runs
   */
  setRow(row, runs) {
    const [line, before] = [this.text.children[row], this.#shown[row]];
    if (!line || !before) return;
    /** @type {Map<string, Placed>} */
    const after = new Map();
    let column = 0;
    for (const run of runs) {
      const key = `${column} ${run.classes} ${run.ink} ${run.text}`;
      const placed = before.get(key) ?? { run, row, column, span: spanOf(run) };
      if (!before.delete(key) && run.kind === "lines") this.#undrawn.push(placed);
      after.set(key, placed);
      column += run.columns;
    }
    const { context, width, height } = this.#pen;
    for (const { run, column, span } of before.values()) {
      span.remove();
      if (run.kind === "lines") {
        context.clearRect(column * width, row * height, run.columns * width, height);
      }
    }
    let next = line.firstChild;
    for (const { span } of after.values()) {
      if (span === next) next = span.nextSibling;
      else line.insertBefore(span, next);
    }
    this.#shown[row] = after;
  }

  /** It follows all of a frame's rows, so that their colours are worked out only once. */
  drawLines() {
    const { context, width, height } = this.#pen;
    for (const { run, row, column, span } of this.#undrawn.splice(0)) {
      if (!span.isConnected) continue;
      context.fillStyle = context.strokeStyle = getComputedStyle(span).color;
      Array.from(run.text).forEach((symbol, offset) => {
        context.setTransform(1, 0, 0, 1, (column + offset) * width, row * height);
        this.#pen.draw(symbol);
      });
    }
    context.resetTransform();
  }
}

/** @param {Run} run */
function spanOf({ text, columns, kind, classes, ink }) {
  const span = document.createElement("span");
  span.textContent = text;
  span.className = `${kind} ${classes}`;
  span.style.setProperty("--columns", String(columns));
  span.style.setProperty("--ink", ink);
  return span;
}
