"""An import is all there or not there at all, wherever it is stopped."""

import errno
import itertools
import json
import os
import shutil
import sys
import threading
import zipfile
from pathlib import Path

import pytest

import hoselay
from hoselay.store import data_folder, files, importing, switching
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library
from hoselay.workspace import Workspace
from tests.driver import running
from tests.helpers import ROOT, file_of, run_python

# 50 + C × 1.5² × hundreds of feet. Either mixture gives another figure: 104 or 100.6.
BEFORE, AFTER = 50 + 10 * 2.25 * 2, 50 + 12 * 2.25 * 2.25
IMPORT = "import in.zip --force"


def figures(c):
    return f'format = 2\n[hose."1.75"]\nc = {c}\n[rig.E1]\n[rig.E2]\n'


def lay(feet):
    return file_of(f'hose = "1.75", length = {feet}', "fog = 150, pressure = 50")


def contents(home):
    """Every file but the lock, and a save's scratch file. Backups go by their content alone."""
    found = {
        path.relative_to(home.folder).as_posix(): path.read_bytes()
        for path in home.folder.rglob("*")
        if path.is_file() and path.suffix != ".tmp" and path.name != ".lock"
    }
    backups = sorted(found.pop(name) for name in list(found) if name.startswith("removed/"))
    return found | {"removed": backups}


class Laptop:
    """A data folder, and an import that replaces two files, adds one and hides a preset."""

    def __init__(self, home, cli):
        self.home, self.cli = home, cli
        home.presets.mkdir(parents=True)
        (home.folder / "department.toml").write_bytes(figures(10).encode())
        (home.presets / "test.toml").write_bytes(lay(200).encode())
        with zipfile.ZipFile("in.zip", "w") as archive:
            archive.writestr("department.toml", figures(12))
            archive.writestr("presets/test.toml", lay(225))
            archive.writestr("presets/new.toml", lay(50).replace("Test", "New"))
            archive.writestr("hidden.toml", 'hidden = ["Deck gun"]')
        self.keep()

    def keep(self):
        shutil.copytree(self.home.folder, "kept", dirs_exist_ok=True)

    def reset(self):
        shutil.rmtree(self.home.folder)
        shutil.copytree("kept", self.home.folder)

    def ends(self, words):
        """The folder before this command, and after it."""
        before = contents(self.home)
        self.cli.ok(words)
        after = contents(self.home)
        self.reset()
        return before, after

    def answer(self):
        answer = hoselay.pump_pressure("Test")
        return round(answer.pump_pressure, 2), [each["code"] for each in answer.warnings]


@pytest.fixture
def laptop(home, cli, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)
    monkeypatch.setattr(files, "_PAUSES", ())
    return Laptop(home, cli)


class Killed(BaseException):
    pass


def at_step(patch, number, then, only=("fsync", "replace", "unlink", "mkdir")):
    """From this change to the disk on, `then` runs before each. Returns the steps that it met."""
    count, met = itertools.count(), []

    def watched(name, call):
        def step(*arguments, **options):
            if next(count) >= number:
                met.append(name)
                then(name)
            return call(*arguments, **options)

        return step

    for name in only:
        owner = os if name == "fsync" else Path
        patch.setattr(owner, name, watched(name, getattr(owner, name)))
    return met


def die(_):
    raise Killed


def fill(step):
    if step == "fsync":
        raise OSError(errno.ENOSPC, "No space left on device")


def killed_at(number, do):
    with pytest.MonkeyPatch.context() as patch:
        at_step(patch, number, die)
        try:
            do()
        except Killed:
            return True
    return False


def cut_short(laptop):
    """Stop the import with the new department in place, and the old preset."""
    move = files.move

    def until_the_preset(path, to):
        if to.name == "test.toml":
            raise Killed
        move(path, to)

    with pytest.MonkeyPatch.context() as patch, pytest.raises(Killed):
        patch.setattr(files, "move", until_the_preset)
        laptop.cli(IMPORT)
    assert "c = 12" in (laptop.home.folder / "department.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("words", [IMPORT, "import --undo"])
def test_a_kill_at_each_step_is_put_right_on_a_full_disk(words, laptop, home, cli):
    if words != IMPORT:
        cli.ok(IMPORT)
        laptop.keep()
    ends, seen = laptop.ends(words), set()
    for number in itertools.count():
        if not killed_at(number, lambda: cli(words)):
            break
        with pytest.MonkeyPatch.context() as patch:
            at_step(patch, 0, fill)
            psi, warnings = laptop.answer()
        assert warnings == [] and contents(home) in ends, number
        seen.add(psi)
        laptop.reset()
    assert seen == {BEFORE, AFTER}


def test_a_kill_at_each_step_of_putting_it_right(laptop, home):
    _, after = laptop.ends(IMPORT)
    for number in itertools.count():
        cut_short(laptop)
        if not killed_at(number, laptop.answer):
            break
        assert (laptop.answer(), contents(home)) == ((AFTER, []), after)
        laptop.reset()
    assert number > 5


@pytest.mark.parametrize("words", [IMPORT, "import --undo"])
def test_a_disk_that_fills_at_each_step_changes_nothing(words, laptop, home, cli):
    if words != IMPORT:
        cli.ok(IMPORT)
        laptop.keep()
    before, after = laptop.ends(words)
    for number in itertools.count():
        with pytest.MonkeyPatch.context() as patch:
            at_step(patch, number, fill, only=["fsync"])
            ran = cli(words)
        if ran.status == 0:
            break
        assert "disk is full" in ran.err and ".hoselay" not in ran.err
        assert contents(home) == before, number
    assert number > 8 and contents(home) == after


def test_a_rename_refused_at_each_step_changes_nothing(laptop, home, cli):
    before = contents(home)
    for number in itertools.count():
        with pytest.MonkeyPatch.context() as patch:

            def refuse_once(_):
                if len(met) == 1:  # noqa: B023 - it is called within this turn of the loop
                    raise OSError(errno.ENOSPC, "No space left on device")

            met = at_step(patch, number, refuse_once, only=["replace"])
            if cli(IMPORT).status == 0:
                break
        assert contents(home) == before, number
    assert number > 15


def test_a_real_process_that_dies_half_way_is_finished_by_the_next(laptop):
    dying = (
        "import os, pathlib\nfrom hoselay.cli.main import main\nreplace = pathlib.Path.replace\n"
        "pathlib.Path.replace = lambda a, b: "
        "os._exit(9) if b.name == 'test.toml' else replace(a, b)\n"
        f"main({IMPORT.split()})"
    )
    assert run_python("-c", dying).returncode == 9
    answer = json.loads(run_python("-m", "hoselay", "pdp", "Test", "--json").stdout)
    assert (answer["pump_pressure"], answer["warnings"]) == (pytest.approx(AFTER), [])
    laptop.cli.ok("import --undo")
    assert laptop.answer() == (BEFORE, [])


def test_a_lost_copy_means_that_it_is_undone(laptop, home):
    before = contents(home)
    cut_short(laptop)
    for copy in home.presets.glob("*.new"):
        copy.write_bytes(b"\0" * 9)
    assert (laptop.answer(), contents(home)) == ((BEFORE, []), before)


def test_a_file_edited_before_the_next_start_is_kept(laptop, home):
    cut_short(laptop)
    (home.presets / "test.toml").write_text(lay(350), encoding="utf-8")
    assert laptop.answer() == (AFTER, [])
    assert lay(350) in [each.preset.text for each in Library(home).removed()]


@pytest.fixture
def stuck(laptop):
    """It was cut short, and the folder is now read-only. Calling this makes it writable."""
    cut_short(laptop)
    with pytest.MonkeyPatch.context() as patch:

        def refuse(_):
            raise OSError(errno.EROFS, "Read-only file system")

        at_step(patch, 0, refuse, only=["fsync", "replace", "unlink"])
        yield patch.undo


@pytest.mark.parametrize(
    "words",
    [
        "pdp Test",
        "pdp 200 2.5 250@50",
        "flow Test --at 100",
        "hydrant --static 80 --residual 60 --flow 900",
    ],
)
def test_if_it_cannot_be_put_right_every_answer_says_so(words, stuck, cli):
    assert cli.json(words)["warnings"][0]["code"] == "unfinished-import"
    assert "cut short" in cli.ok(words)
    stuck()
    assert "cut short" not in cli.ok(words)


def test_half_an_import_is_not_passed_on(stuck, cli):
    assert "cut short" in cli.ok("list")
    assert "cut short" in cli.refusal("export out.zip")
    assert "cut short" in cli.refusal("approve --by Chief")
    assert "read-only" in cli.refusal("save Other 100@100")


@pytest.mark.parametrize(
    "damage", [b"", b"\0\0\0", b"[]", b'{"format": 3, "files": [{"file": "../x"}]}']
)
def test_a_damaged_list_warns_until_the_next_import(damage, laptop, home, cli):
    cut_short(laptop)
    (home.folder / switching.LIST).write_bytes(damage)
    assert laptop.answer() == (104, ["unfinished-import"])
    assert "Import it again" in cli.refusal("import --undo")
    cli.ok(IMPORT)
    assert laptop.answer() == (AFTER, [])
    assert not list(home.folder.rglob(".hoselay-*"))
    cli.ok("import --undo")
    assert laptop.answer() == (104, ["unfinished-import"])


def test_a_newer_releases_change_is_left_to_it(laptop, home):
    cut_short(laptop)
    (home.folder / switching.LIST).write_bytes(b'{"format": 4}')
    before = contents(home)
    assert (laptop.answer(), contents(home)) == ((104, ["unfinished-import"]), before)


@pytest.fixture
def left_by_a_release(laptop, home):
    """The last release's journal, where it had written the department and not yet the preset."""
    changes = [
        {"file": "department.toml", "preset": False, "before": figures(10)},
        {"file": "test.toml", "preset": True, "before": lay(200)},
        {"file": "new.toml", "preset": True, "before": None},
    ]
    journal = json.dumps({"format": 1, "changes": changes, "hid": ["Deck gun"]})
    (home.folder / "unfinished-import.json").write_text(journal, encoding="utf-8")
    (home.folder / "department.toml").write_text(figures(12), encoding="utf-8")


@pytest.mark.parametrize(("words", "psi"), [(IMPORT, AFTER), ("import --undo", BEFORE)])
def test_an_earlier_releases_half_import_warns(words, psi, left_by_a_release, laptop, cli):
    assert laptop.answer() == (104, ["unfinished-import"])
    cli.ok(words)
    assert laptop.answer() == (psi, [])


def test_the_chart_carries_the_warning(left_by_a_release, cli):
    assert cli.json("chart --rig E1 -o c.txt")["warnings"][0]["code"] == "unfinished-import"
    assert "cut short" in Path("c.txt").read_text(encoding="utf-8")


async def test_the_first_screen_and_the_board_carry_the_warning(left_by_a_release):
    async with running() as op:
        assert "cut short" in op.text and "UNFINISHED IMPORT" in op.text
        await op.press("space")
        assert "cut short" in op.text
        await op.press("f4")
        assert "cut short" in op.text


async def test_the_app_finishes_it(laptop):
    cut_short(laptop)
    async with running() as op:
        assert "Deck gun" not in op.text
        await op.press("«Test»")
        assert op.number == 115


def test_a_copy_that_starts_half_way_through_waits(laptop, home, cli, monkeypatch):
    move, answers = files.move, []
    other = threading.Thread(target=lambda: answers.append(laptop.answer()))
    asked, lock = threading.Event(), DataFolder.locked

    def locked(self, *seconds):
        if threading.current_thread() is other:
            asked.set()
        return lock(self, *seconds)

    def pausing(path, to):
        if to.name == "test.toml":
            other.start()
            assert asked.wait(60)
        move(path, to)

    monkeypatch.setattr(data_folder, "_ANSWER_WAITS_SECONDS", 60)
    monkeypatch.setattr(DataFolder, "locked", locked)
    monkeypatch.setattr(files, "move", pausing)
    cli.ok(IMPORT)
    other.join()
    assert answers == [(AFTER, [])]


def test_a_copy_that_cannot_wait_warns_and_touches_nothing(laptop, home, cli, monkeypatch):
    move, answers = files.move, []

    def pausing(path, to):
        if to.name == "test.toml":
            other = threading.Thread(target=lambda: answers.append(laptop.answer()))
            other.start()
            other.join()
        move(path, to)

    monkeypatch.setattr(data_folder, "_ANSWER_WAITS_SECONDS", 0)
    monkeypatch.setattr(files, "move", pausing)
    cli.ok(IMPORT)
    assert (answers, laptop.answer()) == ([(104, ["unfinished-import"])], (AFTER, []))


def test_an_import_between_reading_the_department_and_the_presets(laptop, home):
    workspace = Workspace(DataFolder())
    assert workspace.department.hose("1.75").c.value == 10
    importing.apply(home, importing.plan(home, Path("in.zip")))
    [preset] = [each for each in workspace.presets if each.name == "Test"]
    assert workspace.answer(preset).pump_pressure == pytest.approx(AFTER)


def test_an_answer_with_nothing_to_put_right_takes_no_lock(laptop, cli):
    cli.ok(IMPORT)
    code = "import sys, hoselay; hoselay.pump_pressure('Test'); sys.exit('filelock' in sys.modules)"
    assert run_python("-c", code).returncode == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_undo_restores_the_very_bytes(encoding, laptop, home, cli):
    texts = {"department.toml": figures(10), "presets/test.toml": lay(200), "settings.toml": ""}
    for name, text in texts.items():
        (home.folder / name).write_bytes(f"# Café\n{text}".replace("\n", "\r\n").encode(encoding))
    (home.presets / "new.toml").write_bytes(b'name = "New"\n\xff broken')
    before = contents(home)
    cli.ok(IMPORT)
    cli.ok("import --undo")
    assert contents(home) | {"removed": []} == before


def test_undo_keeps_settings_that_were_changed_since(laptop, home, cli):
    cli.ok(IMPORT)
    Library(home).pin("Test", True)
    cli.ok("import --undo")
    chosen = Workspace(home).settings
    assert (chosen.pinned, chosen.hidden) == (("Test",), ())


def test_this_formats_files_are_finished_and_undone(home):
    shutil.copytree(ROOT / "tests" / "samples" / "format-3" / "cut-short", home.folder)
    assert hoselay.pump_pressure("Test").pump_pressure == pytest.approx(AFTER)
    assert run_python("-m", "hoselay", "import", "--undo").returncode == 0
    assert hoselay.pump_pressure("Test").pump_pressure == pytest.approx(BEFORE)


@pytest.mark.skipif(sys.platform == "win32", reason="a link needs an administrator")
def test_a_linked_department_file_stays_a_link(laptop, home, cli, tmp_path):
    link = home.folder / "department.toml"
    link.rename(tmp_path / "shared.toml")
    link.symlink_to(tmp_path / "shared.toml")
    cli.ok(IMPORT)
    assert link.is_symlink() and laptop.answer() == (AFTER, [])


def test_a_rename_killed_at_each_step_is_whole(laptop, home, cli, department):
    department('format = 2\n[rig.E1]\npresets = ["Test", "Deck gun"]\n')
    laptop.keep()
    library, seen = Library(home), set()
    for number in itertools.count():
        if not killed_at(number, lambda: Library(DataFolder()).rename(library.named("Test"), "B")):
            break
        first, _ = hoselay.preset_names()
        assert [each.name for each in library.own()] == [first]
        seen.add(first)
        laptop.reset()
    assert seen == {"Test", "B"}
