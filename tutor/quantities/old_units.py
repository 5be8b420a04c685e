"""Explains the units of the technical system, which few of today's students have met."""

import re
from collections.abc import Iterable

from tutor.language import Lang, Text

# "at" is also an English word. As a unit it is tied to its number, stands in brackets or ends a clause.
_AT = r"(?:(?<=\d\u00a0)|(?<=[\[(])(?=at[\])]))at\b|(?:^|(?<=\d )|(?<=\bin ))at(?=$|[.,;:)\n])"
_UNITS = {
    r"(?<![^\W\d])kp(?:c?m)?\b": Text("1 kp (Kilopond) = 9,81 N", "1 kp (kilopond) = 9.81 N"),
    r"(?<![^\W\d])Mp(?:c?m)?\b": Text("1 Mp (Megapond) = 9,81 kN", "1 Mp (megapond) = 9.81 kN"),
    r"(?<![^\W\d])kp/cm(?:²|\^?2)": Text("1 kp/cm² = 0,0981 MPa", "1 kp/cm² = 0.0981 MPa"),
    r"(?<![^\W\d])kp/mm(?:²|\^?2)": Text("1 kp/mm² = 9,81 MPa", "1 kp/mm² = 9.81 MPa"),
    _AT: Text("1 at (technische Atmosphäre) = 0,981 bar", "1 at (technical atmosphere) = 0.981 bar"),
    r"(?<![^\W\d])atü\b": Text("1 atü = 0,981 bar Überdruck", "1 atü = 0.981 bar gauge pressure"),
    r"(?<![^\W\d])PS\b": Text("1 PS (Pferdestärke) = 0,7355 kW", "1 PS (metric horsepower) = 0.7355 kW"),
}


def explain_old_units(texts: Iterable[str], lang: Lang) -> str:
    """One line on those that occur in the texts, or nothing. It wraps only between two units."""
    texts = list(texts)
    return "; ".join(
        meaning(lang).replace(" ", "\u00a0")
        for pattern, meaning in _UNITS.items()
        if any(re.search(pattern, text) for text in texts)
    )
