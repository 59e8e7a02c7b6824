import pytest

from hoselay.board.age import Age
from hoselay.report.rows import minutes_and_seconds


@pytest.mark.parametrize(
    ("seconds", "words", "is_old"),
    [
        (-2, "just now", False),  # FAT rounds a file's time up to the next two seconds
        (60, "1 minute ago", False),
        (3599, "59 minutes ago", False),
        (3600, "1 hour ago", True),
        (200_000, "2 days ago", True),
        (-7200, "at an unknown time", True),
    ],
)
def test_a_board_is_old_after_an_hour_or_if_the_clock_was_set_back(seconds, words, is_old):
    assert (str(Age(seconds)), Age(seconds).is_old) == (words, is_old)


@pytest.mark.parametrize(
    ("minutes", "words"), [(750 / 150, "5 min 0 s"), (4.1, "4 min 6 s"), (0.999, "59 s")]
)
def test_tank_time_is_never_rounded_up(minutes, words):
    assert minutes_and_seconds(minutes) == words
