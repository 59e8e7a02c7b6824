import pytest
from textual import constants, events

from hoselay.tui.escape_key import EscapeKeyParser

ESC = "\x1b"


def read(*chunks):
    parser = EscapeKeyParser()
    found = [event for chunk in chunks for event in parser.feed(chunk)] + [*parser.tick()]
    return [
        (x.character if x.is_printable else x.key)
        if isinstance(x, events.Key)
        else type(x).__name__
        for x in found
    ]


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(constants, "ESCAPE_DELAY", 0)


@pytest.mark.parametrize("typed", [*"][O2bfcé€@ ", "[[", "[]", "[[[", "[200 ", "200 1.75", ""])
def test_esc_counts_whatever_is_typed_next(typed):
    assert read(ESC + typed) == read(ESC, *typed) == ["escape", *typed]


@pytest.mark.parametrize(
    ("sent", "keys"),
    [
        ("\x1b[C\x1b[C\x1b]", ["right", "right", "escape", "]"]),
        ("\x1b\x1b\r", ["escape", "escape", "enter"]),
        ("\x1b\x1b[A", ["escape", "up"]),
        ("\x1b[\x1b[C", ["escape", "[", "right"]),
        ("\x1bOP\x1b[15~\x1b[[A\x1b[1;2A", ["f1", "f5", "f1", "shift+up"]),
        ("\x1b[<0;3;4M", ["MouseDown"]),
        ("\x1b[200~a\x1bb\x1b[201~\x1bc", ["Paste", "escape", "c"]),
        ("]€", ["]", "€"]),  # AltGr sends the character alone,
        ("\x1b[57;;93u\x1b[27u", ["]", "escape"]),  # or with its key under the kitty protocol.
    ],
)
def test_sequences_are_read_as_before_even_one_character_at_a_time(sent, keys):
    assert read(sent) == read(*sent) == keys
