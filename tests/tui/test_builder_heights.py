"""A seeded walk over the builder's answers: every line gets its height, and gets it once."""

import random
from collections import Counter

import pytest
from pytest import approx

from hoselay.errors import HoselayError
from hoselay.interview.builder.lay import GrowingLay
from hoselay.interview.questions import Finished, Pick, Type
from hoselay.layout.edits import path_to
from hoselay.layout.files import dumps
from hoselay.layout.steps import Floor, Rise, is_outlet
from hoselay.units import METRIC, US
from tests.helpers import TEXTBOOK, pdp

LONG_WALK = 40  # answers, after which each line is ended as soon as it can be


def any_answer(question, chance, units, is_long):
    if isinstance(question, Pick):
        values = [each.value for each in question.options if each.value not in question.refused]
        if question.topic == "first":  # A wildland lay has one rise, and tests of its own.
            values.remove("wildland")
        if question.topic == "next" and (is_long or chance.random() < 0.15):
            return values[0]
        # A doubt's last reading is the step as typed.
        return values[-1] if question.topic == "doubt" else chance.choice(values)
    if question.topic == "height.floor":
        return chance.choice([-1, 1, 2, 5, 11])
    if question.topic == "height.rise":
        return units.quantity("length", chance.choice([-10, 0, 20, 50]))
    if isinstance(question, Type) and question.default is None:
        return question.value.read(
            "150 psi" if question.value.kind == "pressure" else "1 in", units
        )
    return question.default


def walk(seed, units):
    """The lay, and for each line the heights that it was told, by question."""
    chance, lay = random.Random(seed), GrowingLay(TEXTBOOK, units)
    asking, told, count = lay.questions(), {}, 0
    question = next(asking)
    while not isinstance(question, Finished):
        answer = any_answer(question, chance, units, (count := count + 1) > LONG_WALK)
        path = path_to(lay.layout, lay.line)
        if any(isinstance(step, Floor | Rise) for step in path):
            assert question.topic not in ("height.end", "height.kind"), seed
            if question.topic in ("height.floor", "height.rise"):
                assert "Counted so far" in question.about, seed
        # A level pipe says nothing of the height of the nozzle beyond it.
        is_pipe = question.topic == "height.rise" and "far end" in question.prompt
        is_level_pipe = is_pipe and not (answer.number or lay.height)
        is_told = question.topic in ("height.floor", "height.rise") or answer in ("level", "same")
        if is_told and not is_level_pipe:
            told.setdefault(lay.line, []).append((question.topic, answer))
        question = asking.send(answer)
    return lay.layout, told


def answers_on_the_way(layout, name, told):
    feeder = layout.line(name).feeder
    return [*(answers_on_the_way(layout, feeder, told) if feeder else ()), *told.get(name, ())]


@pytest.mark.parametrize("units", [US, METRIC], ids=lambda units: units.name)
def test_each_line_ends_at_the_last_height_it_was_told(units):
    seen = Counter()
    for seed in range(600):
        layout, told = walk(seed, units)
        for line in (line for line in layout.lines if any(map(is_outlet, line.run))):
            answers = answers_on_the_way(layout, line.name, told)
            assert answers, f"{line.name} was never asked, with seed {seed}"
            topic, last = answers[-1]
            path = path_to(layout, line.name)
            floors = [step.floor for step in path if isinstance(step, Floor)]
            rises = [step.rise.value for step in path if isinstance(step, Rise)]
            assert not (floors and rises), seed
            if topic == "height.floor":
                assert floors[-1] == last, seed
            elif topic == "height.rise":
                assert sum(rises) == approx(last.value, abs=1e-6), seed
            elif topic == "height.end":
                assert (floors, rises, len(answers)) == ([], [], 1), seed
            seen[topic] += 1
        try:
            codes = {warning.code for warning in pdp(dumps(layout)).warnings}
        except HoselayError:
            continue  # such as two eductors on one line
        assert not codes & {"no-height", "height-twice"}, seed
        seen["solved"] += 1
    assert len(seen) == 5 and min(seen.values()) > 20, seen
