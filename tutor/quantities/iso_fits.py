"""A fit as ISO 286 writes it: `Ø27 H8/e8 (Spielpassung)`."""

import re
from typing import NamedTuple

from tutor.language import Refusal, Text
from tutor.quantities.normalise import normalise
from tutor.quantities.qualifiers import refuse_if_denying

CLEARANCE = Text("Spielpassung", "clearance fit")
TRANSITION = Text("Übergangspassung", "transition fit")
INTERFERENCE = Text("Übermaßpassung", "interference fit")
HOLE_BASIS = Text("Einheitsbohrung", "hole basis")
SHAFT_BASIS = Text("Einheitswelle", "shaft basis")

_POSITION = r"(?:cd|ef|fg|js|z[abc]|[a-hjkmnpr-vx-z])"
_CLASS = re.compile(rf"(?i)(?<![a-zäöü_])({_POSITION}) ?(1[0-8]|[1-9])(?!\d|[.,]\d)")
_SIZE = re.compile(
    r"(?i)(?P<named>(?:[⌀∅ø]|\bd|nennma\w+|durchmesser|size|diameter) ?[=:]? ?|^|§ )?(?P<number>\d+(?:[.,]\d+)?)"
    r" ?(?P<unit>mm|cm)?(?P<leads>[ ,]*§)?"
)
_PARTS = re.compile(r"(?i)\b(?:(bohrung|nabe|hole|bore|hub)|welle|bolzen|shaft|pin)\W*$")
_CLAIMS = {
    CLEARANCE: re.compile(r"(?i)spiel(?!frei)|clearance|running|sliding|laufsitz|gleitsitz"),
    TRANSITION: re.compile(r"(?i)(?:ü|ue)bergang|transition"),
    INTERFERENCE: re.compile(r"(?i)(?:ü|ue)berma(?:ß|ss)|pre(?:ß|ss)|schrumpf|interference|shrink|force fit"),
    HOLE_BASIS: re.compile(r"(?i)einheitsbohrung|hole[- ]bas|\bEB\b"),
    SHAFT_BASIS: re.compile(r"(?i)einheitswelle|shaft[- ]bas|\bEW\b"),
}


class Fit(NamedTuple):
    hole: str
    shaft: str

    def __str__(self) -> str:
        return f"{self.hole}/{self.shaft}"

    def allows(self, claim: Text) -> bool:
        """Whether it may be called so. Near the borders between kinds, that depends on the size."""
        hole, shaft = (part.rstrip("0123456789").lower() for part in self)
        if claim in (HOLE_BASIS, SHAFT_BASIS):
            return (hole if claim == HOLE_BASIS else shaft) == "h"
        if max(hole, shaft) <= "h":
            return claim == CLEARANCE
        if "h" not in (hole, shaft):
            return True
        other, grade = max(hole, shaft), int(self.hole[len(hole) :])
        if (other == "n" and grade <= 6) or (other in ("p", "r") and grade >= 8):
            return claim != CLEARANCE
        return claim == (TRANSITION if other <= "n" else INTERFERENCE)


class WrittenFit(NamedTuple):
    fit: Fit
    sizes: list[float]  # nominal, in SI
    claims: list[Text]


def as_fit(text: str) -> Fit | None:
    """The fit that a table's cell or key names, if it names one."""
    hole, _, shaft = text.replace(" ", "").partition("/")
    is_fit = _CLASS.fullmatch(hole) and _CLASS.fullmatch(shaft) and hole.isupper() and shaft.islower()
    return Fit(hole, shaft) if is_fit else None


def read_fit(text: str) -> WrittenFit:
    """The classes keep their letter case. The hole comes first, unless words name the parts."""
    text = re.sub(r"(?i)\b(?:(?:din|en|iso) ?)+\d+(?:-\d)?", " ", normalise(text))
    text = re.sub(r"(?<![^\W\d])[dD] ?(?=\d+ ?[A-Z]\d)", " ", text)  # d27 H8/e8
    classes = list(_CLASS.finditer(text))
    rest = _CLASS.sub("§", text)  # keeps their places, since a size stands beside one
    refuse_if_denying(rest)
    if len(classes) != 2:
        raise Refusal(
            "Schreibe genau eine Passung, die Bohrung zuerst, z. B. H6/k5.",
            "Write exactly one fit, the hole first, such as H6/k5.",
        )
    first_part = _PARTS.search(text[: classes[0].start()])
    names_both = first_part and _PARTS.search(text[: classes[1].start()])
    hole, shaft = (found[1] + found[2] for found in classes)
    if names_both and first_part and not first_part[1]:
        hole, shaft = shaft, hole
    sizes = [
        float(found["number"].replace(",", ".")) * (1e-2 if found["unit"] == "cm" else 1e-3)
        for found in _SIZE.finditer(rest)
        if found["named"] is not None or found["leads"]
    ]
    return WrittenFit(
        Fit(hole, shaft), sizes, [claim for claim, words in _CLAIMS.items() if words.search(rest)]
    )
