import pytest

from hoselay.report.rows import Report, Row
from tests.driver import running

COURTYARD = "down down down down"


@pytest.mark.parametrize(("size", "rows"), [((80, 24), 5), ((140, 40), 8), ((200, 50), 10)])
async def test_the_digits_grow_and_a_large_window_gets_the_plot(size, rows):
    async with running(size) as op:
        name = next(y for y, line in enumerate(op.lines) if "│ Crosslay 1" in line)
        assert name == 3 + rows + 1  # under the top three rows, the digits and a blank
        assert ("along the lay" in op.text) == (size != (80, 24))
        assert "more lines" not in op.text


async def test_the_plot_follows_each_key_and_goes_with_the_number():
    async with running((140, 40)) as op:
        await op.press("«200 1.75 150@100»")
        assert "needs 169.8 psi" in op.text  # 100 + 15.5 × 1.5² × 2
        await op.press("« x»")
        assert "along the lay" not in op.text


async def test_an_answer_scrolls_by_tap_and_by_wheel():
    async with running((60, 18)) as op:
        await op.press(COURTYARD)
        await op.tap("more lines")
        assert "gate to 120 psi" not in op.text
        await op.tap("PgUp")
        assert "gate to 120 psi" in op.text
        await op.wheel("PUMP AT", 40)
        assert "Wye at the gate" in op.text and op.number == 185


async def test_blank_rows_are_not_more_lines_to_read():
    async with running() as op:
        op.app.screen.report_view.show(Report([Row("words"), *[Row()] * 40]))
        await op.settle()
        assert "words" in op.text and "more lines" not in op.text
