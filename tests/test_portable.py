"""The portable folder's builder, with a made-up Python and wheels. .ci/windows runs a real one."""

import importlib.util
import io
import os
import re
import sys
import zipfile

import pytest

from tests.helpers import ROOT, run_python

_spec = importlib.util.spec_from_file_location("portable", ROOT / ".ci" / "portable.py")
portable = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(portable)

MINOR = sys.version_info.minor
LIBRARY_FILES = [
    "numpy/__init__.py",
    "numpy/__init__.pyi",
    "numpy/lib/tests/test_io.py",
    "PIL/Image.py",
    "PIL/_imaging.cp311.pyd",
    "PIL/_imagingft.cp311.pyd",
    "pygments/lexers/python.py",
    "pygments/lexers/ada.py",
    "hoselay/__init__.py",
]


def python_zip(path, minor=MINOR, processor=b"\x64\x86", magic=importlib.util.MAGIC_NUMBER):
    library = io.BytesIO()
    with zipfile.ZipFile(library, "w") as archive:
        archive.writestr(zipfile.ZipInfo("os.pyc"), magic + bytes(12))  # with a fixed date
    with zipfile.ZipFile(path, "w") as archive:
        # Byte 0x3C of a Windows program says where its header is; the processor follows "PE\0\0".
        archive.writestr("python.exe", bytes(0x3C) + b"\x40\0\0\0" + b"PE\0\0" + processor)
        archive.writestr(f"python3{minor}._pth", f"python3{minor}.zip\n.\n")
        archive.writestr(f"python3{minor}.zip", library.getvalue())
        archive.writestr("LICENSE.txt", "Python's terms")
    return path


def install(packages, name, files, about=""):
    info = f"{name}-1.0.dist-info"
    files = files | {f"{info}/METADATA": f"Name: {name}\nVersion: 1.0\n{about}"}
    if name != "hoselay":
        files[f"{info}/RECORD"] = "".join(f"{each},,\n" for each in files)
    for path, text in files.items():
        (packages / path).parent.mkdir(parents=True, exist_ok=True)
        (packages / path).write_text(text, encoding="utf-8")


@pytest.fixture
def build(tmp_path, monkeypatch):
    """Builds a folder whose hoselay has these modules, and gives its one app folder."""

    def build(folder, **modules):
        def install_wheels(uv, python, packages, scratch, options):
            install(packages, "hoselay", {f"{k}.py": text for k, text in modules.items()})
            install(packages, "numpy", dict.fromkeys(LIBRARY_FILES, "x = 1"))
            files = {"ink/fonts/COPYING": "The font's terms ©", "ink/licence.py": "code = 1"}
            install(packages, "ink", files)
            install(packages, "bare", {}, "License-Expression: MIT\n")

        monkeypatch.setattr(portable, "install_wheels", install_wheels)
        monkeypatch.setattr(portable, "find_uv", lambda scratch: "uv")
        monkeypatch.setattr(portable, "write_manual", lambda uv, path: path.touch())
        assert portable.main([str(python_zip(tmp_path / "python.zip")), str(folder)]) == 0
        (app,) = folder.glob("app-*") if folder.is_dir() else [None]
        return app

    return build


@pytest.mark.parametrize(
    ("processor", "platform"),
    [(b"\x64\x86", "x86_64"), (b"\x64\xaa", "aarch64"), (b"\x4c\x01", "i686")],
)
def test_wheels_are_asked_for_the_zips_python(tmp_path, monkeypatch, processor, platform):
    commands = []

    def run(*words):
        commands.append(" ".join(map(str, words)))
        (tmp_path / "wheel").mkdir(exist_ok=True)
        (tmp_path / "wheel" / "hoselay.whl").touch()

    monkeypatch.setattr(portable, "run", run)
    python = portable.read_python(python_zip(tmp_path / "python.zip", 27, processor))
    portable.install_wheels(
        "uv", python, tmp_path / "packages", tmp_path, ["--constraints", "mine"]
    )
    assert f"--python-platform {platform}-pc-windows-msvc --python-version 3.27" in commands[-1]
    assert "--only-binary :all: --constraints mine" in commands[-1]


def test_the_launcher_starts_its_own_python(build, tmp_path):
    app = build(tmp_path / "Véhicule 7")
    launcher = (app.parent / "hoselay.cmd").read_bytes()
    assert launcher.isascii() and launcher.count(b"\n") == launcher.count(b"\r\n")
    assert f'"%~dp0{app.name}\\python.exe" -m hoselay %*\r\n'.encode() in launcher
    path = (app / f"python3{MINOR}._pth").read_text(encoding="utf-8").split()
    assert path == [f"python3{MINOR}.zip", ".", "Lib/site-packages"]
    assert not (app.parent / "data").exists()


def test_bytecode_is_used_whatever_the_sources_time(build, tmp_path):
    packages = build(tmp_path / "out", sums="y = 2") / "Lib" / "site-packages"
    (packages / "hoselay/__init__.py").write_text("x = 'from the source'", encoding="utf-8")
    os.utime(packages / "hoselay/__init__.py", (1e9, 1e9))
    code = "import hoselay, sums; print(hoselay.x, sums.y)"
    assert run_python("-E", "-S", "-c", code, cwd=packages).stdout.strip() == b"1 2"


def test_only_what_loads_is_kept(build, tmp_path):
    packages = build(tmp_path / "out") / "Lib" / "site-packages"
    names = {x.relative_to(packages).as_posix() for x in packages.rglob("*") if x.is_file()}
    assert {name for name in names if not name.startswith(("ink", "bare", "hoselay"))} == {
        "numpy/__init__.pyc",
        "numpy-1.0.dist-info/METADATA",
        "PIL/Image.pyc",
        "PIL/_imaging.cp311.pyd",
        "pygments/lexers/python.pyc",
    }


def test_a_zip_holds_what_the_folder_does(build, tmp_path):
    app = build(tmp_path / "out")
    build(tmp_path / "hoselay.zip")
    with zipfile.ZipFile(tmp_path / "hoselay.zip") as archive:
        names = {name.rstrip("/") for name in archive.namelist()}
    assert names == {x.relative_to(app.parent).as_posix() for x in app.parent.rglob("*")}
    at_the_top = {"hoselay.cmd", "hoselay-touch.cmd", "README.txt", "Manual.html", "LICENCES.txt"}
    assert {name for name in names if "/" not in name} == {app.name, *at_the_top}


def test_pythons_zip_is_not_written_over(tmp_path, capsys):
    path = str(python_zip(tmp_path / "python.zip"))
    assert portable.main([path, "python.zip"]) == 2
    assert "Name another" in capsys.readouterr().err


def test_the_manual_is_one_page_with_its_pictures_and_every_link_leads_somewhere(tmp_path):
    assert run_python(ROOT / ".ci" / "manual.py", tmp_path / "manual.html").returncode == 0
    page = (tmp_path / "manual.html").read_text(encoding="utf-8")
    links, anchors = (set(re.findall(f' {key}="(.*?)"', page)) for key in ("href", "id"))
    assert {f"#docs/{path.name}" for path in (ROOT / "docs").glob("*.md")} < links
    assert {x for x in links if x[1:] not in anchors and not x.startswith("https:")} == set()
    pictures = re.findall(' src="(.*?),', page)
    assert len(pictures) > 5 and set(pictures) == {"data:image/svg+xml;base64"}
    assert "<td>progressive lay</td>" in page


def test_licences_are_gathered(build, tmp_path):
    text = (build(tmp_path / "out").parent / "LICENCES.txt").read_text(encoding="utf-8")
    for wanted in "Python's terms", "ink 1.0: ink/fonts/COPYING", "The font's terms ©", "MIT":
        assert wanted in text
    assert "code = 1" not in text


def test_two_releases_share_no_program_files(build, tmp_path):
    old, same, new = (build(tmp_path / n, sums=f"x = {n[0]}") for n in ("1", "1 again", "2"))
    assert old.name == same.name != new.name


@pytest.mark.parametrize("built_before", [False, True])
def test_building_leaves_the_data_alone(build, tmp_path, built_before):
    folder = tmp_path / "stick"
    if built_before:
        build(folder, dropped="")
    (folder / "data").mkdir(parents=True)
    (folder / "data" / "department.toml").write_bytes(b"ours")
    build(folder, kept="")
    assert (folder / "data" / "department.toml").read_bytes() == b"ours"
    assert [path.name for path in folder.glob("app-*/Lib/site-packages/*.pyc")] == ["kept.pyc"]


def test_a_folder_of_other_things_is_refused(tmp_path, capsys):
    (tmp_path / "README.txt").write_bytes(b"mine")
    assert portable.main([str(python_zip(tmp_path / "python.zip")), str(tmp_path)]) == 2
    assert "Name a new folder" in capsys.readouterr().err
    assert (tmp_path / "README.txt").read_bytes() == b"mine"


def test_a_wrong_zip_is_refused_and_nothing_is_made(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(portable, "run", lambda *words: importlib.util.MAGIC_NUMBER.hex())
    (tmp_path / "installer.exe").write_bytes(b"MZ")
    zipfile.ZipFile(tmp_path / "empty.zip", "w").close()
    for path, wanted in [
        (tmp_path / "missing.zip", "missing.zip"),
        (tmp_path / "installer.exe", "Windows embeddable package"),
        (tmp_path / "empty.zip", "Windows embeddable package"),
        (python_zip(tmp_path / "old.zip", minor=10), "Get 3.11 or later"),
        (python_zip(tmp_path / "new.zip", minor=27, magic=b"??\r\n"), "compile for Python 3.27"),
    ]:
        assert portable.main([str(path), "out"]) == 2
        assert wanted in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
