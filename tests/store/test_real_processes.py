"""Nothing is lost when real processes are killed, run short of disk, or run side by side."""

import random
import subprocess
import sys
import time
import zipfile

import pytest

from hoselay.board import file
from hoselay.store import department, settings
from hoselay.store.library import Library
from tests.helpers import file_of, files_in, run_python

NAMES = ["A", "B", "C"]
ENDLESS = """
import sys
from hoselay.cli.main import main
while True:
    for words in sys.argv[1:]:
        main(words.split())
        print("done", file=sys.stderr, flush=True)
"""
BUSY = """
import sys
import hoselay
from hoselay.board import file
from hoselay.workspace import DataFolder, Workspace
workspace = Workspace(DataFolder())
for n in range(15):
    name = f"Lay {n}{sys.argv[1]}"
    hoselay.save(name, f"{n + 1}@100")
    workspace.library.pin(name, True)
    lay = workspace.library.named(name).layout
    file.update(workspace.home, lambda old: old._replace(lays=(*old.lays, lay)))
"""


def test_every_preset_is_whole_whenever_saves_and_imports_are_killed(home, cli):
    for gpm in (100, 200):
        with zipfile.ZipFile(f"{gpm}.zip", "w") as archive:
            archive.writestr("department.toml", f"[hose.2]\nc = {gpm}")
            for name in NAMES:
                archive.writestr(
                    f"presets/{name}.toml", file_of(f"fog = {gpm}").replace("Test", name)
                )
    cli.ok("import 100.zip")
    jobs = [
        "import 200.zip --force",
        "save A 300@100 --force",
        "import 100.zip --force",
        "save B 300@100 --force",
    ]
    rng, finished = random.Random(1), 0
    while finished < 200:
        rng.shuffle(jobs)
        with subprocess.Popen(
            [sys.executable, "-c", ENDLESS, *jobs],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        ) as process:
            for _ in range(rng.randint(1, 9)):
                assert process.stderr.readline().strip() == b"done"
                finished += 1
            time.sleep(rng.uniform(0, 0.03))
            process.kill()
        presets = Library(home).own()
        assert [preset.name for preset in presets] == NAMES
        assert {preset.layout.lines[0].run[0].flow.value for preset in presets} <= {100, 200, 300}
        assert department.load(home).hose("2").c.value in (100, 200)


def test_two_copies_at_once_lose_nothing(home):
    # The two copies' names differ only in punctuation, so they want the same files.
    copies = [subprocess.Popen([sys.executable, "-c", BUSY, mark]) for mark in "!?"]
    assert [copy.wait(120) for copy in copies] == [0, 0]
    expected = {f"Lay {n}{mark}" for n in range(15) for mark in "!?"}
    assert {preset.name for preset in Library(home).own()} == expected
    assert set(settings.load(home).pinned) == expected
    assert {lay.name for lay in file.load(home).lays} == expected


def test_a_disk_with_no_room_says_so_and_keeps_the_old_preset(home, cli):
    resource = pytest.importorskip("resource")
    cli.ok("save Mine 100@100")
    before = files_in(home.folder)
    ran = run_python(
        "-Bm",
        "hoselay",
        "save",
        "Mine",
        "200@100",
        "--force",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40)),
    )
    assert (ran.returncode, ran.stdout) == (2, b"")
    assert b"no room" in ran.stderr
    assert files_in(home.folder) == before
