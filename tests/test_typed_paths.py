"""Where a chart, an export or a worksheet goes, in the app and from the commands."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from hoselay.tui import opener
from hoselay.tui.opener import has_desktop, open_file
from hoselay.typed_paths import file_to_write
from tests.driver import running


@pytest.fixture(autouse=True)
def desktop(tmp_path, monkeypatch):
    for variable in "USERPROFILE", "HOME":
        monkeypatch.setenv(variable, str(tmp_path / "me"))
    (tmp_path / "me" / "Desktop").mkdir(parents=True)
    return tmp_path / "me" / "Desktop"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("me", "me/usual.pdf"),
        (".", "usual.pdf"),
        ("not there/", "not there/usual.pdf"),
        ("~", "me/usual.pdf"),
        (' "%USERPROFILE%/Desktop" ', "me/Desktop/usual.pdf"),
        ("%userprofile%/E7", "me/E7.pdf"),
        ("E7.", "E7.pdf"),
        ("Rev 2.1", "Rev 2.1.pdf"),
        ("St. Louis", "St. Louis.pdf"),
        ("E7.HTML", "E7.HTML"),
        ("E7.docx", "E7.docx"),
        ("3%AFFF% $HOME's", "3%AFFF% $HOME's.pdf"),
    ],
)
def test_what_a_typed_name_means(tmp_path, typed, meant):
    assert tmp_path / file_to_write(typed, "usual.pdf") == tmp_path / meant


def test_the_commands_take_a_folder_or_a_name_with_no_ending(cli, desktop):
    cli.ok("save Mine 100@100")
    assert cli.json("chart -o ~/Desktop")["file"] == str(desktop / "pump-chart.pdf")
    assert "E7.csv" in cli.ok("chart --semicolon -o %USERPROFILE%/Desktop/E7")
    assert "hoselay-export.zip" in cli.ok("export", desktop)
    cli.ok("drill -o", desktop)
    names = {"pump-chart.pdf", "E7.csv", "hoselay-export.zip", "drill.pdf"}
    assert {path.name for path in desktop.iterdir()} == names
    cli.ok("import %USERPROFILE%/Desktop/hoselay-export.zip")
    assert "End it in" in cli.refusal("chart -o E7.docx")
    assert "Type the file's name" in cli.refusal("import", "")


async def test_a_chart_goes_into_a_folder_and_is_opened_only_if_asked(desktop, opened):
    async with running() as op:
        await op.press("«chart» enter 3 «%USERPROFILE%/Desktop» enter")
        assert "Open it" in op.text and "Replace" not in op.text
        await op.press("enter")
        assert b"Crosslay 1" in (desktop / "pump-chart.html").read_bytes() and not opened
        await op.press("«chart» enter 3 «~/Desktop» enter")
        assert "Replace that file?" in op.text
        await op.press("1 2")
        assert opened == [desktop / "pump-chart.html"]


async def test_an_export_gets_its_ending_and_is_not_offered(cli):
    cli.ok("save Mine 100@100")
    async with running() as op:
        await op.press("«export» enter «station» enter")
        assert "Written" in op.text and "Open it" not in op.text
    assert Path("station.zip").read_bytes().startswith(b"PK")


async def test_a_chart_that_nothing_opens_is_still_written(monkeypatch):
    def no_program(path):
        raise OSError(22, "No application is associated with the specified file")

    monkeypatch.setattr(opener, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(opener, "os", SimpleNamespace(startfile=no_program))
    monkeypatch.setattr(opener, "open_file", open_file)
    async with running() as op:
        await op.press("«chart» enter 6 enter 2")
        assert "No program here would open a .txt file" in op.text
    assert Path("pump-chart.txt").exists()


@pytest.mark.parametrize(("platform", "program"), [("linux", "xdg-open"), ("darwin", "open")])
def test_each_system_has_its_own_opener(monkeypatch, desktop, platform, program):
    started = []
    monkeypatch.setattr(opener, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(opener.subprocess, "Popen", lambda words, **_: started.append(words))
    open_file(desktop / "a & b.pdf")
    assert started == [[program, str(desktop / "a & b.pdf")]]


async def test_opening_is_not_offered_with_no_desktop(monkeypatch):
    monkeypatch.setattr(opener, "sys", SimpleNamespace(platform="linux"))
    monkeypatch.setattr(opener, "os", SimpleNamespace(environ={}))
    monkeypatch.setattr(opener, "has_desktop", has_desktop)
    async with running() as op:
        await op.press("«chart» enter 6 enter")
        assert "Written" in op.text and "Open it" not in op.text
