import os
import subprocess
import sys

import pytest
from pytest import approx

from hoselay.cli.main import COMMANDS
from hoselay.version import __version__
from tests.helpers import COURTYARD, ROOT, run_python

ANSWER_KEYS = {
    "units",
    "name",
    "pump_pressure",
    "set_pressure",
    "flow",
    "governing",
    "tank_minutes",
}
ANSWER_KEYS |= {"tested", "section", "per_length", "per_floor", "notes", "warnings", "lines"}
LINE_KEYS = {"name", "from", "closed", "flow", "inlet_pressure", "gated", "friction", "appliances"}
LINE_KEYS |= {"elevation", "crest", "nozzle_pressure", "reaction", "steps"}


def test_the_standard_presets_have_their_pressures_and_raise_no_warning(cli):
    listed = cli.json("list")
    assert {each["name"]: each["set_pressure"] for each in listed} == {
        "Crosslay 1": 160,
        "Crosslay 2": 145,
        "Bumper line": 135,
        "Rear 2½": 80,
        "Courtyard lay": 185,
        "Standpipe": 135,
        "Deck gun": 105,
        "Booster line": 130,
        "Portable monitor": 150,
        "Ladder pipe": 150,
        "Sprinkler connection": 155,
        "Wildland lay": 160,
        "Supply line": 100,
        "Foam line": 200,
        "Pipe riser": 140,
    }
    assert [warning for each in listed for warning in each["warnings"]] == []


@pytest.mark.parametrize("command", ["pdp courtyard lay", "flow courtyard lay --at 150"])
def test_the_released_json_keys_are_kept(command, cli):
    answer = cli.json(command)
    assert set(answer) >= ANSWER_KEYS
    for line in answer["lines"]:
        assert set(line) >= LINE_KEYS
        assert sum(step["pressure"] for step in line["steps"]) == approx(line["inlet_pressure"])
        assert set(line["steps"][0]) >= {"kind", "step", "description", "working", "pressure"}


def test_json_lines_are_in_the_files_order(cli, tmp_path):
    head, trunk, left, right = COURTYARD.split("[[line]]")
    (tmp_path / "lay.toml").write_text(
        "[[line]]".join([head, right, trunk, left]), encoding="utf-8"
    )
    assert [line["name"] for line in cli.json("pdp lay.toml")["lines"]] == [
        "Right",
        "Trunk",
        "Left",
    ]


def test_units_set_the_answer_and_typed_numbers_but_not_a_files(cli):
    typed = cli.json("--units metric pdp 60 45 475@700")
    assert (typed["pump_pressure"], typed["set_pressure"], typed["flow"]) == (
        approx(1033.02, abs=0.01),
        1050,
        475,
    )
    assert cli.json("pdp bumper line --units bar")["pump_pressure"] == approx(134.875 * 0.06894757)


def test_a_lay_is_one_argument_or_several_with_flags_anywhere(cli):
    assert cli.json("pdp 200 1.75 --units us floor -1 150@100") == cli.json(
        "pdp", "200 1.75 floor -1 150@100"
    )


def test_plus_joins_presets_and_lays(cli):
    answer = cli.json("pdp crosslay 1 plus 300 2.5 tip 1-1/8 plus Crosslay 1")
    assert [(line["name"], line["gated"]) for line in answer["lines"]] == [
        ("Crosslay 1", False),
        ("Line 2", True),
        ("Crosslay 1 2", False),
    ]


def test_the_text_repeats_the_lay_in_words_with_its_working(cli):
    text = " ".join(cli.ok("pdp 4x50 1.75 tip 15/16").split())
    assert text.startswith("PUMP AT 160 psi · 185 gpm")
    assert "200 ft of 1¾ in hose: 15.5 × 1.846² × 2 105.6" in text
    assert "69 lbf: two firefighters Per 50 ft +26 · per floor +5" in text


def test_saving_never_replaces_without_force(cli):
    cli.ok("save Mine 200 1.75 150@100")
    assert "--force" in cli.refusal("save Mine 100@100")
    assert "--force" in cli.refusal("save", "Crosslay 1", "100@100")
    assert cli.json("pdp mine")["set_pressure"] == 170
    assert cli.json("save Mine 100@100 --force")["set_pressure"] == 100


def test_check_passes_good_files_and_names_every_bad_one(cli, tmp_path):
    good = ROOT / "presets" / "01-crosslay-1.toml"
    assert cli.ok("check", good, ROOT / "tests/samples/format-1/department.toml").count(": ok") == 2
    (tmp_path / "bad.toml").write_text("?", encoding="utf-8")
    message = cli.refusal("check bad.toml gone.toml", good)
    assert "bad.toml: line 1" in message and "gone.toml: there is no such file" in message


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("pdp 200 1.75", "No nozzle yet"),
        ("pdp 200 1.8 150@100", "200 1.8 150@100\n      ^^^"),
        ("pdp crosslai 1", '"Crosslay 1"'),
        ("pdp crosslay 1 plus", "a preset's name"),
        ("pdp missing.toml", "no such file"),
        ("pdq 1", '"pdp"'),
        ("200 1.75 150@100", 'Put "pdp"'),
        ("pdp deck gun --units si", "--units"),
        ("pdp deck gun --lift 30", "--lift: A good pump"),
        ("", "needs a terminal"),
    ],
)
def test_bad_input_is_status_2_with_its_cause_and_no_output(words, says, cli):
    assert says in cli.refusal(words)


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_shows_examples(command, cli):
    assert "examples:\n  hoselay" in cli.ok(f"{command} --help")


def test_version(cli):
    assert cli.ok("--version") == f"hoselay {__version__}\n"


def test_pdp_loads_nothing_heavy():
    code = (
        "import sys; from hoselay.cli.main import main; main(['pdp', "
        "'courtyard lay']); sys.exit(' '.join(sys.modules))"
    )
    loaded = set(run_python("-c", code).stderr.decode().split())
    assert "hoselay.solve.required_pressure" in loaded
    assert not loaded & {"textual", "numpy", "tomlkit", "reportlab", "dataclasses", "filelock"}


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_output_survives_a_narrow_encoding(encoding, cli):
    cli.ok("save", "消防", "200 1.75 tip 1-1/8")
    ran = run_python(
        "-m", "hoselay", "pdp", "消防", env=os.environ | {"PYTHONIOENCODING": encoding}
    )
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert b"1-1/8 in tip" in ran.stdout and b"15.5 x 2.658^2 x 2" in ran.stdout


def test_an_unforeseen_error_names_its_log(home):
    code = (
        "from hoselay.report import pressure; pressure.report = None; import runpy; "
        "runpy.run_module('hoselay', run_name='__main__')"
    )
    ran = run_python("-c", code, "pdp", "deck gun")
    (log,) = (home.folder / "logs").iterdir()
    assert (ran.returncode, ran.stdout, b"Traceback" in ran.stderr) == (1, b"", False)
    assert log.name.encode() in ran.stderr and b"TypeError" in log.read_bytes()


def test_the_null_device_is_not_taken_for_a_terminal():
    ran = run_python("-m", "hoselay", stdin=subprocess.DEVNULL)
    assert (ran.returncode, ran.stdout, b"needs a terminal" in ran.stderr) == (2, b"", True)


def test_a_closed_pipe_is_no_error():
    reading, writing = os.pipe()
    os.close(reading)
    ran = subprocess.run(
        [sys.executable, "-m", "hoselay", "list"],
        stdout=writing,
        stderr=subprocess.PIPE,
        check=False,
    )
    os.close(writing)
    assert (ran.returncode, ran.stderr) == (0, b"")


@pytest.mark.parametrize("error", ["EINVAL", "EPIPE", "EIO"])
def test_a_system_error_that_is_not_the_outputs_is_logged(error, home):
    code = (
        "import errno, sys, hoselay.cli.main, hoselay.__main__\n"
        f"def fail(_): raise OSError(errno.{error}, 'Trial')\n"
        "hoselay.cli.main._run = fail\nsys.exit(hoselay.__main__.start())"
    )
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, check=False)
    [log] = (home.folder / "logs").iterdir()
    assert ran.returncode == 1 and log.name.encode() in ran.stderr
    assert "Trial" in log.read_text(encoding="utf-8")
