"""The check that a changed source has a new version, tried on small repositories."""

import shutil
import subprocess
from pathlib import Path

import pytest

from tests.helpers import ROOT, run_python

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="it needs git")


def git(folder, *words):
    who = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    subprocess.run(["git", *who, *words], cwd=folder, capture_output=True, check=True)


def commit(folder, version, code=""):
    (folder / "src/hoselay/version.py").write_text(f'__version__ = "{version}"', encoding="utf-8")
    (folder / "src/hoselay/sums.py").write_text(code, encoding="utf-8")
    git(folder, "add", ".")
    git(folder, "commit", "--allow-empty", "-m", "Change")


def releases(folder, job="check"):
    ran = run_python(folder / ".ci" / "releases.py", job)
    return ran.returncode, (ran.stdout + ran.stderr).decode()


@pytest.fixture
def project():
    """It has released 1.9.0."""
    folder = Path("project").resolve()
    (folder / "src/hoselay").mkdir(parents=True)
    (folder / ".ci").mkdir()
    (folder / ".ci/releases.txt").touch()
    shutil.copy(ROOT / ".ci" / "releases.py", folder / ".ci")
    git(folder, "init", "-b", "main")
    commit(folder, "1.9.0")
    assert releases(folder, "record") == (0, "")
    commit(folder, "1.9.0")
    return folder


def test_a_changed_source_needs_a_higher_version(project):
    assert releases(project) == (0, "")
    for version in ("1.9.0", "1.9", "1.8.0"):
        commit(project, version, "changed")
        status, said = releases(project)
        assert status == 1 and "Raise" in said
    for code in ("changed", "changed again, to land with it"):
        commit(project, "1.10.0", code)
        assert releases(project) == (0, "")


def test_what_was_published_counts_though_it_was_not_recorded(project):
    commit(project, "2.0.0", "changed")
    git(".", "clone", "project", "clone")
    assert releases(Path("clone")) == (0, "")
    commit(Path("clone"), "2.0.0", "changed again")
    assert "changed since release 2.0.0" in releases(Path("clone"))[1]


def test_a_shallow_clone_is_said(project):
    git(".", "clone", "--depth=1", project.as_uri(), "clone")
    status, said = releases(Path("clone"))
    assert status == 0 and "NOT CHECKED" in said
