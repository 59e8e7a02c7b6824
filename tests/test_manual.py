"""The manual's examples are run, and must give what it says they do."""

import doctest
import re
import shlex

import pytest
from pytest import approx

from tests.helpers import ROOT

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def text_of(page):
    return PAGES[page].read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(page), flags=re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")])
def test_commands_print_what_is_shown(page, cli):
    for example in "".join(blocks(page, "console")).split("$ hoselay ")[1:]:
        command, *shown = example.splitlines()
        assert set(shown) <= set(cli.ok("", *shlex.split(command)).splitlines())


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "toml")])
def test_files_check(page, cli, tmp_path):
    for text in blocks(page, "toml"):
        path = tmp_path / ("lay.toml" if "[[line]]" in text else "department.toml")
        path.write_text(text, encoding="utf-8")
        assert ": ok" in cli.ok("check", path)


def test_python_examples():
    failed, tried = doctest.testfile(
        str(PAGES["scripting.md"]), module_relative=False, encoding="utf-8"
    )
    assert tried and not failed


def test_quick_lines(cli):
    taken, refused = text_of("quick-line.md").split("## What is refused")
    rows = re.findall(r"^\| `(.*?)` \| ([\d.]+) \|", taken, flags=re.MULTILINE)
    assert len(rows) > 15
    for lay, psi in rows:
        assert cli.json("pdp", lay)["pump_pressure"] == approx(float(psi), abs=0.051), lay
        assert cli.ok("pdp", lay).startswith("PUMP AT"), lay
    for lay in re.findall(r"^\| `(.*?)` \|", refused, flags=re.MULTILINE):
        assert "^" in cli.refusal("pdp", lay)


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, heading in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", text_of(page)):
        path = PAGES[page].parent / target
        assert path.exists()
        assert (
            not heading
            or f"# {heading.replace('-', ' ')}\n" in path.read_text(encoding="utf-8").lower()
        )
