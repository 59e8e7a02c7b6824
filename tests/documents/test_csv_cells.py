import pytest

from hoselay.documents.csv import write_csv


def cell(text):
    return write_csv([[text]]).decode("utf-8-sig").strip()


@pytest.mark.parametrize(
    "name", ["7-1", "1/2", "1E3", "007", "=1+1", "-2", "May 7", "1 Okt", "7 pm", "5%", "TRUE"]
)
def test_a_name_that_a_spreadsheet_would_convert_is_marked_as_text(name):
    assert cell(name) == f"'{name}"


@pytest.mark.parametrize("name", ["Crosslay 1", "2½ line", "Marine 1", "Deck 2", "May"])
def test_other_names_are_left_alone(name):
    assert cell(name) == name
