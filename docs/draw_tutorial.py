"""Draws tutorial.png from what parasol sends to a terminal: python docs/draw_tutorial.py"""

import os
import pty
import shutil
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

import matplotlib
from PIL import Image, ImageDraw, ImageFont
from rich.console import Console
from rich.text import Text

DOCS = Path(__file__).parent
COLUMNS = 80
SETUP = "parasol stream incident.log --events --window 1h -o shop.mp"
COMMANDS = [
    "parasol patterns shop.mp",
    "parasol explain --events incident.log --where 'status>=500'",
]
FONTS = Path(matplotlib.get_data_path(), "fonts/ttf")
FONT_SIZE, CELL_WIDTH, CELL_HEIGHT, MARGIN = 20, 12, 26, 20


def on_terminal(command: str, folder: str) -> str:
    leader, follower = pty.openpty()
    environment = os.environ | {"COLUMNS": str(COLUMNS), "TERM": "xterm"}
    with subprocess.Popen(command, shell=True, cwd=folder, env=environment, stdout=follower):
        os.close(follower)
        shown = b""
        with suppress(OSError):  # Reading a terminal that has closed is an error on Linux.
            while chunk := os.read(leader, 65536):
                shown += chunk
    os.close(leader)
    return f"\x1b[1m$ {command}\x1b[0m\n" + shown.decode().replace("\r\n", "\n")


def draw(lines: list[Text]) -> Image.Image:
    size = (2 * MARGIN + COLUMNS * CELL_WIDTH, 2 * MARGIN + len(lines) * CELL_HEIGHT)
    picture = Image.new("RGB", size, "#1c1e24")
    pen, console = ImageDraw.Draw(picture), Console()
    plain = ImageFont.truetype(FONTS / "DejaVuSansMono.ttf", FONT_SIZE)
    bold = ImageFont.truetype(FONTS / "DejaVuSansMono-Bold.ttf", FONT_SIZE)
    for row, line in enumerate(lines):
        for column, character in enumerate(line.plain):
            style = line.get_style_at_offset(console, column)
            colour = "#56b6c2" if style.color else "#8b909a" if style.dim else "#e2e4e9"
            place = (MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT)
            pen.text(place, character, colour, bold if style.bold else plain)
    return picture


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(DOCS.parent / "sample-data/incident.log", folder)
        session = on_terminal(SETUP, folder) + "\n".join(
            on_terminal(one, folder) for one in COMMANDS
        )
    draw(list(Text.from_ansi(session.rstrip()).split())).quantize(64).save(DOCS / "tutorial.png")


if __name__ == "__main__":
    main()
