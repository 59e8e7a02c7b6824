"""Make a folder that runs hoselay on Windows with no Python, network or administrator.

    FOLDER/hoselay.cmd        starts the program
    FOLDER/hoselay-touch.cmd  starts it in the old console, for a touch screen
    FOLDER/README.txt, Manual.html, LICENCES.txt
    FOLDER/app-VERSION-ID/    Python, with hoselay and its wheels in Lib/site-packages
    FOLDER/data/              the user's, if they make it. Never written or removed here

ID is a digest of the contents. So a newer folder copied over an older one shares no program
files with it, and what the older one leaves behind is never imported.

It runs on any system. uv picks the wheels, because pip reads `sys_platform` markers as this
computer's, and so would leave out what only Windows needs.
"""

import argparse
import csv
import hashlib
import importlib.metadata
import io
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = "Lib/site-packages"
OLDEST_PYTHON = 11  # as in pyproject.toml
# The processor's code in the header of python.exe, and uv's name for that kind of Windows.
PLATFORMS = {
    0x8664: "x86_64-pc-windows-msvc",
    0xAA64: "aarch64-pc-windows-msvc",
    0x014C: "i686-pc-windows-msvc",
}
APP_FOLDER = re.compile(r"app-[0-9][\w.]*-[0-9a-f]{8}")
LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
# hoselay never loads these. `try_folder.py` shows that it works without them.
# numpy's other parts stay, since some of its releases import them all at once.
NEVER_LOADED = (
    "**/*.pyi",
    "*.dist-info/*",
    "charset_normalizer",
    "linkify_it",
    "markdown_it",
    "mdit_py_plugins",
    "mdurl",
    "numpy/**/tests",
    "numpy/**/*.lib",
    "numpy/*core/include",
    "numpy/distutils",
    "numpy/f2py",
    "numpy/random/_examples",
    "numpy/testing",
    "PIL/*ImagePlugin.py",
    "PIL/_avif.*",
    "PIL/_imaging[a-z]*",
    "PIL/_webp.*",
    "pygments/formatters",
    "pygments/lexers/*",
    "reportlab/fonts",
    "reportlab/graphics",
    "reportlab/platypus",
    "textual/demo",
    "textual/tree-sitter",
)
# These are the exceptions: a package's version, and what an error's log is written with.
LOADED = (
    "*.dist-info/METADATA",
    "pygments/lexers/__init__.py",
    "pygments/lexers/_mapping.py",
    "pygments/lexers/python.py",
    "pygments/lexers/special.py",
)

# Paths are always quoted, never inside ( ), and not expanded late: they may hold & ( ) or !.
LAUNCHER = r"""@echo off
setlocal DisableDelayedExpansion
if "%~1"=="" title hoselay
if exist "%~dp0data\" set "HOSELAY_HOME=%~dp0data"
if not exist "%~dp0{app}\python.exe" goto incomplete
"%~dp0{app}\python.exe" -m hoselay %*
set "HOSELAY_STATUS=%errorlevel%"
goto finish

:incomplete
echo The folder {app} is missing. Copy or unzip the whole hoselay folder again.>&2
set "HOSELAY_STATUS=1"

:finish
if "%HOSELAY_STATUS%"=="0" exit /b 0
rem A double click gives no arguments. Its window would close before the error was read.
if "%~1"=="" pause
exit /b %HOSELAY_STATUS%
"""

# Windows Terminal keeps a finger's taps to itself. Naming conhost.exe opens the old console.
# The launcher's path is not passed through it, which would take the quotes off.
TOUCH_LAUNCHER = r"""@echo off
setlocal DisableDelayedExpansion
rem This would tell hoselay that it is in Windows Terminal, whose font has more characters.
set "WT_SESSION="
start "hoselay" /d "%~dp0." "%SystemRoot%\System32\conhost.exe" cmd.exe /c .\hoselay.cmd
"""

README = """hoselay tells a fire pump operator what pressure to pump.

If this is a zip, first right-click it and choose Extract All.
To open hoselay, double-click hoselay.cmd. Press F1 for help, or double-click Manual.html.

If a finger's taps do nothing, use hoselay-touch.cmd. It opens the old Windows console,
which should pass them on. That has not been tried on a real touch screen.

To check this laptop, open a Command Prompt here and type: hoselay selftest
For the other commands, type: hoselay --help

To keep your department's figures and presets in this folder, as on a USB stick, make a
folder named "data" beside hoselay.cmd. Without one, they are in %LOCALAPPDATA%\\hoselay.

To upgrade, close hoselay and copy the newer folder over this one. Your data is left alone.
This release is in {app}. Any other "app-" folder can be deleted.

The built-in figures are common textbook values. Check them by flow test.
Your department's procedure governs.
"""


class BuildError(Exception):
    """The cause and the fix, for whoever runs this."""


class WindowsPython(NamedTuple):
    minor: int
    platform: str
    magic: bytes  # what bytecode must start with, or this Python ignores it

    @property
    def version(self) -> str:
        return f"3.{self.minor}"


def read_python(python_zip: Path) -> WindowsPython:
    """Find out which Python an embeddable zip holds."""
    try:
        with zipfile.ZipFile(python_zip) as archive:
            (minor,) = re.findall(r"^python3(\d+)\._pth$", "\n".join(archive.namelist()), re.M)
            program = archive.read("python.exe")
            with zipfile.ZipFile(io.BytesIO(archive.read(f"python3{minor}.zip"))) as library:
                magic = library.read("os.pyc")[:4]
        header = int.from_bytes(program[0x3C:0x40], "little")
        platform = PLATFORMS[int.from_bytes(program[header + 4 : header + 6], "little")]
    except (zipfile.BadZipFile, KeyError, ValueError):
        raise BuildError(
            f'{python_zip} is not a "Windows embeddable package". Get one from python.org.'
        ) from None
    if int(minor) < OLDEST_PYTHON:
        raise BuildError(f"{python_zip} holds Python 3.{minor}. Get 3.{OLDEST_PYTHON} or later.")
    return WindowsPython(int(minor), platform, magic)


def unpack_python(python_zip: Path, python: WindowsPython, app: Path) -> None:
    """The ._pth file is the whole import path, so no other Python on the laptop interferes."""
    with zipfile.ZipFile(python_zip) as archive:
        archive.extractall(app)
    name = f"python3{python.minor}"
    write_for_windows(app / f"{name}._pth", f"{name}.zip\n.\n{PACKAGES}\n")


def find_compiler(python: WindowsPython, app: Path) -> list[str]:
    """The command for a Python that runs here and writes the same bytecode as the zip's."""
    own = str(app / "python.exe")
    ask = ["-c", "import importlib.util as u; print(u.MAGIC_NUMBER.hex())"]
    for command in [sys.executable], [f"python{python.version}"], [own], ["wine", own]:
        try:
            if run(*command, *ask).strip() == python.magic.hex():
                return command
        except (OSError, BuildError):
            continue
    raise BuildError(
        f"Nothing here can compile for Python {python.version}. Run this with that version, or "
        f"give it the zip of Python 3.{sys.version_info.minor}."
    )


def find_uv(scratch: Path) -> str:
    if found := shutil.which("uv"):
        return found
    run(sys.executable, "-m", "pip", "install", "--quiet", "--target", scratch / "uv", "uv")
    (program,) = (scratch / "uv").glob("*/uv.exe" if sys.platform == "win32" else "bin/uv")
    return str(program)


def install_wheels(
    uv: str, python: WindowsPython, packages: Path, scratch: Path, uv_options: Sequence[str]
) -> None:
    here = ["--quiet", "--python", sys.executable]
    run(uv, "build", *here, "--wheel", "--out-dir", scratch / "wheel", ROOT)
    (wheel,) = (scratch / "wheel").glob("*.whl")
    there = ["--python-platform", python.platform, "--python-version", python.version]
    into = ["--target", packages, "--link-mode", "copy", "--only-binary", ":all:"]
    run(uv, "pip", "install", *here, *there, *into, *uv_options, wheel)
    # These hold this computer's paths and times, and nothing reads them.
    for scripts in "bin", "Scripts":
        shutil.rmtree(packages / scripts, ignore_errors=True)
    for name in "direct_url.json", "uv_cache.json", "RECORD":
        for path in packages.glob(f"hoselay-*.dist-info/{name}"):
            path.unlink()


def leave_out_unused(packages: Path) -> None:
    kept = {path for pattern in LOADED for path in packages.glob(pattern)}
    for pattern in NEVER_LOADED:
        for path in set(packages.glob(pattern)) - kept:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)


def compile_bytecode(compiler: Sequence[str], packages: Path) -> None:
    """Ordinary bytecode is dropped when its source's time changes, as it does on a copy."""
    mode = ["--invalidation-mode", "unchecked-hash"]
    # -I, or a variable such as PYTHONOPTIMIZE would put the bytecode where it is not looked for.
    run(*compiler, "-I", "-m", "compileall", "-q", "-f", *mode, ".", cwd=packages)


def leave_out_sources(packages: Path) -> None:
    """Put each library's bytecode in place of its source. hoselay's own stays, for its logs."""
    for cache in list(packages.rglob("__pycache__")):
        if not cache.is_relative_to(packages / "hoselay"):
            for bytecode in list(cache.iterdir()):
                module = bytecode.name.rsplit(".", 2)[0]  # as in NAME.cpython-311.pyc
                bytecode.rename(cache.parent / f"{module}.pyc")
                (cache.parent / f"{module}.py").unlink()
            cache.rmdir()


def write_manual(uv: str, path: Path) -> None:
    run(uv, "run", "--quiet", "--python", sys.executable, "--script", ROOT / ".ci/manual.py", path)


def licences(app: Path) -> Iterator[str]:
    """Python's licence, then each package's, with those of the fonts and libraries inside it."""
    yield heading("Python") + read(app / "LICENSE.txt")
    for record in sorted((app / PACKAGES).glob("*.dist-info/RECORD")):
        about = importlib.metadata.Distribution.at(record.parent).metadata
        title = f"{about['Name']} {about['Version']}"
        names = [row[0] for row in csv.reader(read(record).splitlines()) if row]
        found = [name for name in names if is_licence(name)]
        for name in found:
            yield heading(f"{title}: {name}") + read(app / PACKAGES / name)
        if not found:
            stated = about.get_all("License-Expression", []) + about.get_all("License", [])
            stated += [each for each in about.get_all("Classifier", []) if "License ::" in each]
            yield heading(title) + "\n".join(stated or ["Its wheel states no licence."])


def is_licence(name: str) -> bool:
    return bool(LICENCE_FILE.search(name)) and not name.endswith((".py", ".pyi", ".pyc"))


def heading(title: str) -> str:
    return f"{'=' * 79}\n{title}\n{'=' * 79}\n"


def name_for(app: Path) -> str:
    (hoselay,) = importlib.metadata.distributions(name="hoselay", path=[str(app / PACKAGES)])
    digest = hashlib.sha256()
    for path in sorted(app.rglob("*")):
        if path.is_file():
            digest.update(path.relative_to(app).as_posix().encode() + b"\0" + path.read_bytes())
    return f"app-{hoselay.version}-{digest.hexdigest()[:8]}"


def assemble(python_zip: Path, folder: Path, scratch: Path, uv_options: Sequence[str]) -> None:
    python = read_python(python_zip)
    app = folder / "app"
    packages = app / PACKAGES
    unpack_python(python_zip, python, app)
    compiler = find_compiler(python, app)
    uv = find_uv(scratch)
    install_wheels(uv, python, packages, scratch, uv_options)
    write_for_windows(folder / "LICENCES.txt", "\n\n".join(licences(app)))
    leave_out_unused(packages)
    name = name_for(app)  # from the sources, as bytecode may differ from run to run
    compile_bytecode(compiler, packages)
    leave_out_sources(packages)
    app.rename(folder / name)
    write_for_windows(folder / "hoselay.cmd", LAUNCHER.format(app=name))
    write_for_windows(folder / "hoselay-touch.cmd", TOUCH_LAUNCHER)
    write_for_windows(folder / "README.txt", README.format(app=name))
    write_manual(uv, folder / "Manual.html")


def copy_over(built: Path, folder: Path) -> None:
    """Nothing is removed from the folder but earlier builds."""
    shutil.copytree(built, folder, dirs_exist_ok=True)
    for path in folder.iterdir():
        if APP_FOLDER.fullmatch(path.name) and not (built / path.name).exists():
            shutil.rmtree(path)


def write_zip(built: Path, target: Path) -> None:
    """Its files are at the top, since Extract All makes a folder with the zip's name."""
    target.parent.mkdir(parents=True, exist_ok=True)
    unfinished = target.with_name(f"{target.name}.part")
    try:
        with zipfile.ZipFile(
            unfinished, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False
        ) as archive:
            for path in sorted(built.rglob("*")):
                archive.write(path, path.relative_to(built))
        unfinished.replace(target)
    finally:
        unfinished.unlink(missing_ok=True)


def build(python_zip: Path, target: Path, uv_options: Sequence[str]) -> None:
    if target.resolve() == python_zip.resolve():
        raise BuildError(f"{target} is Python's own zip. Name another, such as hoselay.zip.")
    others = sorted(path.name for path in target.glob("*") if not is_data_or_app(path))
    if others and "hoselay.cmd" not in others:  # its own README.txt, say, would be overwritten
        raise BuildError(f"{target} holds other files, such as {others[0]}. Name a new folder.")
    with tempfile.TemporaryDirectory() as scratch:
        built = Path(scratch, "hoselay")
        assemble(python_zip, built, Path(scratch), uv_options)
        if is_zip(target):
            write_zip(built, target)
        else:
            copy_over(built, target)


def is_zip(target: Path) -> bool:
    return target.suffix.lower() == ".zip"


def is_data_or_app(path: Path) -> bool:
    return path.name.lower() == "data" or bool(APP_FOLDER.fullmatch(path.name))


def run(*words: str | Path, cwd: Path | None = None) -> str:
    command = [str(word) for word in words]
    ran = subprocess.run(
        command, cwd=cwd, input="", capture_output=True, encoding="utf-8", errors="replace"
    )
    if ran.returncode:
        raise BuildError(f"This failed: {' '.join(command)}\n{ran.stdout}{ran.stderr}")
    return ran.stdout


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def write_for_windows(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\r\n")


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "python_zip", type=Path, help='python.org\'s "Windows embeddable package", as downloaded'
    )
    parser.add_argument(
        "target", type=Path, help="the .zip to write, or a folder to make or bring up to date"
    )
    parser.add_argument(
        "--constraints", metavar="FILE", help="versions to keep to, written as in requirements.txt"
    )
    options = parser.parse_args(arguments)
    uv_options = []
    if options.constraints:
        # As a URL, because uv splits this flag's value at spaces.
        uv_options = ["--constraints", Path(options.constraints).resolve().as_uri()]
    try:
        build(options.python_zip, options.target, uv_options)
    except (BuildError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    step = "Extract it on" if is_zip(options.target) else "Copy it to"
    print(f"Made {options.target}. {step} the laptop, and double-click hoselay.cmd.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
