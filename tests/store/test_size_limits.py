"""Work on every rig, and a chart, have limits. What is over them still opens and answers."""

import pytest

from hoselay.catalog.rigs import Rig
from hoselay.errors import InputError
from hoselay.store.department import with_record


def fleet(count, presets='presets = ["Crosslay 1"]\n'):
    return "format = 2\n" + "".join(f"[rig.E{n}]\n{presets}" for n in range(count))


def test_too_many_rigs_still_answer(cli, department, home):
    department(fleet(501))
    assert cli.json("pdp Crosslay 1 --rig E500")["set_pressure"] == 160
    cli.ok("chart -o c.txt --rig E500")
    for words in ("chart -o c.txt", "approve --by Chief", "export all.zip", "save Mine 100@100"):
        assert "501 rigs are over the limit of 500" in cli.refusal(words)
    assert "limit of 500" in cli.refusal("import", home.folder / "department.toml")


def test_no_rig_is_added_past_the_limit():
    with pytest.raises(InputError, match="501 rigs"):
        with_record(fleet(500), "rig", Rig(), "One more")


def test_a_lay_too_large_for_a_chart_is_named(cli, home):
    home.presets.mkdir(parents=True)
    line = '[[line]]\nname = "L{}"\nrun = [{{ hose = "2.5", length = 50 }}, {{ fog = 20 }}]\n'
    text = 'name = "Big"\n' + "".join(map(line.format, range(151)))
    (home.presets / "big.toml").write_text(text, encoding="utf-8")
    assert '"Big" has 302 steps' in cli.refusal("chart -o c.pdf")
    assert cli.json("pdp Big")["flow"] == pytest.approx(151 * 20)


def test_a_chart_too_large_can_be_written_a_rig_at_a_time(cli, department):
    department(fleet(200, presets=""))
    assert "--rig NAME" in cli.refusal("chart -o c.txt")
    cli.ok("chart --rig E7 -o c.txt")
