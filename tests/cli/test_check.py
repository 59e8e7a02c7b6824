from pathlib import Path

import pytest

from tests.helpers import file_of


def test_wildcards_are_expanded_as_windows_does_not(cli):
    Path("lays [old]").mkdir()
    for flow in (100, 200):
        Path(f"lays [old]/{flow}.toml").write_text(file_of(f"fog = {flow}"), encoding="utf-8")
    assert [each["flow"] for each in cli.json("check", Path("lays [old]/*.toml"))] == [100, 200]
    assert "No file matches *.toml" in cli.refusal("check *.toml")


@pytest.mark.parametrize("path", [r"C:\Users\E7", r"D:\Pump charts", "E:\\", r"\\station\share"])
def test_a_windows_path_gets_a_word_about_the_backslash(path, cli):
    Path("lay.toml").write_text(file_of("fog = 100", head=f'notes = "{path}"'), encoding="utf-8")
    assert "line 3: A backslash" in cli.refusal("check lay.toml")


def test_a_rig_that_lists_no_such_preset_is_named(cli):
    cli.ok("save Bumper 100@100")
    listed = '["crosslay 1", "Bumper", "Deck gunn"]'
    Path("department.toml").write_text(f"[rig.E7]\npresets = {listed}", encoding="utf-8")
    (warning,) = cli.json("check department.toml")[0]["warnings"]
    assert warning["code"] == "unknown-preset"
    assert 'E7 lists "Deck gunn"' in cli.ok("check department.toml")
    assert 'Did you mean "Deck gun"?' in warning["message"]
    Path("presets").mkdir()  # now it is another laptop's data folder, which has no Bumper
    assert 'E7 lists "Bumper"' in cli.ok("check department.toml")


def test_a_file_pasted_with_its_backticks_is_told_so(cli):
    Path("lay.toml").write_text(f"```toml\n{file_of('fog = 100')}```\n", encoding="utf-8")
    assert "line 1: Delete this line of backticks" in cli.refusal("check lay.toml")
