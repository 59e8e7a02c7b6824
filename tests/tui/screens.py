"""The keys that reach each main screen, and the colours that are drawn on it."""

from typing import NamedTuple

from rich.color_triplet import ColorTriplet

# Each has the keys that reach it, and words that show it has been reached.
SCREENS = {
    "first_screen": ("", "PUMP AT"),
    "guess": ("«pull 200 ft of inch and three quarter, 150 gpm»", "IF YOU MEAN"),
    "doubt": ("«200 1.75 50 at 100»", "WHICH DO YOU MEAN?"),
    "warning": ("«100 1.75 tip 1.25»", "WARNING"),
    "over_the_limit": ("«900 1.75 200 at 100»", "limit"),
    "board": ("f4 a «200 1.75 175@75» enter t «750» enter a «300 2.5 tip 1-1/8» enter", "gate to"),
    "live_board": ("space down space down", "Space charges it"),
    "weak_stream": ("«weak» enter «160» down «140»", "Likeliest first"),
    "what_if": ("tab up", "What if"),
    "editor": ("f3 down", "WOULD NEED"),
    "calculator": ("«relay» enter «2000» down «5» down «1000» up", "Relay"),
    "dialog": ("enter", "Put on the Board"),
}


class Cell(NamedTuple):
    character: str
    ink: ColorTriplet
    paper: ColorTriplet
    is_bold: bool


def cells_of(op):
    """Return the screen's rows of cells, with reverse video already applied."""
    rows = []
    for strip in op.app.screen._compositor.render_strips():
        rows.append([])
        for text, style, _ in strip:
            paper = style.bgcolor.get_truecolor(foreground=False)
            ink = style.color.get_truecolor() if style.color else paper
            if style.reverse:
                ink, paper = paper, ink
            rows[-1] += [Cell(character, ink, paper, bool(style.bold)) for character in text]
    return rows
