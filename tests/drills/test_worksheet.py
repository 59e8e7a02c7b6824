from pathlib import Path

import pytest
from pypdf import PdfReader


def test_the_questions_come_first_and_the_key_has_its_own_pages(cli):
    problems = cli.json("drill --count 20 --seed 7 -o drill.pdf")["problems"]
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("drill.pdf").pages]
    assert ["answer key" in page for page in pages] == [False] * 5 + [True] * 2
    assert sum(page.count("What do you pump?") for page in pages[:5]) == 20
    assert not any("Needed" in page for page in pages[:5])
    for number, problem in enumerate(problems, 1):
        assert f"{number}. {int(problem['answer'] + 0.05)}" in pages[5 + (number > 10)]


def test_text_is_printed_and_never_says_pump_at(cli):
    text = cli.ok("drill --seed 7")
    assert text.count("Working") == 10
    assert "Friction" in text.partition("answer key")[2]
    assert "pump at" not in text.lower()


def test_a_name_stays_text_in_html(department, cli):
    department('[rig."<b>7</b>"]')
    cli.ok("drill -o drill.html")
    assert "<b>7</b>" not in Path("drill.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "says"),
    [("--count 0", "Give 1 to 200"), ("--count x", "not a number"), ("-o a.csv", "End it in")],
)
def test_bad_flags_are_refused(words, says, cli):
    assert says in cli.refusal(f"drill {words}")
