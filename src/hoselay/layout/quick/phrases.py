"""The phrases of a quick line. Each is one step."""

from collections.abc import Callable

from hoselay.catalog import pipes
from hoselay.catalog.hose import HOSE_NAME, size_in_name
from hoselay.catalog.outlets import (
    K_FACTOR,
    NOZZLE_PRESSURE,
    TIP,
    Automatic,
    Deliver,
    Fdc,
    Fog,
    SprinklerHead,
    Tip,
)
from hoselay.catalog.tables import table
from hoselay.errors import InputError
from hoselay.layout.quick.cursor import Cursor, pointing
from hoselay.layout.steps import (
    PERCENT,
    STOREY,
    Appliance,
    Eductor,
    Floor,
    Hose,
    Nozzle,
    Pipe,
    Rise,
    Step,
)
from hoselay.numerals import read_number
from hoselay.schema.lists import Counts
from hoselay.schema.values import (
    COEFFICIENT,
    FLOW,
    HEIGHT,
    LENGTH,
    NOZZLE_FLOW,
    PRESSURE,
    PRESSURE_OR_NONE,
    Amount,
    Number,
)
from hoselay.units import METRIC, US, Quantity

_ABREAST = {"dual": 2, "twin": 2, "triple": 3, "quad": 4}
_WHICH_HOSE = "Which hose? Give its size after the length, as in 200 1.75."
_WHAT_FLOW = "What flow? Give it as in 150 at 100."
_WHAT_PRESSURE = "At what pressure? Give it as in 150 at 100."
_WHICH_FLOOR = "Which floor? Give it as in floor 3."
_WHICH_TIP = "Which tip? Give its size, as in tip 7/8."


class Phrases(Cursor):
    """Reads steps from a quick line, checking their names against a department's catalog."""

    def step(self) -> Step:
        if self.kind() == "number":
            return self._from_number()
        if self.kind() not in _BY_FIRST_WORD:
            hint = _HINTS.get(self.kind(), "A lay looks like 200 1.75 150 at 100.")
            raise self.misplaced(f"is out of place. {hint}")
        word = self.next()
        return _BY_FIRST_WORD[word.kind](self, word.text)

    def _from_number(self) -> Step:
        after = self.past_amount()
        if after == "ordinal":
            floor = Floor(self.read(STOREY, _WHICH_FLOOR))
            self.next()
            if not self.take("floor"):
                raise self.missing('Follow it with "floor", as in 3rd floor.')
            return floor
        if after == "tip" and not self._size_follows_tip():
            size = self.read(TIP, _WHICH_TIP)
            self.next()
            return Tip(size, self._pressure())
        if after == "at" and self._is_a_tip_size():
            return self._tip("tip")
        if after == "at" or self.measures() == "flow" or self._ends_in_nozzle_word():
            return self._fog("fog")
        if self.measures() == "bore":
            raise self.misplaced("is a size. Give the length first, as in 200 ft of 1.75.")
        return self._conduit(1)

    def _is_a_tip_size(self) -> bool:
        if self.measures():
            return self.measures() == "bore"
        text = self.tokens[self.at].text
        with pointing(self.tokens[self.at].span):
            number = read_number(text)
        is_fraction = "/" in text or not text.isascii()
        in_inches = self.units.bare["bore"].symbol == "in"
        return in_inches and (is_fraction or number in table("nozzles")["tips"])

    def _size_follows_tip(self) -> bool:
        return self.kind(2) == "number" and self.kind(3) != "unit"

    def _ends_in_nozzle_word(self) -> bool:
        return self.kind(1) in ("fog", "auto") and self.kind(2) != "number"

    def _pressure(self, value: Amount = NOZZLE_PRESSURE) -> Quantity | None:
        if self.take("at") or self.measures() == "pressure":
            pressure: Quantity = self.read(value, _WHAT_PRESSURE)
            return pressure
        return None

    def _needed_pressure(self, value: Amount, example: str) -> Quantity:
        pressure = self._pressure(value)
        if pressure is None:
            raise self.missing(f"At what pressure? Give it as in {example}.")
        return pressure

    def _conduit(self, abreast: int) -> Hose | Pipe:
        count = self.tokens[self.at].text if self.kind(1) == "times" else ""
        conduit = self._sized(self._length(), abreast)
        if count and isinstance(conduit, Hose):
            self.counts[conduit] = int(read_number(count))
        return conduit

    def _sized(self, length: Quantity, abreast: int) -> Hose | Pipe:
        if named := self.take("hose"):
            return self._hose(named.text, named.span, length, abreast)
        prefix = self.take("b", "c", "dn")
        text, span = self.amount_text(_WHICH_HOSE)
        if prefix:
            text, span = f"{prefix.text} {text}", (prefix.span[0], span[1])
        with pointing(span):
            if self.kind() == "material" and abreast == 1:
                size = pipes.NominalSize().read(text, self.units)
                if size.is_dn:
                    self.note_if_bare(span, METRIC.quantity("bore", size.number))
                return self._pipe(size, length)
            if prefix and prefix.kind == "dn":
                raise self.missing("Which pipe? Give its material, as in DN100 steel.")
            name = HOSE_NAME.read(text, self.units)
            if self.tokens[self.at - 1].span == span:
                self.bare_sizes.add(name)
            if name.endswith(" mm") and (bore := size_in_name(name)):
                self.note_if_bare(span, bore)
            return self._hose(name, span, length, abreast)

    def _length(self) -> Quantity:
        start = self.at
        lengths = 1
        if self.kind(1) == "times":
            lengths = self.read(Number(1, 1000, whole=True), "How many lengths?")
            self.next()
        length: Quantity = self.read(LENGTH, "How long? Give the length, as in 200 1.75.")
        with pointing((self.tokens[start].span[0], self.tokens[self.at - 1].span[1])):
            return LENGTH.check(length._replace(number=round(length.number * lengths, 9)))

    def _hose(self, name: str, span: tuple[int, int], length: Quantity, abreast: int) -> Hose:
        c = self.read(COEFFICIENT, "Give the coefficient, as in c 10.") if self.take("c") else None
        with pointing(span):
            self.department.hose(name, c)
        return Hose(name, length, abreast, c)

    def _pipe(self, size: pipes.Size, length: Quantity) -> Pipe:
        material = self.next().text
        pipes.bore_of(pipes.material(material), size)
        counts: dict[str, int] = {}
        while self.kind() == "fitting" or (self.kind(), self.kind(1)) == ("number", "fitting"):
            count = self.read(Counts.each, "How many?") if self.kind() == "number" else 1
            name = self.next().text
            counts[name] = int(Counts.each.check(counts.get(name, 0) + count))
        return Pipe(material, length, size, tuple(counts.items()))

    def _side_by_side(self, word: str) -> Step:
        return self._conduit(_ABREAST[word])

    def _tip(self, word: str) -> Tip:
        return Tip(self.read(TIP, _WHICH_TIP), self._pressure())

    def _fog(self, word: str) -> Fog | Automatic:
        flow = self.read(NOZZLE_FLOW, _WHAT_FLOW)
        before = self.take("fog", "auto")
        pressure = self._pressure()
        said = before or self.take("fog", "auto")
        is_automatic = word.startswith("auto") or (said is not None and said.kind == "auto")
        return Automatic(flow, pressure) if is_automatic else Fog(flow, pressure)

    def _fdc(self, word: str) -> Fdc:
        pressure = US.quantity("pressure", table("nozzles")["fdc_psi"])
        if self.take("at") or (self.kind() == "number" and self.measures() != "flow"):
            pressure = self.read(NOZZLE_PRESSURE, "At what pressure? Give it as in fdc 150.")
        return Fdc(pressure, self.read(FLOW, _WHAT_FLOW) if self.measures() == "flow" else None)

    def _deliver(self, word: str) -> Deliver:
        flow = self.read(FLOW, "What flow? Give it as in deliver 1000 at 20.")
        return Deliver(flow, self._needed_pressure(PRESSURE_OR_NONE, "deliver 1000 at 20"))

    def _head(self, word: str) -> SprinklerHead:
        k = self.read(K_FACTOR, "Give its K factor, as in head 5.6 at 7.")
        return SprinklerHead(k, self._needed_pressure(PRESSURE, "head 5.6 at 7"))

    def _eductor(self, word: str) -> Eductor:
        flow = self.read(NOZZLE_FLOW, "What is it rated at? Give it as in eductor 95.")
        percent = None
        if self.kind(1) == "percent":
            percent = self.read(PERCENT, "What percentage?")
            self.next()
        return Eductor(flow, percent, self._pressure())

    def _climb(self, word: str) -> Rise:
        height: Quantity = self.read(HEIGHT, f"How far {word}? Give the height, as in {word} 40.")
        if height.number < 0:
            cause = 'A height takes no minus sign. Say "up" or "down".'
            raise InputError(cause, span=self.tokens[self.at - 1].span)
        return Rise(height if word.startswith("up") else height._replace(number=-height.number))


_BY_FIRST_WORD: dict[str, Callable[[Phrases, str], Step]] = {
    "abreast": Phrases._side_by_side,
    "tip": Phrases._tip,
    "fog": Phrases._fog,
    "auto": Phrases._fog,
    "fdc": Phrases._fdc,
    "deliver": Phrases._deliver,
    "head": Phrases._head,
    "eductor": Phrases._eductor,
    "up": Phrases._climb,
    "down": Phrases._climb,
    "floor": lambda phrases, _: Floor(phrases.read(STOREY, _WHICH_FLOOR)),
    "basement": lambda _, __: Floor(-1),
    "appliance": lambda _, name: Appliance(name),
    "nozzle": lambda _, name: Nozzle(name),
}
_HINTS = {
    "hose": "Give its length first, as in 200 1.75.",
    "material": "Give the pipe's length and size first, as in 120 4 steel.",
    "fitting": "Fittings follow their pipe, as in 120 4 steel 4 elbow-90.",
    "at": "Give the flow first, as in 150 at 100.",
    "and": "End the line in a nozzle first.",
}
