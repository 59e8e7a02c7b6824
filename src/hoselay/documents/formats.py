"""Choose a document's writer by the ending of its file's name."""

from pathlib import Path

from hoselay.documents.model import Document
from hoselay.documents.text import write_text
from hoselay.errors import InputError, either, quoted
from hoselay.schema.values import Choice
from hoselay.units import Units

PAPER = Choice("letter", "a4")
ENDINGS = (".pdf", ".html", ".txt")


def usual_paper(units: Units) -> str:
    return "letter" if units.name == "us" else "a4"


def ending_of(path: Path, what: str, endings: tuple[str, ...] = ENDINGS) -> str:
    """The file's ending, which must be one of `endings`. `what` is as in "a chart"."""
    ending = ".html" if path.suffix.lower() == ".htm" else path.suffix.lower()
    if ending not in endings:
        raise InputError(
            f"{quoted(path.name)} is not {what}'s file name. End it in {either(endings)}."
        )
    return ending


def render(document: Document, ending: str, paper: str) -> bytes:
    # Imported here because both load reportlab, which is slow.
    if ending == ".pdf":
        from hoselay.documents.pdf import write_pdf  # It loads reportlab.

        return write_pdf(document, paper)
    if ending == ".html":
        from hoselay.documents.html import write_html  # It loads reportlab, to measure text.

        return write_html(document, paper)
    return write_text(document)
