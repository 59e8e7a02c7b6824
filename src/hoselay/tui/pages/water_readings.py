"""Readings that the Board's water form shares with the Hydrant and Draft calculators.

A calculator opens with the Board's readings. What is typed over them waits for the Board's form,
and changes the Board only when that form is accepted.
"""

from collections.abc import Mapping
from contextlib import suppress

from hoselay.board.model import CALCULATOR_KEYS, Water
from hoselay.errors import HoselayError
from hoselay.schema.records import fields_of, record_texts
from hoselay.tui.base_app import BaseApp
from hoselay.units import Units

# An intake's residual has the supply hose's loss in it already, and its flow is not by pitot.
_NOT_WITH_AN_INTAKE = ("hose", "length", "count", "rise", "pitot", "outlet")


def _waiting_key(calculator: str) -> str:
    return f"{calculator}, for the Board"


def take_the_boards(app: BaseApp, calculator: str) -> None:
    """Put the Board's readings in a calculator's form, unless newer ones were typed there."""
    keys = CALCULATOR_KEYS.get(calculator)
    if not keys or _waiting_key(calculator) in app.calculator_texts:
        return
    if (live := app.board_in_use) is None or live.state.is_old:
        return
    texts, units = app.calculator_texts.get(calculator, ({}, app.workspace.units))
    water = record_texts(live.board.water, units)
    readings = {own: water[key] for own, key in keys.items() if key in water}
    # A flow alone is only what the Board was flowing.
    if readings.keys() - {"flow"}:
        replaced = (*keys, *_NOT_WITH_AN_INTAKE)
        others = {key: text for key, text in texts.items() if key not in replaced}
        app.calculator_texts[calculator] = others | readings, units


def _for_the_board(calculator: str, texts: Mapping[str, str], units: Units) -> dict[str, str]:
    """The readings among a calculator's texts, by the Board's keys and with their units."""
    keys, readings = CALCULATOR_KEYS.get(calculator, {}), {}
    if "hose" in texts:
        # The residual is then the hydrant's, and at the intake it would promise too much water.
        keys = {"static": "static"} if keys else {}
    values = {field.key: field.spec.value for field in fields_of(Water)}
    for own in keys.keys() & texts.keys():
        value = values[keys[own]]
        with suppress(HoselayError):  # The calculator says what is wrong with it.
            readings[keys[own]] = value.text(value.read(texts[own], units), units)
    return readings


def offer_to_the_board(
    app: BaseApp, calculator: str, texts: Mapping[str, str], units: Units
) -> None:
    """Call this with a calculator's new texts, before they replace the remembered ones."""
    before, old_units = app.calculator_texts.get(calculator, ({}, units))
    readings = _for_the_board(calculator, texts, units)
    if readings != _for_the_board(calculator, before, old_units):
        app.calculator_texts.pop(_waiting_key(calculator), None)  # The newest goes last.
        if readings:
            app.calculator_texts[_waiting_key(calculator)] = readings, units


def offered(app: BaseApp) -> tuple[str, dict[str, str]]:
    """The calculator whose readings were typed last, and those readings. Empty if none wait."""
    names = {_waiting_key(name): name for name in CALCULATOR_KEYS}
    for key, (readings, _) in reversed(app.calculator_texts.items()):
        if key in names:
            return names[key], readings
    return "", {}


def withdraw_offers(app: BaseApp) -> None:
    """Call this once the Board's form is accepted, since its readings are now the newest."""
    for calculator in CALCULATOR_KEYS:
        app.calculator_texts.pop(_waiting_key(calculator), None)
