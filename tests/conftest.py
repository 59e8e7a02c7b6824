import json
import tempfile
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from hoselay.cli.main import main
from hoselay.store.data_folder import DataFolder
from hoselay.tui import opener

# Collecting doctests would import these, and they need Linux or EPANET.
collect_ignore = ["benchmarks", "epanet_model.py", "terminal.py"]

_SHARED = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=150, **_SHARED)
settings.register_profile("long", max_examples=20_000, **_SHARED)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test has a data folder of its own, and works in an empty folder."""
    monkeypatch.setenv("HOSELAY_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    return DataFolder()


@pytest.fixture(autouse=True)
def opened(monkeypatch):
    """The files that the app opened. No test may start a real program for one."""
    paths = []
    monkeypatch.setattr(opener, "has_desktop", lambda: True)
    monkeypatch.setattr(opener, "open_file", paths.append)
    return paths


@pytest.fixture
def department(home):
    """Writes the department's file."""

    def write(text):
        home.folder.mkdir(exist_ok=True)
        (home.folder / "department.toml").write_text(text, encoding="utf-8", newline="")

    return write


class Ran(NamedTuple):
    status: int
    out: str
    err: str


class CommandLine:
    def __init__(self, capsys):
        self._capsys = capsys

    def __call__(self, words, *more):
        """`words` is split at spaces; `more` are passed whole."""
        try:
            status = main([*words.split(), *map(str, more)])
        except SystemExit as stop:
            status = stop.code
        return Ran(status, *self._capsys.readouterr())

    def ok(self, words, *more):
        ran = self(words, *more)
        assert ran.status == 0, ran.err
        return ran.out

    def json(self, words, *more):
        return json.loads(self.ok(words, *more, "--json"))

    def refusal(self, words, *more):
        ran = self(words, *more)
        assert (ran.status, ran.out) == (2, "")
        return ran.err


@pytest.fixture
def cli(capsys):
    return CommandLine(capsys)
