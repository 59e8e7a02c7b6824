import platformdirs
import pytest

from hoselay.store.data_folder import usual_folder


@pytest.mark.parametrize("shared", [None, "", " ", "/data", "/data/", "relative"])
def test_the_usual_folder_is_the_one_that_platformdirs_gives(shared, monkeypatch):
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    if shared is not None:
        monkeypatch.setenv("XDG_DATA_HOME", shared)
    assert usual_folder() == platformdirs.user_data_dir("hoselay", appauthor=False)
