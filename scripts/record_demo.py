#!/usr/bin/env python3
"""Records the README's animation from the real program.

Needs tmux, Pillow and the DejaVu Sans Mono font:

    cargo build --release && scripts/record_demo.py target/release/primecover docs/demo.gif
"""

import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path

from PIL import Image, ImageColor, ImageDraw, ImageFont

COLUMNS, ROWS = 120, 36
CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 18, 10
PAPER, INK = "#15181e", "#dde1e8"
# The terminal's 16 colours: the plain ones, then the bright ones.
PALETTE = [
    *("#15181e", "#f0686f", "#6fd08c", "#e6c384", "#66a8f5", "#d48cf0", "#56cfe1", "#dde1e8"),
    *("#6b7280", "#ff9f6b", "#9be8b0", "#f5dca0", "#9cc7ff", "#f2a7e0", "#9be7f2", "#ffffff"),
]

# Keys as tmux names them, and the seconds for which the frame after them stays.
SCRIPT: list[tuple[list[str], float]] = [
    (["Down"], 1.8),
    (["Enter"], 1.8),
    (["1101"], 0.7),
    (["0111"], 0.7),
    (["0001"], 0.7),
    (["1101"], 1.5),
    (["Enter", "Right"], 0.8),
    (["Up"], 1.6),
    (["Enter"], 1.4),
    (["Right", "Right", "Enter", "Up"], 0.7),
    (["Up"], 1.6),
    (["Up"], 0.9),
    (["Enter"], 1.4),
    (["Down", "Enter", "Left"], 0.7),
    (["Left", "Left"], 0.9),
    (["Enter"], 1.4),
    (["c"], 4.0),
    (["Space"], 1.2),
    (["Right", "Enter", "Right"], 0.9),
    (["Enter"], 1.2),
    (["c"], 4.5),
]


def indexed(number: int) -> str:
    """One of the terminal's 256 colours."""
    if number < 16:
        return PALETTE[number]
    if number >= 232:
        return "#" + f"{8 + 10 * (number - 232):02x}" * 3
    steps = ((number - 16) // 36, (number - 16) // 6 % 6, (number - 16) % 6)
    return "#" + "".join(f"{55 + 40 * step if step else 0:02x}" for step in steps)


@dataclass(frozen=True)
class Pen:
    colour: str = INK
    modes: frozenset[int] = frozenset()

    def after(self, codes: str) -> "Pen":
        """The pen that a "select graphic rendition" sequence leaves."""
        pen = self
        for code in re.findall(r"[34]8;5;\d+|\d+", codes or "0"):
            number = int(code.rsplit(";", 1)[-1])
            if code.startswith("38;"):
                pen = replace(pen, colour=indexed(number))
            elif number == 0:
                pen = Pen()
            elif number == 39:
                pen = replace(pen, colour=INK)
            elif number // 10 in (3, 9):
                pen = replace(pen, colour=PALETTE[number % 10 + (8 if number >= 90 else 0)])
            elif number < 10:
                pen = replace(pen, modes=pen.modes | {number})
        return pen


BOLD, DIM, UNDERLINED, REVERSED, STRUCK = 1, 2, 4, 7, 9
FONTS = {
    is_bold: ImageFont.truetype(f"DejaVuSansMono{'-Bold' if is_bold else ''}.ttf", 15)
    for is_bold in (False, True)
}


def draw_cell(canvas: ImageDraw.ImageDraw, x: int, y: int, symbol: str, pen: Pen) -> None:
    colour = ImageColor.getrgb(pen.colour)
    if DIM in pen.modes:
        paper = ImageColor.getrgb(PAPER)
        red, green, blue = ((a + b) // 2 for a, b in zip(colour, paper, strict=True))
        colour = (red, green, blue)
    if REVERSED in pen.modes:
        canvas.rectangle((x, y, x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1), fill=colour)
        colour = ImageColor.getrgb(PAPER)
    is_line = "\u2500" <= symbol <= "\u259f"
    canvas.text((x, y), symbol, font=FONTS[BOLD in pen.modes and not is_line], fill=colour)
    for mode, depth in ((UNDERLINED, CELL_HEIGHT - 2), (STRUCK, CELL_HEIGHT // 2)):
        if mode in pen.modes:
            canvas.line((x, y + depth, x + CELL_WIDTH, y + depth), fill=colour)


def draw(screen: str) -> Image.Image:
    size = (COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN)
    image, pen = Image.new("RGB", size, PAPER), Pen()
    canvas = ImageDraw.Draw(image)
    for row, line in enumerate(screen.splitlines()):
        x = MARGIN
        for codes, symbol in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if symbol:
                draw_cell(canvas, x, MARGIN + row * CELL_HEIGHT, symbol, pen)
                x += CELL_WIDTH
            else:
                pen = pen.after(codes)
    return image


def record(program: Path, home: str) -> list[Image.Image]:
    def tmux(*arguments: str) -> str:
        command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{home}/tmux", *arguments]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

    fresh = ["env", "-i", "TERM=xterm-256color", f"HOME={home}", str(program)]
    tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), *fresh)
    frames = []
    try:
        time.sleep(0.5)
        for keys, _ in SCRIPT:
            tmux("send-keys", *keys)
            time.sleep(0.3)
            frames.append(draw(tmux("capture-pane", "-e", "-p")))
    finally:
        tmux("kill-server")
    return frames


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        frames = record(Path(sys.argv[1]).resolve(), home)
    # One palette for all, so that each frame stores only what has changed.
    sample = Image.new("RGB", (frames[0].width, frames[0].height * len(frames)))
    for place, frame in enumerate(frames):
        sample.paste(frame, (0, place * frame.height))
    palette = sample.quantize(128, method=Image.Quantize.MAXCOVERAGE)
    first, *rest = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    durations = [round(seconds * 1000) for _, seconds in SCRIPT]
    first.save(sys.argv[2], save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
