"""A save reads its own text back before it writes."""

import pytest

from hoselay.errors import StoreError
from hoselay.layout import files as layout_files
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Floor, Hose
from hoselay.loading import read_quick_line
from hoselay.store.drafts import Autosave
from hoselay.store.library import Library
from hoselay.units import METRIC, SYSTEMS, US
from hoselay.workspace import Workspace
from tests.helpers import ROOT, layout_of


def lay(*steps):
    return Layout("Mine", lines=(Line("Line", run=steps),))


def test_a_file_that_would_not_open_does_not_replace_a_good_one(home):
    library = Library(home)
    library.save(lay(Floor(3)))
    with pytest.raises(StoreError, match=r"would not open again.*200"):
        library.save(lay(Floor(201)), replace=True)
    assert library.named("Mine").layout == lay(Floor(3))
    assert library.removed() == []


def test_a_file_that_would_say_something_else_is_not_written(home, monkeypatch):
    dumps = layout_files.dumps
    monkeypatch.setattr(layout_files, "dumps", lambda each: dumps(each).replace("fog", "automatic"))
    with pytest.raises(StoreError, match="different lay"):
        Library(home).save(layout_of("200 1.75 150@100")._replace(name="Mine"))
    assert Library(home).own() == []


def test_a_coefficient_in_other_units_is_saved(home):
    hose = Hose("1.75", US.quantity("length", 200), c=METRIC.quantity("coefficient", 24.6))
    (saved,) = Library(home).save(lay(hose)).layout.lines[0].run
    assert saved.c.value == pytest.approx(hose.c.value)


def test_every_released_quick_line_can_be_saved(home):
    workspaces = {name: Workspace(home, name) for name in SYSTEMS}
    rows = (ROOT / "tests" / "samples" / "quick-lines-1.tsv").read_text(encoding="utf-8")
    for units, text, *_ in (row.split("\t") for row in rows.splitlines()):
        layout = read_quick_line(workspaces[units], text).layout
        assert layout_files.dumps_checked(layout) == layout_files.dumps(layout)


def test_a_draft_that_would_not_open_leaves_the_last_one(home):
    draft = Autosave(home)
    draft.keep(lay(Floor(3)))
    draft.keep(lay(Floor(201)))
    draft.release()
    assert layout_files.loads(draft.path.read_text(encoding="utf-8")) == lay(Floor(3))
