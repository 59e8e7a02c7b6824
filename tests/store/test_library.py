import errno
import os
from pathlib import Path

import pytest

from hoselay.errors import ExistsError, InputError, StoreError
from hoselay.store import drafts, settings
from hoselay.store.library import Library
from tests.helpers import COURTYARD, files_in, layout_of

ODD_NAMES = [
    "2½ / rear",
    "CON",
    "a\u200cb",
    "nul.txt",
    "Engine [E7]",
    "../x",
    "..",
    "a:b*?",
    "消防",
    "rear",
    "Rear",
    "rear!",
    'say "when"',
    "x" * 80,
    "a.toml",
    "up plus down",
]


def lay(name, gpm=100):
    return layout_of(f"{gpm}@100")._replace(name=name)


@pytest.fixture
def library(home):
    return Library(home)


def flow_of(library, name):
    return library.named(name).layout.lines[0].run[-1].flow.value


def test_any_name_is_stored_apart_and_found_again(cli, home):
    for gpm, name in enumerate(ODD_NAMES, 1):
        cli.ok("save", name, f"{gpm}@100")
    assert [cli.json("pdp", name)["flow"] for name in ODD_NAMES] == list(
        range(1, len(ODD_NAMES) + 1)
    )
    files = [path.relative_to(home.presets) for path in home.folder.parent.rglob("*.toml")]
    assert len({str(path).lower() for path in files}) == len(ODD_NAMES)
    assert all(
        len(path.parts) == 1 and path.stem.replace("-", "").isalnum() and path.stem != "con"
        for path in files
    )


def test_a_name_that_fits_two_presets_is_refused(cli):
    cli.ok("save rear 100@100")
    cli.ok("save Rear 200@100")
    assert "Type it exactly" in cli.refusal("pdp REAR")


def test_a_preset_is_replaced_only_by_agreement_and_can_be_brought_back(library):
    library.save(lay("Mine", 100))
    with pytest.raises(ExistsError):
        library.save(lay("Mine", 200))
    library.save(lay("Mine", 300), replace=True)
    library.bring_back(library.removed()[0])
    assert flow_of(library, "Mine") == 100
    library.bring_back(library.removed()[0])
    assert flow_of(library, "Mine") == 300


def test_a_version_of_a_standard_preset_stands_in_for_it_until_reverted(library, cli):
    library.save(lay("Crosslay 2"), replace=True)
    assert [(each["name"], each["set_pressure"]) for each in cli.json("list")[:2]] == [
        ("Crosslay 1", 160),
        ("Crosslay 2", 100),
    ]
    library.delete(library.named("Crosslay 2"))
    assert cli.json("pdp crosslay 2")["set_pressure"] == 145


def test_renaming_keeps_a_pin_and_hides_a_standard_original(library, home, cli):
    library.pin("Deck gun", True)
    library.rename(library.named("Deck gun"), "Top gun")
    names = [each["name"] for each in cli.json("list")]
    assert (names[0], "Deck gun" in names, settings.load(home).pinned) == (
        "Top gun",
        False,
        ("Top gun",),
    )


def test_comments_and_changes_on_disk_are_known_before_saving(library):
    preset = library.save(lay("No # comment"))
    assert preset.hazards() == []
    preset.path.write_text(preset.text + "# mine\n", encoding="utf-8")
    assert [("changed on disk" in a, "comments" in b) for a, b in [preset.hazards()]] == [
        (True, True)
    ]


@pytest.mark.parametrize("file", ["yard.TOML", "yard.toml.txt"])
def test_a_preset_is_found_as_windows_may_have_named_it(file, home, cli):
    home.presets.mkdir(parents=True)
    (home.presets / file).write_text(COURTYARD.replace("Courtyard lay", "Yard"), encoding="utf-16")
    assert cli.json("pdp yard")["set_pressure"] == 185


def test_a_broken_preset_is_listed_with_its_cause_and_hides_no_other(home, cli):
    cli.ok("save Good 100@100")
    (home.presets / "bad.toml").write_text("name = Bad", encoding="utf-8")
    (home.presets / "folder.toml").mkdir()
    listed = {each["name"]: each for each in cli.json("list")}
    assert "bad.toml: line 1" in listed["bad"]["error"]
    assert (listed["bad"]["set_pressure"], listed["Good"]["set_pressure"], len(listed)) == (
        None,
        100,
        18,
    )


def test_a_file_of_a_newer_format_is_left_untouched(home, cli):
    home.presets.mkdir(parents=True)
    (home.presets / "new.toml").write_text('format = 4\nname = "New"\n', encoding="utf-8")
    (home.folder / "settings.toml").write_text("format = 4\n", encoding="utf-8")
    before = files_in(home.folder)
    assert "newer hoselay" in cli.refusal("save New 100@100 --force")
    with pytest.raises(InputError, match="newer hoselay"):
        Library(home).pin("New", True)
    assert files_in(home.folder) == before


@pytest.mark.parametrize(
    ("broken", "number", "says"),
    [
        ((os, "fsync"), errno.ENOSPC, "disk is full"),
        ((Path, "open"), errno.EROFS, "read-only"),
        ((Path, "replace"), errno.EACCES, "open in another program"),
    ],
)
def test_a_failed_write_says_why_and_leaves_the_old_file(
    broken, number, says, library, home, monkeypatch
):
    path = library.save(lay("Mine")).path
    before = path.read_bytes()

    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    with monkeypatch.context() as patch, pytest.raises(StoreError, match=says):
        patch.setattr(*broken, fail)
        library.save(lay("Mine")._replace(notes="new"), replace=True)
    assert [each.read_bytes() for each in home.presets.iterdir()] == [before]


def test_with_no_folder_to_write_in_it_still_calculates(cli, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("HOSELAY_HOME", str(tmp_path / "file" / "home"))
    assert cli.json("pdp crosslay 1")["set_pressure"] == 160
    assert "Cannot write" in cli.refusal("save Mine 100@100")


def test_a_draft_is_offered_only_once_its_app_has_gone(home):
    draft = drafts.Autosave(home)
    draft.keep(lay("Half done"))
    assert list(drafts.left_behind(home)) == []
    draft.release()
    (home.drafts / "9-from-a-newer-version.toml").write_text("format = 4", encoding="utf-8")
    ((found, layout),) = drafts.left_behind(home)
    assert layout.name == "Half done"
    found.discard()
    assert not found.path.exists()


@pytest.mark.parametrize(
    ("file", "text"),
    [("crosslay-1.toml", ""), ("crosslay-1.toml", "?"), ("ours.toml", "name=“Crosslay 1” # ours")],
)
def test_a_broken_version_never_lets_the_standard_figure_show_in_its_place(file, text, home, cli):
    home.presets.mkdir(parents=True)
    (home.presets / file).write_text(text, encoding="utf-8")
    assert file in cli.refusal("pdp crosslay 1")


def test_a_preset_named_like_a_lay_does_not_answer_for_it(cli):
    cli.ok("save", "200 1.75 150@100", "crosslay 1")
    assert cli.json("pdp 200 1.75 150@100")["set_pressure"] == 170


def test_a_preset_known_only_by_its_files_name_is_brought_back_under_it(library, home):
    home.presets.mkdir(parents=True)
    (home.presets / "Barn lay.toml").write_text("[[line]]\nrun = [{ fog = 90 }]", encoding="utf-8")
    library.delete(library.named("Barn lay"))
    library.bring_back(library.removed()[0])
    assert flow_of(library, "Barn lay") == 90


@pytest.mark.parametrize(
    ("own", "standard", "psi"), [("standpipe", "Standpipe", 135), ("deck-gun", "Deck gun", 105)]
)
def test_a_name_like_a_standard_ones_file_does_not_take_its_place(own, standard, psi, cli):
    cli.ok("save", own, "100@100")
    assert [cli.json("pdp", name)["set_pressure"] for name in (own, standard)] == [100, psi]
