"""What an approval records, and how one revision stands to another."""

from collections.abc import Iterator

from hoselay.approving import Proposal
from hoselay.catalog.approval import Approval, PresetPressures, Revision
from hoselay.errors import either
from hoselay.numerals import counted
from hoselay.report.rows import Row


def proposal_rows(proposal: Proposal) -> list[Row]:
    """What has moved since the last approval, and then every rig's pressures."""
    rows = []
    if proposal.fault:
        text = f"The last approval cannot be read, and this one replaces it. {proposal.fault}"
        rows.append(Row(text, tone="warning"))
    if last := proposal.last:
        changes = list(_changes(last, proposal.presets))
        since = f"since {last.revision.signature}"
        heading = f"Changed {since}:" if changes else f"Nothing has changed {since}."
        rows += [Row(heading, tone="title"), *changes]
    for rig in dict.fromkeys(rig for each in proposal.presets for rig in each.rigs or ("",)):
        carried = [each for each in proposal.presets if rig in (each.rigs or ("",))]
        count = counted(len(carried), "preset")
        rows.append(Row(f"{rig}, {count}:" if rig else f"{count}:", tone="title"))
        rows += [Row(f"{each.name}: {each.text}", indent=2) for each in carried]
    return rows


def _changes(last: Approval, presets: tuple[PresetPressures, ...]) -> Iterator[Row]:
    kept = set()
    for now in presets:
        if (was := last.find(now.name, now.lay)) is None:
            yield Row(f"{now.name}: new, at {now.text}", tone="strong", indent=2)
            continue
        kept.add(was.name)
        said = []
        if not now.is_set_like(was):
            said.append(f"{was.text} → {now.text}")
        if now.name != was.name:
            said.append(f"approved as {was.name}")
        if now.rigs and set(now.rigs) != set(was.rigs):
            said.append(f"now on {either(now.rigs, 'and')}")
        if said:
            yield Row(f"{now.name}: {'; '.join(said)}", tone="strong", indent=2)
    for was in last.presets:
        if was.name not in kept:
            yield Row(f"{was.name}: no longer listed", tone="strong", indent=2)


def naming_rows(new: Revision, last: Approval | None) -> list[Row]:
    """Warn of a revision that would not be known for the newer one."""
    if last and new.is_older_than(last.revision):
        text = (
            f"WARNING: {new.label} of {new.on} will pass for older than {last.revision.label} "
            f"of {last.revision.on}. Check its number, and this laptop's clock."
        )
    elif last and new.name == last.revision.name:
        text = f"WARNING: the last one is {new.label} too, so old charts will look current."
    else:
        return []
    return [Row(text, tone="warning")]


def import_rows(brought: Approval | None, here: Revision | None) -> Iterator[Row]:
    """What an import does to the revision in force."""
    incoming = brought.revision if brought else None
    if incoming and here and incoming.is_older_than(here):
        text = f"WARNING: this is an older revision. The one in force here is {here.signature}."
        yield Row(text, tone="warning")
    if incoming and here:
        yield Row(f"{here.label} with {incoming.signature}", "Replace", tone="strong")
    elif incoming:
        yield Row(incoming.signature, "Add")
    elif here:
        text = (
            f"WARNING: this carries no approved revision. Check that it is not older than "
            f"{here.label}, which stays in force."
        )
        yield Row(text, tone="warning")
