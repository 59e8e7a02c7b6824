"""The builder can ask for a field of any type of value, not only those that steps have today."""

import datetime
from typing import Annotated, NamedTuple

import pytest

from hoselay.interview.builder import step_questions
from hoselay.layout.steps import Hose, PathList, Rise
from hoselay.schema.lists import Counts, Range
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import (
    FLOW,
    VOLUME,
    Amount,
    Choice,
    ChoiceOr,
    Day,
    Flag,
    Listed,
    Number,
    Text,
)
from hoselay.units import US
from tests.driver import running

FEET_200 = US.quantity("length", 200)
WORD_OR_NUMBER = ChoiceOr(Choice("auto"), Number(0, 1))


@pytest.mark.parametrize(
    ("value", "keys", "expected"),
    [
        (Choice("open", "shut"), "2", "shut"),
        (Flag(), "1", False),
        (Flag(), "2", True),
        (Listed("material"), "1", "steel"),
        (WORD_OR_NUMBER, "1", "auto"),
        (WORD_OR_NUMBER, "2 «0.5» enter", 0.5),
        (Counts("fitting"), "3 enter", (("elbow-90", 3),)),
        (PathList(), "1 enter 2 enter", ((Hose("1.75", FEET_200),), (Hose("2.5", FEET_200),))),
        # These have no default that fits, so Enter and the arrows alone give nothing.
        (Text(20), "enter up «quay side» enter", "quay side"),
        (Day(), "«May» enter ctrl+u «2026-05-01» enter", datetime.date(2026, 5, 1)),
        (Range(FLOW), "«60 to 200» enter", (US.quantity("flow", 60), US.quantity("flow", 200))),
        (Number(5, 9, whole=True), "enter up «6» up enter", 7),
        (VOLUME, "enter «500» up enter", US.quantity("volume", 501)),
        (Amount("pressure", 1, 50), "enter «20» enter", US.quantity("pressure", 20)),
    ],
)
async def test_a_required_field_is_asked_for_by_its_type(value, keys, expected, monkeypatch):
    class Trial(NamedTuple):
        setting: Annotated[object, FieldSpec(value, "Setting")]

    any_step, made = step_questions.any_step, []

    def trial_in_place_of_an_eductor(kind, basis, like):
        made.append((yield from any_step(Trial, basis)))
        return Rise(US.quantity("length", 10))

    monkeypatch.setattr(step_questions, "any_step", trial_in_place_of_an_eductor)
    async with running() as op:
        await op.press(f"f2 1 1 enter 8 1 {keys}")
        assert "What comes next?" in op.text
        assert made[-1].setting == expected
        await op.press("escape enter")  # the answer is kept
        assert "What comes next?" in op.text
        assert made[-1].setting == expected
