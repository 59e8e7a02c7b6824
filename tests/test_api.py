import inspect

import pytest
from pytest import approx

import hoselay
from tests.helpers import ROOT


def test_the_released_names_and_arguments_are_kept():
    assert {"Answer", "HoselayError", "flow", "preset_names", "pump_pressure", "save"} <= set(
        hoselay.__all__
    )
    released = {
        hoselay.pump_pressure: ["what", "units", "home"],
        hoselay.flow: ["what", "at", "units", "home"],
        hoselay.save: ["name", "what", "force", "units", "home"],
        hoselay.preset_names: ["home"],
    }
    for function, names in released.items():
        assert list(inspect.signature(function).parameters)[: len(names)] == names


def test_an_answer_has_its_figures_its_table_and_its_working():
    answer = hoselay.pump_pressure("200 1.75 150 at 100")
    assert (answer.pump_pressure, answer.set_pressure, answer.flow) == (169.75, 170, 150)
    assert (answer.units, answer.governing, answer.notes, answer.warnings) == (
        "us",
        "Line 1",
        [],
        [],
    )
    assert answer.lines[0]["friction"] == answer.as_dict()["lines"][0]["friction"] == 69.75
    assert "15.5 × 1.5² × 2" in str(answer)


def test_a_path_is_a_file_and_flow_takes_a_unit():
    answer = hoselay.flow(ROOT / "presets" / "03-bumper-line.toml", "134.875 psi", units="metric")
    assert answer.flow == approx(150 * 3.785411784)


def test_a_saved_preset_comes_back_from_its_own_folder(tmp_path):
    assert hoselay.save("Mine", "100 2.5 250@100", home=tmp_path).is_file()
    assert hoselay.preset_names(home=tmp_path)[0] == "Mine"
    assert "Mine" not in hoselay.preset_names()
    assert hoselay.pump_pressure("mine", home=tmp_path).pump_pressure == 112.5
    with pytest.raises(hoselay.HoselayError, match="already"):
        hoselay.save("Mine", "200 2.5 250@100", home=tmp_path)


@pytest.mark.parametrize(
    ("what", "units"), [("200 1.75", None), ("crosslay 1", "imperial"), ("\0", None)]
)
def test_every_refusal_is_the_one_error(what, units):
    with pytest.raises(hoselay.HoselayError):
        hoselay.pump_pressure(what, units=units)
