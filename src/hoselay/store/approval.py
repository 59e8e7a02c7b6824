"""Read and write approved.toml, the revision in force."""

from contextlib import suppress
from pathlib import Path

import tomli_w

from hoselay.catalog.approval import Approval, Gate, PresetPressures, Revision
from hoselay.errors import InputError, within
from hoselay.schema import toml_files
from hoselay.schema.records import Table, fold_keys, format_of, read_record, write_record
from hoselay.store import files
from hoselay.store.data_folder import DataFolder
from hoselay.units import US, Units

FILE = "approved.toml"


def path_in(home: DataFolder) -> Path:
    return home.folder / FILE


def _tables(raw: object, key: str) -> list[object]:
    if not isinstance(raw, list):
        raise InputError(f"{key} must be a list of tables.", keys=(key,))
    return raw


def _read_preset(raw: object, units: Units) -> PresetPressures:
    table = fold_keys(raw)
    gates = (read_record(Gate, each, units) for each in _tables(table.pop("gates", []), "gates"))
    return read_record(PresetPressures, table, units, gates=tuple(gates))


def loads(text: str, source: str) -> Approval:
    with toml_files.error_location(source, text):
        if not text:
            raise InputError("The file is empty.")
        top = fold_keys(toml_files.parse(text))
        top.pop("format", None)
        tables = _tables(top.pop("preset", []), "preset")
        revision, presets = read_record(Revision, top, US), []
        for index, table in enumerate(tables):
            with within("preset", index):
                presets.append(_read_preset(table, revision.units))
        approval = Approval(revision, tuple(presets))
        approval.check()
        return approval


def dumps(approval: Approval) -> str:
    units = approval.revision.units

    def written(preset: PresetPressures) -> Table:
        gates = [write_record(gate, units) for gate in preset.gates]
        return write_record(preset, units) | ({"gates": gates} if gates else {})

    top = {"format": format_of(approval)} | write_record(approval.revision, units)
    return tomli_w.dumps(top | {"preset": list(map(written, approval.presets))})


def load(home: DataFolder) -> Approval | None:
    """None for a department that has never approved. A damaged file raises."""
    text = home.text_of(path_in(home))
    return None if text is None else loads(text, str(path_in(home)))


def text_to_replace(home: DataFolder) -> str | None:
    """The file's text, which is blank if it is not text. Raises if a newer hoselay wrote it."""
    text: str | None = ""
    with suppress(InputError):
        text = home.text_of(path_in(home))
    toml_files.refuse_newer(text or "", str(path_in(home)))
    return text


def save(home: DataFolder, approval: Approval) -> None:
    """The revision that this replaces is backed up."""
    text = toml_files.within_limit(dumps(approval))
    with home.locked():
        if text_to_replace(home) is not None:
            home.back_up(path_in(home), "superseded")
        files.write(path_in(home), text)
