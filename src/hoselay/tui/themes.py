"""The three themes, and how each tone is drawn in them."""

from rich.style import Style
from textual.theme import Theme

from hoselay.report.rows import Tone


def _theme(
    name: str,
    background: str,
    foreground: str,
    muted: str,
    accent: str,
    warning: str,
    panel: str,
    drill: str,
) -> Theme:
    return Theme(
        name=name,
        primary=accent,
        secondary=drill,
        accent=accent,
        warning=warning,
        error=warning,
        foreground=foreground,
        background=background,
        surface=panel,
        panel=panel,
        dark=name != "sunlight",
        variables={
            "foreground-muted": muted,
            "text": foreground,
            "text-muted": muted,
            "block-cursor-foreground": background,
            "block-cursor-background": foreground,
        },
    )


THEMES = {
    theme.name: theme
    for theme in (
        _theme("dark", "#101418", "#f0f0f0", "#aab4be", "#ffd75f", "#ff8f70", "#28323c", "#6fd8ff"),
        _theme(
            "sunlight", "#ffffff", "#000000", "#303030", "#000000", "#9c0000", "#dcdcdc", "#003c9c"
        ),
        _theme(
            "night", "#000000", "#d03020", "#c02c1e", "#e83a26", "#ff7a40", "#200604", "#a03488"
        ),
    )
}


def tone_style(tone: Tone, theme: Theme, *, is_drill: bool) -> Style:
    """How a tone is drawn. These are not CSS classes, which would be matched for every widget."""
    accent = theme.secondary if is_drill else theme.accent
    colours = {
        "title": accent,
        "big": accent,
        "trial": theme.secondary,
        "key": accent,
        "muted": theme.variables["foreground-muted"],
        "warning": theme.warning,
    }
    return Style(
        color=colours.get(tone),
        bgcolor=theme.panel if tone in ("key", "button") else None,
        bold=tone in ("title", "strong", "warning", "chosen", "key") or None,
        reverse=tone == "chosen" or None,
    )
