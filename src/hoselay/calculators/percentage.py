"""A percentage field, which catches a fraction typed in its place."""

from hoselay.errors import InputError
from hoselay.schema.values import Number
from hoselay.units import Units


class Percentage(Number):
    def __init__(self, low: float, high: float) -> None:
        super().__init__(low, high, counts="%")

    def check(self, number: float) -> float:
        if number < self.low <= 100 * number <= self.high:
            raise InputError(
                f"{number:g} % is too little. For {100 * number:g} %, type {100 * number:g}."
            )
        return super().check(number)

    def text(self, value: float, units: Units) -> str:
        return f"{super().text(value, units)} %"
