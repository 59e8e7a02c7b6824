"""The filter that keeps an old console to plain characters."""

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter


class _Plain(dict[int, str]):
    """Drawing characters to ASCII of the same width. Letters of any script are left alone."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        if code < 0x2000 or character.isalnum():
            self[code] = character
        elif character in "─═":
            self[code] = "-"
        elif character in "│║":
            self[code] = "|"
        else:
            sign = "+" if 0x2500 <= code < 0x2580 else "#" if 0x2580 <= code < 0x25A0 else "*"
            self[code] = sign.ljust(cell_len(character))[: cell_len(character)]
        return self[code]


class AsciiFilter(LineFilter):
    """For what Textual draws itself. Our own rows are spelled out before they are laid out."""

    _table = _Plain()

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text.translate(self._table), style) for text, style, _ in segments]
