import codecs
import tomllib

import pytest
from pytest import approx

from hoselay.errors import InputError
from hoselay.layout.files import dumps, loads
from hoselay.layout.tree import walk
from tests.helpers import COURTYARD, ROOT, file_of, pdp
from tests.random_layouts import random_layout

HOSE, FOG = 'hose = "1.75", length = 200', "fog = 150"


@pytest.mark.parametrize(
    "path", sorted((ROOT / "presets").glob("*.toml")), ids=lambda path: path.stem
)
def test_a_layout_is_written_one_step_to_a_row_as_the_standard_presets_are(path):
    text = path.read_text(encoding="utf-8")
    assert dumps(loads(text)) == text


@pytest.mark.parametrize("seed", range(40))
def test_saving_and_loading_changes_nothing(seed):
    layout = random_layout(seed, everything=True)
    assert loads(dumps(layout)) == layout


def test_the_unit_that_was_typed_is_kept_and_a_bare_number_gains_its_own():
    written = tomllib.loads(dumps(loads(file_of('hose = "1 3/4", length = "30 m"', FOG))))
    assert written["line"][0]["run"] == [{"hose": "1.75", "length": "30 m"}, {"fog": "150 gpm"}]


@pytest.mark.parametrize("units", ["us", "metric", "bar"])
def test_a_coefficient_and_a_k_factor_mean_the_same_in_a_file_of_other_units(units):
    text = file_of(
        "hose = 45, length = 100, c = 20", "sprinkler_head = 80, pressure = 4", head='units = "bar"'
    )
    result = pdp(dumps(loads(text)._replace(units=units)))
    assert result.flow * 3.785411784 == approx(80 * 4**0.5)
    assert result.pump_pressure * 6.894757 == approx(400 + 20 * 1.6**2)


VARIANTS = {
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.replace('"2.5"', '"2½ in"').encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "upper case": lambda text: text.upper().encode(),
    "from in another case": lambda text: text.replace(
        'from = "Trunk"', 'From = " trunk "'
    ).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "stray spaces": lambda text: text.replace('= "', '=  " ').replace(' ft"', '  ft "').encode(),
    "hose as a number": lambda text: text.replace('"2.5"', "2.5").encode(),
    "a decimal comma": lambda text: text.replace("200 ft", "60,96 m").encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_file_as_people_save_it_gives_the_same_answer(variant, cli, tmp_path):
    (tmp_path / "lay.toml").write_bytes(VARIANTS[variant](COURTYARD))
    assert cli.json("pdp lay.toml")["pump_pressure"] == approx(183.39, abs=0.01)


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        (file_of("hose = “1.75”, length = 200", FOG), 7, "Curly quotes"),
        (file_of("hose = 1,5, length = 200", FOG), 7, '"1,5"'),
        (file_of('hose = "1.75", length = 200 ft', FOG), 7, "go in quotes"),
        (file_of('hose = "1 3/4"", length = 200', FOG), 7, "inch mark"),
        (file_of('hose = "1.75", lenght = 200', FOG), 7, '"length"'),
        (file_of(HOSE, "fgo = 150"), 8, '"fog"'),
        (file_of(HOSE, 'hose = "1.8", length = 50', FOG), 8, '"1.75"'),
        (file_of(HOSE, 'hose = "1.75", length = "50 psi"', FOG), 8, "not length"),
        (file_of(HOSE, 'appliance = "why"', FOG), 8, '"wye"'),
        (file_of('hose = "1.75"', FOG), 7, '"length" is missing'),
        (file_of(f"{HOSE}, {FOG}"), 7, "separate steps"),
        (file_of(HOSE, "fog = inf"), 8, "real size"),
        (file_of(HOSE, "fog = nan"), 8, "real size"),
        (file_of(HOSE, "fog = true"), 8, "must be an amount"),
        (file_of(f"{HOSE}, count = 1.5", FOG), 7, "whole number"),
        (file_of(f"{HOSE}, Length = 50", FOG), 7, "twice"),
        (file_of(HOSE), 5, "no nozzle"),
        (file_of(FOG, HOSE), 8, "follows its nozzle"),
        (file_of(HOSE, FOG, tail='[rules]\nrounding = "upp"'), 11, '"up"'),
        (file_of(HOSE, FOG, head='units = "metrc"'), 3, '"metric"'),
        (
            COURTYARD.replace('name = "Right"\nfrom = "Trunk"', 'name = "Right"\nfrom = "Trnk"'),
            24,
            '"Trunk"',
        ),
        (
            COURTYARD.replace('name = "Trunk"', 'name = "Trunk"\nfrom = "Left"'),
            8,
            "feed each other",
        ),
        (COURTYARD.replace('"Right"', '"left"'), 23, "Two lines"),
        (COURTYARD.replace("format = 1", "format = 4"), 1, "newer hoselay"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 30 else "",
)
def test_a_fault_is_given_with_its_file_its_line_and_its_fix(text, line, says, cli, tmp_path):
    (tmp_path / "lay.toml").write_text(text, encoding="utf-8")
    message = cli.refusal("pdp lay.toml")
    assert f"lay.toml: line {line}: " in message
    assert says in message


def chain(count, *, deep):
    lines = []
    for n in range(count):
        feeder = f'from = "L{n - 1}"\n' if deep and n else ""
        end = "" if deep and n < count - 1 else ", { fog = 10 }"
        lines.append(
            f'[[line]]\nname = "L{n}"\n{feeder}run = [{{ hose = 1, length = 100 }}{end}]\n'
        )
    return "".join(lines)


def test_a_layout_at_the_limits_is_worked():
    assert pdp(chain(1000, deep=False)).flow == 10_000
    assert pdp(chain(50, deep=True)).pump_pressure == approx(100 + 50 * 150 * 0.1**2)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (chain(1001, deep=False), "1,000 lines"),
        (chain(51, deep=True), "50 deep"),
        ("a = " + "[" * 5000, "too deep"),
        ("a." * 5000 + "a = 1", "too many dots"),
        ("a = { " + "a." * 5000 + "a = 1 }", "too many dots"),
        ("# é\n" + '"\\' * 400_000, "not TOML"),
        ("a = " + "9" * 5000, "number too long"),
    ],
    ids=lambda each: each[-12:],
)
def test_a_layout_past_the_limits_is_refused(text, says):
    with pytest.raises(InputError, match=says):
        loads(text)


@pytest.mark.parametrize(
    ("content", "says"),
    [(b"#" * (1024 * 1024 + 1), "1 MB"), (b"\x89PNG\0\0\x81", "not text"), (b"", "no lines")],
    ids=["large", "binary", "empty"],
)
def test_what_is_no_layout_file_is_refused(content, says, cli, tmp_path):
    (tmp_path / "lay.toml").write_bytes(content)
    assert says in cli.refusal("pdp lay.toml")


def test_steps_of_different_kinds_with_equal_figures_are_not_the_same():
    fog, delivery = (loads(file_of(f"{kind} = 150, pressure = 100")) for kind in ("fog", "deliver"))
    assert fog == loads(dumps(fog)) and fog != delivery


def parallels(count, step="hose=3,length=50"):
    """A file with so many parallel steps, of 100 steps each, and no nozzle."""
    path = "[" + f"{{{step}}}," * 20 + "],"
    return file_of(*[f"Parallel = [{path * 5}]"] * count)


def test_steps_inside_parallel_count_against_the_limit():
    full = loads(parallels(100))
    (line,) = full.lines
    with pytest.raises(InputError, match="at most 10,000 steps"):
        walk(full._replace(lines=(line._replace(run=(*line.run, line.run[0])),)))
    with pytest.raises(InputError, match="at most 10,000 steps"):
        loads(parallels(101, step="never_read=1"))
