"""Whatever is typed or read, the outcome is a finite answer or hoselay's own error.

For a long run: pytest tests/layout/test_fuzz.py --hypothesis-profile=long
"""

import json
import math

import tomli_w
from hypothesis import given
from hypothesis import strategies as st

from hoselay.calculators import registry as tools
from hoselay.errors import HoselayError
from hoselay.layout.files import dumps, loads
from hoselay.layout.steps import step_kinds
from hoselay.quickline.typed_lay import parse
from hoselay.report import json_output, pressure
from hoselay.report.typeset import as_text
from hoselay.schema import toml_files
from hoselay.schema.records import fields_of
from hoselay.schema.values import LENGTH
from hoselay.solve.actual_flow import solve_flow
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import SYSTEMS, US
from tests.helpers import COURTYARD, TEXTBOOK

NUMBERS = [
    "200",
    "1.75",
    "2.5",
    "4",
    "50",
    "150",
    "7/8",
    "1-1/8",
    "3/4",
    "0",
    "-1",
    "0.1",
    "0.01",
    "1500",
    "50000",
    "1e9",
    "1,000",
    "¾",
    "13/4",
]
WORDS = [
    "@",
    "x",
    "and",
    "plus",
    "dual",
    "wye",
    "monitor",
    "standpipe",
    "floor",
    "up",
    "down",
    "tip",
    "auto",
    "fdc",
    "deliver",
    "head",
    "eductor",
    "c",
    "steel",
    "elbow-90",
    "m",
    "mm",
    "psi",
    "bar",
    "%",
    "rd",
]
LAYS = [
    "4 x 50 1.75 floor 3 auto 150 @ 700",
    "dual 200 2.5 up 90 wye 50 1.75 down 900 tip 1 in and 50 4 steel 2 elbow-90 deliver 90 @ 0",
    "100 3 eductor 95 6 % 200 1.5 c 20 fog 95 plus monitor fdc",
    "900 1.5 down 200 100 1 down 50 head 5.6 @ 9",
]
NAMES = [
    "steel",
    "brass",
    "wye",
    "monitor",
    "forestry",
    "auto",
    "blasius",
    "darcy-weisbach",
    "underwriters",
    "glycol",
    "light-oil",
    "DN50",
    "yes",
]

systems = st.sampled_from(list(SYSTEMS.values()))
sane = st.sampled_from([*NUMBERS[:8], 1, 2, 4, 100, 0.1, 0.5, 1500])
anything = st.recursive(
    st.sampled_from(NUMBERS + NAMES)
    | st.floats()
    | st.integers()
    | st.booleans()
    | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["hose", "length", "elbow-90"]), inner)
    ),
    max_leaves=5,
)


def value_for(field):
    value = field.spec.value
    listed = {
        "material": ["steel", "pvc"],
        "appliance": ["wye", "monitor"],
        "nozzle": ["forestry"],
        "fitting": ["elbow-90=3"],
    }
    known = [*value.choices, *listed.get(value.section, [])]
    if example := getattr(value, "example", None):
        known += [example, example.replace("5", "1")]
    likely = st.sampled_from(known) if known else sane
    if hasattr(value, "low"):
        likely |= st.sampled_from([value.low, value.high])
    return st.integers(0, 19).flatmap(lambda roll: likely if roll < 19 else anything)


def tables(fields):
    fields = list(fields)
    required_ = {
        field.key: value_for(field) for field in fields if field.required or field.key == "size"
    }
    extras = [field for field in fields if field.key not in required_]
    chosen = st.lists(st.sampled_from(extras), max_size=3) if extras else st.just([])
    return chosen.flatmap(
        lambda some: st.fixed_dictionaries(required_ | {f.key: value_for(f) for f in some})
    )


KINDS = list(step_kinds().values())
along = st.one_of(*(tables(fields_of(kind)) for kind in KINDS[:7]))
outlets = st.one_of(*(tables(fields_of(kind)) for kind in KINDS[7:]))


def work(read):
    try:
        layout = read()
        results = [
            solve_pressure(layout, TEXTBOOK, US),
            solve_flow(layout, US.quantity("pressure", 150), TEXTBOOK, US),
        ]
    except HoselayError as error:
        assert str(error)
        return
    assert loads(dumps(layout)) == layout
    for result in results:
        json.dumps(json_output.answer(result), allow_nan=False)
        assert as_text(pressure.report(result))
        for line in result.lines:
            if line.terms:
                total = sum(term.pressure for term in line.terms)
                assert math.isclose(total, line.inlet_pressure, rel_tol=1e-9, abs_tol=1e-4)


@st.composite
def quick_lines(draw):
    """A sound lay with a few of its words changed, added or dropped."""
    words = draw(st.sampled_from(LAYS)).split()
    for _ in range(draw(st.integers(0, 3))):
        start = draw(st.integers(0, len(words)))
        is_number = "".join(words[start : start + 1])[:1].isdigit()
        new = (
            st.sampled_from(NUMBERS)
            if is_number
            else st.sampled_from(WORDS + LAYS) | st.text(max_size=3)
        )
        words[start : start + draw(st.sampled_from([1, 1, 1, 0, 2]))] = [draw(new)]
    return " ".join(words)


@given(quick_lines(), systems)
def test_quick_lines(text, units):
    work(lambda: parse(text, TEXTBOOK, units))


@given(st.text("0123456789.,/- ¾eftm'") | anything)
def test_quantities(raw):
    try:
        amount = LENGTH.read(raw, US)
    except HoselayError:
        return
    assert 0 < amount.value <= 50_001
    assert LENGTH.read(str(amount), US) == amount


@given(st.lists(along, max_size=3), outlets, systems)
def test_layout_tables(run, outlet, units):
    text = tomli_w.dumps({"units": units.name, "line": [{"run": [*run, outlet]}]})
    work(lambda: loads(text))


@given(
    st.integers(0, len(COURTYARD)),
    st.integers(0, 12),
    st.binary(max_size=4) | st.sampled_from([b'"', b"[", b"]]", b"=", b"0", b"\n"]),
)
def test_damaged_layout_files(start, length, patch):
    whole = COURTYARD.encode()
    work(
        lambda: loads(
            toml_files.decode(whole[:start] + patch + whole[start + length :]), "lay.toml"
        )
    )


SOUND = {
    "pipe": {"material": "steel", "size": "4", "length": "100", "flow": "500"},
    "hydrant": {"static": "80 psi", "residual": "70 psi", "pitot": "20 psi", "outlet": "2.5 in"},
    "relay": {"distance": "3000", "hose": "5", "flow": "1000", "profile": "900:90 2000:-40"},
    "shuttle": {"tender": "3000 2000", "distance": "2 mi", "fill": "4", "dump": "3"},
    "fire-flow": {"length": "30", "width": "40", "height": "12", "hazard": "7"},
    "foam": {"length": "50", "width": "40"},
    "fit": {"length": "200", "reading": "150:27 200:50"},
}


@st.composite
def calculations(draw):
    name = draw(st.sampled_from(list(SOUND)))
    tool = tools.load(name)
    changed = draw(st.lists(st.sampled_from(tool.fields), max_size=3))
    return tool, SOUND[name] | {field.key: draw(value_for(field)) for field in changed}


@given(calculations(), systems)
def test_calculators(case, units):
    tool, typed = case
    try:
        worked = tool.work(typed, TEXTBOOK, units)
    except HoselayError:
        return
    json.dumps(worked.data, allow_nan=False)
    assert as_text(worked.report)
