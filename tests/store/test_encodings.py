import locale
from pathlib import Path

import pytest

from tests.helpers import file_of

LAY = file_of('hose = "1.75", length = 200', "fog = 150")


@pytest.mark.parametrize("system", ["utf-8", "cp1252", "cp1251", "cp932", "cp936"])
def test_a_stray_byte_spoils_only_itself(system, cli, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: system)
    Path("lay.toml").write_bytes(LAY.replace("Test", "Dévidoir").encode() + b"# it\x92s\n")
    answer = cli.json("pdp lay.toml")
    assert answer["name"] == "Dévidoir"
    assert "stray byte on line 11" in answer["notes"][0]


@pytest.mark.parametrize(
    ("system", "page", "name"),
    [
        ("cp1251", 1251, "Відділення"),
        ("cp932", 932, "ホース表"),  # the last one's second byte is a backslash
        ("cp936", 936, "水带一号"),
        ("cp1252", 1252, "Dévidoir"),
        ("utf-8", 1252, "Dévidoir"),
    ],
)
def test_the_systems_code_page_is_tried_and_said(system, page, name, cli, home, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: system)
    home.presets.mkdir(parents=True)
    (path := home.presets / "lay.toml").write_bytes(LAY.replace("Test", name).encode(f"cp{page}"))
    note = f"The encoding of lay.toml was guessed: Windows-{page}."
    assert cli.json("pdp", name)["name"] == name
    for words in (["pdp", name], ["pdp", name, "+100"], ["check", path], ["import", path]):
        assert note in " ".join(cli.ok(*words).split())
    assert "guessed" not in cli.ok("pdp crosslay 1")


def test_a_guess_at_the_department_is_said_on_every_answer(cli, home):
    home.folder.mkdir()
    (path := home.folder / "department.toml").write_bytes('name = "Orléans"'.encode("cp1252"))
    for words in (
        ["pdp 100@100"],
        ["list"],
        ["fit --length 200 --reading 150:27"],
        ["check", path],
    ):
        assert "department.toml was guessed" in cli.ok(*words)


def test_an_error_in_a_guessed_file_says_that_it_was_guessed(cli, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp1252")
    Path("lay.toml").write_bytes(LAY.replace("Test", "表").encode("cp932"))
    refusal = cli.refusal("pdp lay.toml")
    assert (refusal.count("was guessed"), "backslash" in refusal) == (1, False)
