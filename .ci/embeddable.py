"""Pack the conda-forge Windows Python that runs this as python.org packs its embeddable zip.

`.ci/windows` gives the result to `portable.py`. It is for tests: users take python.org's own.
"""

import io
import sys
import zipfile
from pathlib import Path

HOME = Path(sys.prefix)
NAME = f"python3{sys.version_info.minor}"
# python.org's zip lacks these, so a program that needs one must fail here too.
LEFT_OUT = {"ensurepip", "idlelib", "lib2to3", "site-packages", "test", "tkinter", "venv"}


def standard_library() -> bytes:
    packed = io.BytesIO()
    with zipfile.PyZipFile(packed, "w") as library:
        for path in sorted((HOME / "Lib").iterdir()):
            is_module = path.suffix == ".py" or (path / "__init__.py").exists()
            if is_module and path.name not in LEFT_OUT:
                library.writepy(str(path))
    return packed.getvalue()


def pack(target: str) -> None:
    patterns = "python.exe", "*.dll", "DLLs/*.pyd", "Library/bin/*.dll"
    programs = {path.name: path for pattern in patterns for path in HOME.glob(pattern)}
    with zipfile.ZipFile(target, "w") as archive:
        for name, path in programs.items():
            if not name.startswith("api-ms-"):  # part of Windows since 10
                archive.write(path, name)
        archive.write(HOME / "LICENSE_PYTHON.txt", "LICENSE.txt")
        archive.writestr(f"{NAME}.zip", standard_library())
        archive.writestr(f"{NAME}._pth", f"{NAME}.zip\n.\n")


if __name__ == "__main__":
    pack(sys.argv[1])
