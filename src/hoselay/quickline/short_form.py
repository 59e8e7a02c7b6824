"""The short form: a closed grammar, read from left to right, in which every word has its place.

    lay     = line {"and" line}
    line    = {step} outlet
    step    = [count] length size ["c" C] ["lines"] | length size material {[N] fitting}
            | appliance ["loss" P] | "posted" P | "prv" P | "split" | height
            | "eductor" F [N "%"] [pressure]
    length  = L | N "x" L | N "lengths"
    height  = "up" H | "down" H | "floor" N | Nth "floor" | "basement"
    outlet  = "tip" S [pressure] | ["fog" | "auto"] F [pressure] | "fdc" [P] [F]
            | "deliver" F pressure | "head" K pressure | nozzle [F] [pressure]
    changes = {"+" length [size] | "-" length | length | height | "posted" P | "prv" P
            | outlet | pressure}

Steps may be joined by a comma, "to", "with" or "then", and an article. "of" may follow a length,
"hose" a size, and "nozzle" an outlet. "exactly" at the end says that nothing is to be doubted.

Whatever does not fit raises an `InputError`. It is then tried as prose, which gives the message.
"""

from typing import NamedTuple

from hoselay.catalog import pipes
from hoselay.catalog.appliances import LOSS
from hoselay.catalog.department import Department
from hoselay.catalog.hose import HOSE_NAME, SIZE
from hoselay.catalog.outlets import (
    K_FACTOR,
    NOZZLE_PRESSURE,
    TIP,
    Automatic,
    Deliver,
    Fdc,
    Fog,
    Outlet,
    SprinklerHead,
    Tip,
)
from hoselay.catalog.tables import table
from hoselay.doubts.feed import hand_flow
from hoselay.doubts.shapes import Wording
from hoselay.errors import Span
from hoselay.layout.model import Layout, Line
from hoselay.layout.standpipes import with_valves_at_outlets
from hoselay.layout.steps import (
    ABREAST,
    PERCENT,
    Appliance,
    Eductor,
    Floor,
    Hose,
    Nozzle,
    Pipe,
    ReducingValve,
    Rise,
    Step,
    Storey,
    is_mounted,
    is_standpipe,
)
from hoselay.layout.tree import check_size
from hoselay.numerals import read_number
from hoselay.quickline.changes import BareNumber, Change, MoreHose, NewLength, NewRating, Posted
from hoselay.quickline.hoses import (
    ABREAST_COUNTS,
    COUNT,
    MOST_FLOW_FOR_EACH,
    SMALLEST_LENGTH,
    hose_of_size,
    hoses_lettered,
    last_equipment,
    length_note,
    lengths_of,
    listed_name,
)
from hoselay.quickline.keywords import Role
from hoselay.quickline.line_names import LineNames
from hoselay.quickline.nozzles import is_tip_in_inches, tip_flowing
from hoselay.quickline.short_tokens import NotShortFormError, ShortToken, short_tokens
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
from hoselay.units import METRIC, US, Quantity, Units


class _Length(NamedTuple):
    each: Quantity | None  # None for lengths of whatever the hose comes in
    times: int = 1


class ShortForm:
    """Reads one part of a quick line, and records how it was typed."""

    def __init__(self, text: str, span: Span, department: Department, units: Units) -> None:
        self._department, self._units = department, units
        self._tokens, self._at = short_tokens(text, span, department), 0
        self._follows_a_preset = False
        self._ground_floor = department.rules.ground_floor
        self._counts: dict[Hose, int] = {}
        self._bare_sizes: set[str] = set()
        self.bare: dict[Span, Quantity] = {}  # each number that came without its unit
        self.notes: dict[str, None] = {}
        self.is_exact = [token.role for token in self._tokens[-2:]] == ["exactly", "end"]
        if self.is_exact:
            del self._tokens[-2]

    @property
    def wording(self) -> Wording:
        return Wording(self._counts, frozenset(self._bare_sizes))

    def lines(self, discharges: int = 0) -> list[Line]:
        """Read a lay. `discharges` is how many lines already start at the pump."""
        names, lines, wye = LineNames(discharges), list[Line](), None
        while True:
            run, crews = self._run(is_at_pump=wye is None)
            for _ in range(crews):
                check_size(len(lines) + 1, 0)
                lines.append(Line(names.next(wye), wye, run=tuple(run)))
            if not isinstance(run[-1], Outlet | Nozzle):
                wye = lines[-1].name
                continue
            self._take("pause")
            if not self._take("and"):
                self._expect("end")
                break
        if any(isinstance(step, ReducingValve) for line in lines for step in line.run):
            return list(with_valves_at_outlets(Layout(lines=tuple(lines))).lines)
        return lines

    def changes(self, ground_floor: int) -> list[tuple[Change | BareNumber, Span]]:
        """Read changes to a preset, whose ground floor has this number."""
        self._follows_a_preset = True
        self._ground_floor, found = ground_floor, list[tuple[Change | BareNumber, Span]]()
        while not found or self._role() != "end":
            self._take("pause")
            is_joined = self._joint()
            start, change = self._peek().span[0], self._change()
            # "With 100 ft" does not say whether that is the length, or more.
            if is_joined and isinstance(change, NewLength | BareNumber | NewRating):
                raise NotShortFormError
            found.append((change, (start, self._tokens[self._at - 1].span[1])))
        if sum(isinstance(change, BareNumber) for change, _ in found) > 1:
            raise NotShortFormError
        return found

    def _peek(self, ahead: int = 0) -> ShortToken:
        return self._tokens[min(self._at + ahead, len(self._tokens) - 1)]

    def _role(self, ahead: int = 0) -> Role:
        return self._peek(ahead).role

    def _take(self, *roles: Role) -> ShortToken | None:
        if self._role() not in roles:
            return None
        self._at += 1
        return self._tokens[self._at - 1]

    def _expect(self, *roles: Role) -> ShortToken:
        if (token := self._take(*roles)) is None:
            raise NotShortFormError
        return token

    def _amount(self, limits: Amount, *, signed: bool = False) -> Quantity:
        token = self._expect("number")
        if token.text[0] in "+-" and not signed:
            raise NotShortFormError
        amount = limits.read(token.amount, self._units)
        if not token.unit:
            self.bare[token.span] = amount
        return amount

    def _number(self, limits: Number) -> float:
        return limits.read(self._expect("number", "nth").amount, self._units)

    def _run(self, *, is_at_pump: bool) -> tuple[list[Step], int]:
        """The steps up to an outlet or a branching, and how many crews each have them."""
        run, crews = list[Step](), 1
        while True:
            is_joined = self._joint()
            if outlet := self._outlet():
                return self._ended(run, outlet, crews), crews
            if self._take("split"):
                if not run or crews > 1:
                    raise NotShortFormError
                return [*run, Appliance("wye")] if isinstance(last_equipment(run), Hose) else run, 1
            if self._take("posted"):
                self._post(run)
            elif crews == 1 and self._is_count_of_lines() and self._leads_to_crews():
                if run:
                    if not is_standpipe(last_equipment(run)):
                        raise NotShortFormError
                    return run, 1
                hose = self._counted_lines()
                run, crews = [hose._replace(abreast=1)], hose.abreast
            else:
                run.append(step := self._step())
                self._check_order(run, is_joined and is_at_pump, crews)
                if (
                    isinstance(step, Appliance)
                    and self._department.appliance(step.appliance).splits
                ):
                    return run, 1

    def _check_order(self, run: list[Step], is_joined: bool, crews: int) -> None:
        if crews > 1 and not isinstance(run[-1], Rise | Floor):
            raise NotShortFormError
        # In "monitor with 200 2.5", the hose may come before the monitor.
        *before, hose = run
        if is_joined and isinstance(hose, Hose) and not any(isinstance(x, Hose) for x in before):
            size = self._department.hose(hose.hose, hose.c).size.value
            is_by_hand = is_mounted(before, self._department) and not is_mounted(
                run, self._department
            )
            if is_by_hand and size >= table("usual")["nozzle"]["supplies_from_inches"]:
                raise NotShortFormError

    def _ended(
        self, run: list[Step], outlet: Outlet | Nozzle | NewRating, crews: int
    ) -> list[Step]:
        if isinstance(outlet, NewRating):
            if outlet.flow is None:
                raise NotShortFormError
            pressure = outlet.pressure and NOZZLE_PRESSURE.check(outlet.pressure)
            outlet = Fog(NOZZLE_FLOW.check(outlet.flow), pressure)
        if crews > 1 and isinstance(hose := run[0], Hose):
            # A flow too large for one of the lines may be their total.
            usual = self._department.hose(hose.hose, hose.c).usual_flow
            if not 0 < (hand_flow(outlet, self._department) or 0) <= MOST_FLOW_FOR_EACH * usual:
                raise NotShortFormError
        return [*run, outlet]

    def _joint(self) -> bool:
        start = self._at
        self._take("pause")
        self._take("then", "with")
        while self._take("filler"):
            pass
        return self._at > start

    def _post(self, run: list[Step]) -> None:
        for at, step in enumerate(run):
            if is_standpipe(step) and not step.posted:
                run[at] = step._replace(posted=self._amount(PRESSURE))
                return
        raise NotShortFormError

    def _step(self) -> Step:
        if height := self._height():
            return height
        if word := self._take("appliance"):
            return Appliance(word.text, self._amount(LOSS) if self._take("loss") else None)
        if self._take("valve"):
            return ReducingValve(self._amount(PRESSURE))
        if self._take("eductor"):
            flow, percent = self._amount(NOZZLE_FLOW), None
            if self._role(1) == "percent":
                percent = self._number(PERCENT)
                self._expect("percent")
            return Eductor(flow, percent, self._pressure(NOZZLE_PRESSURE))
        if self._is_count_of_lines():
            hose = self._counted_lines()
            self._joint()
            if self._role() not in ("appliance", "fdc", "deliver", "up", "down"):
                raise NotShortFormError
            return hose
        if word := self._take("abreast"):
            hose = self._hose(self._length(), ABREAST_COUNTS[word.text])
            self._take("hose")
            return hose
        return self._conduit(self._length())

    def _height(self) -> Rise | Floor | None:
        if way := self._take("up", "down"):
            rise = self._amount(HEIGHT)
            return Rise(rise if way.role == "up" else rise._replace(number=-rise.number))
        if self._take("basement"):
            return Floor(-1)
        if self._role(1) == "ordinal":
            number = self._number(Storey(self._ground_floor))
            self._expect("ordinal")
            self._expect("floor")
            return Floor(int(number))
        if self._take("floor"):
            if self._peek().text.startswith("+"):
                raise NotShortFormError
            return Floor(int(self._number(Storey(self._ground_floor))))
        return None

    def _is_count_of_lines(self) -> bool:
        """Whether the next words are as in "two 150 2.5 lines"."""
        return (
            self._role() in ("number", "nth")
            and self._role(1) == "number"
            and (self._role(2) in ("number", "named-hose") and self._role(3) == "lines")
        )

    def _leads_to_crews(self) -> bool:
        """Counted lines that end in a nozzle have a crew each. Any others lie side by side."""
        ahead = 4
        while self._role(ahead) in ("up", "down", "floor"):
            ahead += 2
        while self._role(ahead) in ("pause", "with", "then", "filler"):
            ahead += 1
        return self._role(ahead) not in ("appliance", "fdc", "deliver")

    def _counted_lines(self) -> Hose:
        count = int(self._number(ABREAST))
        hose = self._hose(self._length(), count)
        self._expect("lines")
        if count == 1:
            raise NotShortFormError
        return hose

    def _length(self, *, signed: bool = False) -> _Length:
        if self._role(1) == "lengths":
            count = int(self._number(COUNT))
            self._expect("lengths")
            length = _Length(None, count)
        elif self._role(1) == "times":
            count = int(self._number(COUNT))
            self._expect("times")
            length = _Length(each := self._amount(LENGTH), count)
            if each.number < SMALLEST_LENGTH:  # In 100x2, the count comes last.
                raise NotShortFormError
        else:
            length = _Length(self._amount(LENGTH, signed=signed))
        self._take("of", "pause")
        return length

    def _conduit(self, length: _Length) -> Hose | Pipe:
        has_prefix = self._role() == "dn"
        if self._role(1 + has_prefix) == "material" and length.each:
            conduit: Hose | Pipe = self._pipe(_times(length.each, length.times))
        else:
            conduit = self._hose(length, 1)
        self._take("hose")
        return conduit

    def _size(self) -> str:
        """A hose's or pipe's size, as typed."""
        prefix = self._take("b", "c", "dn")
        token = self._expect("number")
        is_bare_mm = not (prefix or token.unit) and self._units.bare["bore"].symbol == "mm"
        if is_bare_mm and (number := read_number(token.text)) > SIZE.high:
            self.bare[token.span] = METRIC.quantity("bore", number)
        if token.text[0] in "+-":
            raise NotShortFormError
        return f"{prefix.text} {token.amount}" if prefix else token.amount

    def _hose_name(self) -> str:
        if word := self._take("named-hose"):
            return word.text
        letter, after = self._peek(), self._peek(1)
        if (
            letter.role in ("b", "c")
            and f"{letter.text.upper()} {after.text}" not in self._department.hoses
        ):
            # A letter alone is exact only where it can mean just one size.
            names = hoses_lettered(letter.text, self._department)
            if len(names) == 1 and (after.role != "number" or self._role(2) in _AFTER_A_NUMBER):
                self._take("b", "c")
                return names[0]
        size = self._size()
        name = HOSE_NAME.read(f"{size[3:]} mm" if size.startswith("dn ") else size, self._units)
        if self._role() != "c":
            name = listed_name(name, self._department) or name
        if size.replace(",", "").replace(".", "").isdigit():
            self._bare_sizes.add(name)
        return name

    def _hose(self, length: _Length, abreast: int) -> Hose:
        name = self._hose_name()
        c = self._amount(COEFFICIENT) if self._take("c") else None
        kind = self._department.hose(name, c)
        if length.each is None:
            self.notes[length_note(kind)] = None
            return Hose(name, lengths_of(kind, length.times), abreast, c)
        hose = Hose(name, _times(length.each, length.times), abreast, c)
        if length.times > 1:
            self._counts[hose] = length.times
        return hose

    def _pipe(self, length: Quantity) -> Pipe:
        size = pipes.NominalSize().read(self._size(), self._units)
        material = self._expect("material").text
        pipes.bore_of(pipes.material(material), size)
        counts: dict[str, int] = {}
        while "fitting" in (self._role(), self._role(1)):
            count = self._number(Counts.each) if self._role() == "number" else 1
            name = self._expect("fitting").text
            counts[name] = int(Counts.each.check(counts.get(name, 0) + count))
        return Pipe(material, length, size, tuple(counts.items()))

    def _pressure(self, limits: Amount) -> Quantity | None:
        if self._role() == "pause" and self._peek(1).measures("pressure"):
            self._take("pause")
        if self._take("at") or self._peek().measures("pressure"):
            return self._amount(limits)
        return None

    def _needed_pressure(self, limits: Amount) -> Quantity:
        if (pressure := self._pressure(limits)) is None:
            raise NotShortFormError
        return pressure

    def _outlet(self) -> Outlet | Nozzle | NewRating | None:
        outlet = self._tip() or self._fog() or self._other_outlet()
        if outlet:
            self._take("nozzle")
        return outlet

    def _tip(self) -> Tip | None:
        if self._take("tip"):
            if self._peek().measures("flow"):
                flow = self._amount(NOZZLE_FLOW)
                return tip_flowing(flow, self._needed_pressure(NOZZLE_PRESSURE), self._units)
            size = self._amount(TIP)
        elif (self._role(), self._role(1)) == ("number", "tip") and not self._has_own_number(1):
            size = self._amount(TIP)
            self._expect("tip")
        elif (self._role(), self._role(1)) == ("number", "at") and self._is_tip_size():
            size = self._amount(TIP)
        else:
            return None
        return Tip(size, self._pressure(NOZZLE_PRESSURE))

    def _is_tip_size(self) -> bool:
        """Whether the next number is in inches and is a tip's size, which is never a flow."""
        token = self._peek()
        is_inches = (token.unit or self._units.bare["bore"]).symbol == "in"
        # Alone, "1@100" has always been 1 gpm, and scripts may rely on that.
        is_alone = not (self._at or self._follows_a_preset or token.unit) and token.text.isdigit()
        return is_inches and is_tip_in_inches(token.text) and not is_alone

    def _has_own_number(self, ahead: int) -> bool:
        """Whether the word `ahead` takes the number after it, rather than the one before."""
        return self._role(ahead + 1) == "number" and not self._peek(ahead + 1).measures("pressure")

    def _fog(self) -> Fog | Automatic | NewRating | None:
        if word := self._take("fog", "auto"):
            self._take("nozzle")
            self._take("pause")
        elif self._role() != "number" or not (
            self._peek().measures("flow")
            or self._role(1) == "at"
            or (self._role(1) in ("fog", "auto") and not self._has_own_number(1))
        ):
            return None
        flow = self._amount(FLOW)
        word = word or self._take("fog", "auto")
        pressure = self._pressure(PRESSURE_OR_NONE)
        if not (word := word or self._take("fog", "auto")):
            return NewRating(flow, pressure)
        kind = Automatic if word.role == "auto" else Fog
        return kind(NOZZLE_FLOW.check(flow), pressure and NOZZLE_PRESSURE.check(pressure))

    def _other_outlet(self) -> Outlet | Nozzle | None:
        if self._take("fdc"):
            pressure = US.quantity("pressure", table("nozzles")["fdc_psi"])
            if self._take("at") or (self._role() == "number" and not self._peek().measures("flow")):
                pressure = self._amount(NOZZLE_PRESSURE)
            return Fdc(pressure, self._amount(FLOW) if self._peek().measures("flow") else None)
        if self._take("deliver"):
            return Deliver(self._amount(FLOW), self._needed_pressure(PRESSURE_OR_NONE))
        if self._take("head"):
            return SprinklerHead(self._amount(K_FACTOR), self._needed_pressure(PRESSURE))
        if not (word := self._take("named-nozzle")):
            return None
        named = self._department.nozzle(word.text)
        # A general name, such as "combination", says nothing sure of the flow or pressure.
        if not (self._department.nozzle_origin(word.text) and isinstance(named, Fog)):
            return Nozzle(word.text)
        token = self._peek()
        is_flow = token.role == "number" and (token.measures("flow") or not token.unit)
        flow = self._amount(NOZZLE_FLOW) if is_flow and token.text[0] not in "+-" else None
        at = self._pressure(NOZZLE_PRESSURE)
        return Fog(flow or named.flow, at or named.pressure) if flow or at else Nozzle(word.text)

    def _change(self) -> Change | BareNumber:
        token = self._peek()
        if self._take("more"):
            return self._more(1)
        if token.role == "number" and token.text[0] in "+-":
            self._tokens[self._at] = token._replace(text=token.text[1:])
            return self._more(-1 if token.text[0] == "-" else 1)
        if found := self._height() or self._outlet():
            return found
        if self._take("posted"):
            return Posted(self._amount(PRESSURE))
        if self._take("valve"):
            return ReducingValve(self._amount(PRESSURE))
        if self._take("at"):
            return NewRating(None, self._amount(PRESSURE_OR_NONE))
        if token.role == "number" and not token.unit and self._role(1) != "lengths":
            if not token.text.replace(",", "").isdigit():
                raise NotShortFormError
            self._amount(LENGTH)
            return BareNumber(read_number(token.text))
        length = self._length()
        return NewLength(_times(length.each, length.times) if length.each else length.times)

    def _more(self, sign: int) -> MoreHose | Hose:
        token = self._peek()
        is_count = token.role == "number" and not token.unit
        if is_count and read_number(token.text) < SMALLEST_LENGTH and self._role(1) != "times":
            length = _Length(None, int(self._number(COUNT)))
            self._take("lengths")
            self._take("of")
        else:
            length = self._length()
        if sign > 0 and self._is_size():
            hose = self._hose(length, 1)
            self._take("hose")
            return hose
        if length.each is None:
            return MoreHose(sign * length.times)
        each = _times(length.each, length.times)
        return MoreHose(each._replace(number=sign * each.number))

    def _is_size(self) -> bool:
        """Whether a hose's size comes next, and not the start of another change."""
        token, after = self._peek(), self._role(1)
        if token.role != "number":
            return token.role in ("named-hose", "b", "c", "dn")
        is_nozzle = after in ("tip", "fog", "auto") and not self._has_own_number(1)
        if is_nozzle or after in ("at", "ordinal", "lengths") or token.text[0] in "+-":
            return False
        return after == "c" or hose_of_size(token.amount, self._department, self._units) is not None


# Before one of these, a number that follows a B or C is a length, a count or a flow.
_AFTER_A_NUMBER = ("b", "c", "named-hose", "lengths", "times", "at")


def _times(length: Quantity, count: int) -> Quantity:
    return LENGTH.check(length._replace(number=round(length.number * count, 9)))
