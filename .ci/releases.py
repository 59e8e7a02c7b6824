"""Keep each release's version higher than the last, since pip installs no other as an upgrade.

    python3 .ci/releases.py check            fails if the source has changed and the version has not
    python3 .ci/releases.py record           lists HEAD as released: commit that last, then land it
    python3 .ci/releases.py upgrade WHEELS   installs those over each release, with its data

A release is a commit in releases.txt. So is origin/main where there is one, in case it was not
recorded. Commits that land together are one release, and share a version.
"""

import io
import json
import os
import re
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
LIST = ROOT / ".ci" / "releases.txt"
VERSION_FILE = "src/hoselay/version.py"
SOURCE = ("src", "presets", "pyproject.toml")  # what goes into the wheel
DEPARTMENT = 'name = "Trial"\n[apparatus]\ntank = 750\n[hose."1.75"]\nc = 10\n'
# Each lay with its pressure by hand, on that department's hose.
LAYS = {
    "Front": ("200 1.75 150@100", 145),  # 100 + 10 × 1.5² × 2
    "Stairs": ("300 2.5 floor 3 250@50", 97.5),  # 50 + 2 × 2.5² × 3 + 2 × 5
}


class Release(NamedTuple):
    commit: str
    version: str

    def __str__(self):
        return f"{self.version} ({self.commit[:7]})"


def git(*words):
    """Its output; or None if it fails, or there is no git."""
    try:
        ran = subprocess.run(["git", *words], cwd=ROOT, capture_output=True, check=False)
    except OSError:
        return None
    return None if ran.returncode else ran.stdout


def version_in(text):
    return re.search(r'__version__ = "(.+)"', text)[1]


def present_version():
    return version_in((ROOT / VERSION_FILE).read_text(encoding="utf-8"))


def numbers(version):
    """To pip, 3.0 and 3.0.0 are one version."""
    return [int(part) for part in re.sub(r"(\.0)+$", "", version).split(".")]


def recorded():
    lines = LIST.read_text(encoding="utf-8").splitlines()
    return [Release(*line.split()) for line in lines if line.strip() and line[0] != "#"]


def published():
    """origin/main, unless it has gone on past this checkout."""
    if git("merge-base", "--is-ancestor", "origin/main", "HEAD") is None:
        return []
    text = git("show", f"origin/main:{VERSION_FILE}")
    commit = git("rev-parse", "origin/main").decode().strip()
    return [Release(commit, version_in(text.decode()))] if text else []


def is_here(release, doing):
    if git("cat-file", "-e", f"{release.commit}^{{commit}}") is not None:
        return True
    print(f"NOT CHECKED: {doing} {release}. This checkout lacks it. Try: git fetch --unshallow")
    return False


def changes_since(commit):
    added = git("ls-files", "--others", "--exclude-standard", "--", *SOURCE)
    return git("diff", "--name-only", commit, "--", *SOURCE) + added


def check():
    version = present_version()
    for release in [*recorded(), *published()]:
        if numbers(version) < numbers(release.version):
            sys.exit(f"{version} is lower than release {release}. Raise it in {VERSION_FILE}.")
        is_same = numbers(version) == numbers(release.version)
        if is_same and is_here(release, "changes since") and changes_since(release.commit):
            sys.exit(
                f"The source has changed since release {release}, so pip would not install it "
                f"as an upgrade. Raise the version in {VERSION_FILE}."
            )


def record():
    check()
    if changes_since("HEAD"):
        sys.exit("Commit the source first.")
    release = Release(git("rev-parse", "HEAD").decode().strip(), present_version())
    if release.version not in (each.version for each in recorded()):
        with LIST.open("a", encoding="utf-8", newline="\n") as file:
            file.write(f"{release.commit} {release.version}\n")


def manuals_upgrade(wheels):
    """The words after pip in the manual's command, so that the manual cannot go stale."""
    manual = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8")
    words = re.search(r'pip" (install --upgrade .*)', manual)[1].split()
    return [wheels if word == r"E:\wheels" else word for word in words]


class Laptop:
    def __init__(self, folder):
        venv.create(folder, with_pip=True)
        self.programs = folder / ("Scripts" if os.name == "nt" else "bin")

    def run(self, home, program, *words):
        ran = subprocess.run(
            [self.programs / program, *words],
            cwd=home.parent,
            env=os.environ | {"HOSELAY_HOME": str(home), "PYTHONPATH": "", "PYTHONUTF8": "1"},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        if ran.returncode:
            sys.exit(f"{program} {' '.join(map(str, words))} failed:\n{ran.stdout}{ran.stderr}")
        return ran.stdout

    def pressures(self, home):
        answers = json.loads(self.run(home, "hoselay", "list", "--json"))
        return {each["name"]: round(each["pump_pressure"], 3) for each in answers}


def expect(what, found, wanted):
    if found != wanted:
        sys.exit(f"After the upgrade, {what}: {found}, where it should be {wanted}.")


def stored(home):
    return {path: path.read_bytes() for path in home.rglob("*") if path.is_file()}


def upgrade_from(release, laptop, folder, wheels):
    home, version = folder / "data", present_version()
    zipfile.ZipFile(io.BytesIO(git("archive", "--format=zip", release.commit))).extractall(folder)
    laptop.run(home, "pip", "uninstall", "--yes", "hoselay")
    laptop.run(home, "pip", "install", "--no-compile", "--find-links", wheels, folder)

    # The release makes its own data: presets, a backup, an export and an import to undo.
    (folder / "department.toml").write_text(DEPARTMENT, encoding="utf-8")
    laptop.run(home, "hoselay", "import", "department.toml")
    for name, (lay, _) in LAYS.items():
        laptop.run(home, "hoselay", "save", name, lay)
    laptop.run(home, "hoselay", "export", "station.zip")
    laptop.run(home, "hoselay", "save", "Front", "100 1.75 150@100", "--force")
    laptop.run(home, "hoselay", "import", "station.zip", "--force")
    pressures, files = laptop.pressures(home), stored(home)

    laptop.run(home, "pip", *manuals_upgrade(wheels))
    expect("the version", laptop.run(home, "hoselay", "--version").split(), ["hoselay", version])
    now = laptop.pressures(home)
    expect("the pressures", {name: now.get(name) for name in pressures}, pressures)
    expect("our lays", [now[name] for name in LAYS], [psi for _, psi in LAYS.values()])
    expect("the data folder", stored(home), files)
    laptop.run(home, "hoselay", "import", "--undo")
    expect("Front, once undone", laptop.pressures(home)["Front"], 122.5)  # 100 + 10 × 1.5² × 1
    laptop.run(home, "hoselay", "import", "station.zip", "--force")
    expect("the old export", laptop.pressures(home), now)
    print(f"{release} upgrades to {version}, with its data.")


def upgrade(wheels):
    earlier = [each for each in recorded() if each.version != present_version()]
    releases = [each for each in earlier if is_here(each, "the upgrade from")]
    if not releases:
        return
    with tempfile.TemporaryDirectory() as scratch:
        laptop = Laptop(Path(scratch) / "laptop")
        for release in releases:
            upgrade_from(release, laptop, Path(scratch) / release.commit, Path(wheels).resolve())


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["check"]:
            check()
        case ["record"]:
            record()
        case ["upgrade", folder]:
            upgrade(folder)
        case _:
            sys.exit(__doc__)
