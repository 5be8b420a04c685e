"""Ink on paper, and its counterpart for a dark terminal."""

from textual.theme import Theme


def _variables(heading: str, good: str, warning: str, bad: str, muted: str, rule: str) -> dict[str, str]:
    return {
        "text-primary": heading,
        "text-success": good,
        "text-warning": warning,
        "text-error": bad,
        "foreground-muted": muted,
        "footer-key-foreground": heading,
        "scrollbar": rule,
        "scrollbar-hover": muted,
        "scrollbar-active": heading,
        **dict.fromkeys(
            ("scrollbar-background", "scrollbar-background-hover", "scrollbar-background-active"),
            "transparent",
        ),
    }


PAPER = Theme(
    "paper",
    primary="#1f4e79",
    secondary="#b9b4a8",
    accent="#b45309",
    foreground="#1c1c1c",
    background="#fcfbf7",
    surface="#eeede8",
    panel="#e2e1dc",
    dark=False,
    variables=_variables("#1f4e79", "#1a6b35", "#8a5300", "#b3261e", "#62605a", "#b9b4a8"),
)
SLATE = Theme(
    "slate",
    primary="#2b5d8a",
    secondary="#4e5258",
    accent="#e5a94d",
    foreground="#e4e2dc",
    background="#1a1b1d",
    surface="#28292c",
    panel="#333538",
    dark=True,
    variables=_variables("#82b8e8", "#86cf96", "#e5b567", "#f28b82", "#a09f9a", "#4e5258"),
)
DARK, LIGHT = SLATE.name, PAPER.name
MUTED = "$foreground-muted"
WIDE = 110
"""From this many columns, panes stand side by side."""
