/** Box lines and blocks, drawn to the pixel, since many fonts lack them or leave gaps. */

/**
 * Each symbol's arms to the left, up, to the right and down: 1 is light, and 2 is heavy.
 * @type {Record<string, string>}
 */
// prettier-ignore
const ARMS = {
  "─": "1010", "│": "0101", "┌": "0011", "┐": "1001", "└": "0110", "┘": "1100",
  "━": "2020", "┃": "0202", "┏": "0022", "┓": "2002", "┗": "0220", "┛": "2200",
  "├": "0111", "┤": "1101", "┬": "1011", "┴": "1110", "┼": "1111",
  "┣": "0222", "┫": "2202", "┳": "2022", "┻": "2220", "╋": "2222",
};

/**
 * The sides that each round corner leads to, across and down.
 * @type {Record<string, [number, number]>}
 */
const CORNERS = { "╭": [1, 1], "╮": [0, 1], "╯": [0, 0], "╰": [1, 0] };

/** Draws in a cell whose top left is the context's origin. All sizes are the device's pixels. */
export class LinePen {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} width
   * @param {number} height
   */
  constructor(context, width, height) {
    this.context = context;
    this.width = width;
    this.height = height;
    this.light = Math.max(1, Math.round(width / 9));
    this.heavy = this.light + 2 * Math.max(0.5, Math.round(this.light / 2.5));
  }

  /** @param {string} symbol */
  draw(symbol) {
    const { context, width, height, light, heavy } = this;
    const [arms, corner] = [ARMS[symbol], CORNERS[symbol]];
    if (arms) {
      this.drawArms(Array.from(arms, (weight) => [0, light, heavy][Number(weight)] ?? 0));
    } else if (corner) {
      this.drawCorner(corner[0] * width, corner[1] * height);
    } else if ("┄┅┇".includes(symbol)) {
      this.drawDashes("┄┅".includes(symbol), symbol === "┄" ? light : heavy);
    } else if (symbol === "═" || symbol === "║") {
      for (const by of [-light, light]) {
        if (symbol === "═") context.fillRect(0, start(height, light) + by, width, light);
        else context.fillRect(start(width, light) + by, 0, light, height);
      }
    } else if (symbol === "╱") {
      this.stroke(`M0 ${height}L${width} 0`);
    } else {
      context.globalAlpha = symbol === "░" ? 0.3 : 1;
      context.fillRect(0, 0, width, height);
      context.globalAlpha = 1;
    }
  }

  /** @param {number[]} thicknesses */
  drawArms([left = 0, up = 0, right = 0, down = 0]) {
    const { context, width, height } = this;
    const hub = Math.max(left, up, right, down);
    const [x, y] = [start(width, hub), start(height, hub)];
    context.fillRect(0, y, x + hub, left);
    context.fillRect(x, 0, up, y + hub);
    context.fillRect(x, y, width - x, right);
    context.fillRect(x, y, down, height - y);
  }

  /**
   * @param {number} sideX
   * @param {number} sideY
   */
  drawCorner(sideX, sideY) {
    const { width, height, light } = this;
    const [x, y] = [start(width, light) + light / 2, start(height, light) + light / 2];
    const bend = y + Math.sign(sideY - y) * Math.abs(sideX - x);
    this.stroke(`M${sideX} ${y}Q${x} ${y} ${x} ${bend}V${sideY}`);
  }

  /**
   * @param {boolean} isLevel
   * @param {number} thickness
   */
  drawDashes(isLevel, thickness) {
    const { context, width, height } = this;
    const [length, count] = isLevel ? [width, 2] : [height, 4];
    const dash = Math.round(width * 0.3);
    for (let place = 0; place < count; place++) {
      const from = Math.round((place * length) / count) + start(length / count, dash);
      if (isLevel) context.fillRect(from, start(height, thickness), dash, thickness);
      else context.fillRect(start(width, thickness), from, thickness, dash);
    }
  }

  /** @param {string} path */
  stroke(path) {
    const { context, width, height, light } = this;
    // What spilt over would stay behind when the cell is cleared.
    context.save();
    context.clip(new Path2D(`M0 0H${width}V${height}H0Z`));
    context.lineWidth = light;
    context.stroke(new Path2D(path));
    context.restore();
  }
}

/**
 * Where something begins that is centred in a cell.
 * @param {number} size
 * @param {number} thickness
 */
function start(size, thickness) {
  return Math.floor((size - thickness) / 2);
}
