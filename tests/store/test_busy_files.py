"""Windows refuses a file that another program holds. Here the refusals are simulated."""

import errno
import math
import time
from pathlib import Path

import pytest
from filelock import FileLock

from hoselay.errors import StoreError
from hoselay.store import files, settings
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library
from tests.driver import running
from tests.helpers import file_of, files_in


@pytest.fixture
def hold(monkeypatch):
    """Holds a file, by name, for some tries. Most programs let others read what they hold."""
    held = {}

    def refusing(method, is_read):
        def attempt(*paths, **options):
            for name in {path.name for path in paths if isinstance(path, Path)} & set(held):
                tries, allows_reads = held[name]
                if tries and not (is_read and allows_reads):
                    held[name] = tries - 1, allows_reads
                    raise PermissionError(errno.EACCES, "Permission denied")
            return method(*paths, **options)

        return attempt

    for name in ("open", "replace", "unlink"):
        monkeypatch.setattr(Path, name, refusing(getattr(Path, name), name == "open"))
    monkeypatch.setattr(time, "sleep", lambda _: None)
    return lambda name, tries=math.inf, reads=False: held.update({name: (tries, reads)})


def stored(home):
    return {name: data for name, data in files_in(home.folder).items() if "removed/" not in name}


def test_a_file_held_for_a_moment_is_waited_for(hold, cli, department, home):
    department('[hose."1.75"]\nc = 10\n')
    cli.ok("save Mine 200 1.75 150@100")
    hold("department.toml", 3)
    hold("mine.toml", 3)
    assert cli.json("pdp Mine")["pump_pressure"] == pytest.approx(145)  # 100 + 10 × 1.5² × 2
    hold("mine.toml", 3, reads=True)
    files.remove(home.presets / "mine.toml")
    assert Library(home).own() == []


@pytest.mark.parametrize("words", ["save --force", "save", "import"])
def test_a_held_preset_never_gets_a_twin(words, hold, cli, home):
    cli.ok("save", "Test", "100@100")
    (home.presets / "test.toml").rename(home.presets / "by hand.toml")
    Path("in.toml").write_text(file_of("fog = 200"), encoding="utf-8")
    hold("by hand.toml")
    more = ["in.toml"] if words == "import" else ["Test", "200@100"]
    assert "by hand.toml: it is open in another program" in cli.refusal(words, *more)
    hold("by hand.toml", 0)
    assert cli.json("pdp Test")["flow"] == 100


def test_asking_for_a_held_preset_says_that_it_is_held(hold, cli):
    cli.ok("save", "Long lay", "100@100")
    hold("long-lay.toml")
    assert "open in another program" in cli.refusal("pdp Long lay")


@pytest.mark.parametrize(
    ("name", "held"),
    [("Mine", "mine.toml"), ("Mine", "department.toml"), ("Deck gun", "settings.toml")],
)
def test_a_rename_that_cannot_finish_changes_nothing(name, held, hold, cli, department, home):
    department('format = 2\n[rig.E1]\npresets = ["Deck gun"]\n')
    cli.ok("save Mine 100@100")
    library = Library(home)
    library.pin("Mine", True)
    before = stored(home)
    hold(held, reads=True)
    with pytest.raises(StoreError, match="open in another program"):
        library.rename(library.named(name), "Other")
    assert stored(home) == before


def test_a_failed_import_keeps_the_undo_of_the_one_before(hold, cli, home):
    for name, flow in (("first", 100), ("second", 200)):
        Path(f"{name}.toml").write_text(file_of(f"fog = {flow}"), encoding="utf-8")
    cli.ok("import first.toml")
    hold("test.toml", reads=True)
    assert "open in another program" in cli.refusal("import second.toml --force")
    hold("test.toml", 0)
    assert cli.json("pdp Test")["flow"] == 100
    cli.ok("import --undo")
    assert Library(home).own() == []


def test_a_folder_is_called_a_folder(hold, cli):
    Path("station.toml").mkdir()
    hold("station.toml")  # Windows refuses to open a folder in the same words
    assert "is a folder" in cli.refusal("import station.toml")
    assert "is a folder" in cli.refusal("check station.toml")


@pytest.fixture
def cannot_unlock(monkeypatch):
    def refuse(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    with monkeypatch.context() as patch:
        patch.setattr(FileLock, "_release", refuse)
        yield patch


async def test_a_failed_unlock_does_not_close_the_app(cannot_unlock, home):
    async with running() as op:
        await op.press("space")
        assert "BOARD: 1 line" in op.text
        await op.press("f3 down enter down delete «100» enter escape")
        assert op.app.return_code is None
        cannot_unlock.undo()


def test_the_next_save_lets_go_of_a_lock_that_was_stuck(cannot_unlock, home):
    Library(home).pin("Deck gun", True)
    cannot_unlock.undo()
    Library(home).pin("Deck gun", False)
    with DataFolder().locked(0):
        assert settings.load(home).pinned == ()
