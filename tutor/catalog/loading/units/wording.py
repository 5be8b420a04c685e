"""What the term, the name and the symbol of a quantity say about its unit."""

import re
from typing import Literal

from tutor.files.documents import Words
from tutor.quantities.units.words import Spin

Role = Literal["level", "difference"]

# "temperature after the rise" is a temperature.
_TAIL = re.compile(r"(?i) (?:after|before|at|for|during|when|with|nach|vor|beim?|für|während|mit|zu[mr]?) .*")
_DIFFERENCE = re.compile(
    r"(?i)differen|änderung|unterschied|anstieg|abfall\b|gefälle|erhöhung|zunahme|abnahme|senkung|spanne|hub\b"
    r"|schwankung|sprung|spreizung|übertemperatur|^(?:\w+ )?(?:erwärmung|abkühlung)\b|(?:erwärmt|abgekühlt) um"
    r"|\b(?:change|rise|drop|fall|increase|decrease|increment|range|swing|excess|variation)\b|(?:heat|cool|warm)ed by"
    r"|(?:above|below|over|under|relative to) (?:the )?(?:ambient|room temp|surround|environ|reference|initial)"
    r"|(?:über|unter|gegenüber) (?:der )?(?:umgebung|raumtemp|bezugs|anfangs)"
    r"|^(?:uniform )?(?:heating|cooling|warming)(?: of .*)?$"
)
_DELTA = re.compile(r"Δ|(?i:delta)|[dD]_?(?:[Tt]|theta|ϑ|θ)(?![a-z])")
_LEVEL = re.compile(
    r"(?i)temperatur|(?:melting|boiling|freezing|dew) point|(?:schmelz|siede|gefrier|tau)punkt"
)
_LEVEL_SYMBOL = re.compile(r"(?:[Tt]|[Tt]heta|[ϑθΘ])(?![a-z])")

_ANGULAR = re.compile(r"(?i)angular|circular freq|winkel(?:geschw|beschl|freq)|kreisfreq")
_TURNING = re.compile(r"(?i)drehzahl|frequen|rotational speed|speed of rotation|revolutions|umdrehung")
_OMEGA = re.compile(r"[ωΩ]|[Oo]mega")
_TURNING_SYMBOL = re.compile(r"[nf](?![a-z])")

_AXIS = re.compile(
    r"(?i)torque|moment|inertia|trägheit|radius|halbmesser|eccentric|exzentri|centri[fp]|zentri[fp]|fliehkraft"
    r"|(?:rim|peripheral|circumferential|tangential) (?:speed|velocity)|umfangsgeschw"
)
_ANGLE = re.compile(r"(?i)\bangle\b|winkel\b")
_TURNS = re.compile(r"(?i)\b(?:turns|revolutions|rotations|umdrehungen)\b")
_HEAT_CAPACITY = re.compile(r"(?i)heat capacity|specific heat|wärmekapazität|spezifische wärme")

_MASS = re.compile(r"(?i)\bmass\b|masse|dichte|(?<!weight )density|inertia|trägheit")
_FORCE = re.compile(
    r"(?i)force|load|weight|reaction|tension|thrust|shear|moment|torque|stress|pressure|stiffness|work|energy"
    r"|kraft|last\b|gewicht|spannung|druck|steifigkeit|federrate|arbeit"
)


def _heads(name: Words, term: str | None) -> list[str]:
    return [_TAIL.sub("", text) for text in (name.de, name.en, (term or "").replace("_", " "))]


def temperature_role(name: Words, term: str | None, *symbols: str) -> tuple[Role | None, bool]:
    """The role, and whether it is said in so many words. A bare T only suggests a level."""
    heads = _heads(name, term)
    if any(map(_DIFFERENCE.search, heads)) or any(map(_DELTA.match, symbols)):
        return "difference", True
    if any(map(_LEVEL.search, heads)):
        return "level", True
    return "level" if any(map(_LEVEL_SYMBOL.match, symbols)) else None, False


def spin_named(name: Words, term: str | None, *symbols: str) -> Spin | None:
    """ω is an angular velocity even where it is called a natural frequency."""
    heads = _heads(name, term)
    if any(map(_ANGULAR.search, heads)) or any(map(_OMEGA.match, symbols)):
        return "angle"
    return "turns" if any(map(_TURNING.search, heads)) or any(map(_TURNING_SYMBOL.match, symbols)) else None


def rotation_named(name: Words) -> Spin | None:
    """Of a number without a unit."""
    heads = _heads(name, None)
    return "angle" if any(map(_ANGLE.search, heads)) else "turns" if any(map(_TURNS.search, heads)) else None


def is_about_an_axis(name: Words) -> bool:
    return bool(_AXIS.search(f"{name.de} {name.en}"))


def is_heat_capacity(name: Words) -> bool:
    return bool(_HEAT_CAPACITY.search(f"{name.de} {name.en}"))


def is_force(name: Words | None, term: str | None) -> bool | None:
    """None where the words say neither force nor mass."""
    heads = _heads(name or Words(de="-", en="-"), term)
    if any(map(_MASS.search, heads)):
        return False
    return True if any(map(_FORCE.search, heads)) else None
