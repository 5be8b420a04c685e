"""Reads a typed answer as a quantity."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from tutor.language import Lang, Refusal
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.answer_scanner import AnswerScanner
from tutor.quantities.grammar.arithmetic import Quantity, calculate
from tutor.quantities.grammar.functions import FUNCTIONS, INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from tutor.quantities.grammar.parser import Token, parse_tokens
from tutor.quantities.grammar.tree import Binary, Call, Name, Number, Syntax, Unary, walk
from tutor.quantities.numerals import NUMERAL, read_numeral
from tutor.quantities.phrasing import respellings, sides
from tutor.quantities.symbols import symbol_for
from tutor.quantities.units import ONE, ZERO_CELSIUS, Unit, parse_unit

_ANGULAR = re.compile(r"(?:rad|°) ?[/·]")
_TURNING = re.compile(r"min|rp[ms]|upm|^u\b|^umdr|^rev", re.IGNORECASE)
_NOTHING: Mapping[str, Quantity] = {}


class Reading(NamedTuple):
    si: float
    dimension: Dimension
    unit: Unit | None  # as typed; None for a calculation that mixes units or names
    last_place: float = 0.0  # in SI; zero for a calculation
    celsius: bool = False
    other: "Reading | None" = None  # by the other language's decimal mark


def read_quantity(
    text: str, lang: Lang, values: Mapping[str, Quantity] = _NOTHING, expected: Dimension | None = None
) -> Reading:
    """`values` are the names that a calculation may use. `expected` settles doubtful spellings."""
    if plain := read_plain(text, lang, expected):
        return plain
    *before, result = sides(text)
    try:
        return read_plain(result, lang, expected) or _general(result, lang, values, expected)
    except Refusal:
        if len(before) != 1 or not result.isidentifier() or not NUMERAL.match(before[0].lstrip("-")):
            raise
        return _general(before[0], lang, values, expected)  # 5 kN = F


def value_in(reading: Reading, unit: Unit) -> float:
    """The SI value as `unit` counts it: 70 °C is a difference of 70 K, and one turn is 2π rad."""
    if reading.celsius and not unit.offset:
        return reading.si - ZERO_CELSIUS
    if reading.dimension == dimensions.FREQUENCY and reading.unit and reading.last_place:
        if _ANGULAR.match(unit.text) and _TURNING.search(reading.unit.text):
            return reading.si * math.tau
        if _ANGULAR.match(reading.unit.text) and _TURNING.search(unit.text):
            return reading.si / math.tau
    return reading.si


@lru_cache(maxsize=512)
def _unit_or_none(text: str) -> Unit | None:
    try:
        return parse_unit(text)
    except Refusal:
        return None


def read_plain(text: str, lang: Lang, expected: Dimension | None) -> Reading | None:
    """Most answers are one number, a space and a unit; a class's worth of them skips the grammar."""
    found = NUMERAL.match(text) if len(text) < 40 else None
    if found is None or (rest := text[found.end() :])[:1] not in ("", " ") or rest.strip() == "1":
        return None
    unit = _unit_or_none(rest)
    if unit is None or expected not in (None, unit.dimension):
        return None

    def reading(by: Lang) -> tuple[Reading, bool]:
        value, last_place, ambiguous = read_numeral(found, by)
        return Reading(
            unit.to_si(value), unit.dimension, unit, last_place * unit.factor, unit.offset != 0
        ), ambiguous

    first, ambiguous = reading(lang)
    if not abs(first.si) < 1e150:
        return None
    return first._replace(other=reading(_other(lang))[0]) if ambiguous else first


def _other(lang: Lang) -> Lang:
    return "en" if lang == "de" else "de"


class _Attempt(NamedTuple):
    text: str
    names_first: bool = False
    unit_covers_all: bool = False
    has_names: bool = True


def _attempts(text: str, has_names: bool, has_dimension: bool) -> Iterator[_Attempt]:
    yield _Attempt(text)
    if has_names:
        yield _Attempt(text, has_names=False)  # `2 * 3 kp m` beside a given m
        yield _Attempt(text, names_first=True)
    yield from map(_Attempt, respellings(text))
    if has_dimension:
        yield _Attempt(text, unit_covers_all=True)  # `3500 * 100 / 8754 MPa`


def _distinct(attempts: Iterator[_Attempt]) -> Iterator[_Attempt]:
    seen = set()
    for attempt in attempts:
        if attempt not in seen:
            seen.add(attempt)
            yield attempt


def _general(text: str, lang: Lang, values: Mapping[str, Quantity], expected: Dimension | None) -> Reading:
    """The literal reading, unless only a more lenient one has the expected dimension."""
    outcomes: list[Reading | Refusal] = []
    for attempt in _distinct(_attempts(text, bool(values), expected is not None)):
        try:
            reading, ambiguous = _read(attempt, lang, values)
        except Refusal as refusal:
            outcomes.append(refusal)
        else:
            if ambiguous:
                reading = reading._replace(other=_other_reading(attempt, lang, values))
            if expected in (None, reading.dimension):
                return reading
            outcomes.append(reading)
    for outcome in outcomes:
        if isinstance(outcome, Reading):
            return outcome
    assert isinstance(outcomes[0], Refusal)
    raise outcomes[0]


def _other_reading(attempt: _Attempt, lang: Lang, values: Mapping[str, Quantity]) -> Reading | None:
    try:
        return _read(attempt, _other(lang), values)[0]
    except Refusal:
        return None


def spellings(identifiers: Mapping[str, object]) -> dict[str, str]:
    return {symbol_for(known): known for known in identifiers} | {known: known for known in identifiers}


def _read(attempt: _Attempt, lang: Lang, values: Mapping[str, Quantity]) -> tuple[Reading, bool]:
    scanned = AnswerScanner(
        attempt.text, lang, spellings(values) if attempt.has_names else {}, attempt.names_first
    )
    tokens = scanned.tokens
    if attempt.unit_covers_all and len(scanned.units) == 1 and len(tokens) > 3 and tokens[-2].kind == "tight":
        tokens = [Token("(", "("), *tokens[:-2], Token(")", ")"), *tokens[-2:]]
    leaves = [token.node for token in tokens if token.kind == "leaf"]
    if not scanned.numerals and all(isinstance(leaf, Number) for leaf in leaves):
        raise Refusal("Es fehlt eine Zahl, z. B. 42,5 MPa.", "A number is missing, as in 42.5 MPa.")
    tree = parse_tokens(tokens)
    _refuse_bare_angles(tree)
    si, dimension = calculate(tree, values)
    celsius = dimension == dimensions.TEMPERATURE and _celsius_count(tree) == 1
    units, single = scanned.units, len(scanned.numerals) == 1 and len(leaves) <= 1 + len(scanned.units)
    if any(token.kind == "function" for token in tokens):
        units, single = list(_result_units(tree)), False
    unit = _typed_unit(units, dimension, named=any(isinstance(leaf, Name) for leaf in leaves))
    last_place = scanned.numerals[0].last_place * unit.factor if single and unit else 0.0
    reading = Reading(si + ZERO_CELSIUS * celsius, dimension, unit, last_place, celsius)
    return reading, any(numeral.ambiguous for numeral in scanned.numerals)


def _refuse_bare_angles(tree: Syntax) -> None:
    """A pocket calculator takes sin(30) in degrees and a program in radians. So with round(30.4°)."""
    for node in walk(tree):
        match node:
            case Call(name, (Number(angle, unit), *_)) if (
                name in TRIGONOMETRIC and angle > 3.2 and not unit.text
            ):
                raise Refusal(
                    f"Gib dem Winkel seine Einheit: {name}({angle:g}°).",
                    f"Give the angle its unit: {name}({angle:g}°).",
                )
            case Call(name, (argument,)) if FUNCTIONS[name].rounding:
                units = list(_result_units(argument))
                if len(units) == 1 and units[0].dimension == dimensions.NONE and units[0].factor != 1:
                    raise Refusal(
                        f"{name} rundet reine Zahlen. Schreibe die Einheit hinter die Klammer.",
                        f"{name} rounds pure numbers. Write the unit after the bracket.",
                    )


def _result_units(node: Syntax) -> Iterator[Unit]:
    """The degrees in sin(30°) or exp(30°) are not the result's, and an arc tangent is an angle."""
    if isinstance(node, Number) and node.unit.text:
        yield node.unit
    elif isinstance(node, Call) and node.function in INVERSE_TRIGONOMETRIC:
        yield parse_unit("°")
    elif not (isinstance(node, Call) and FUNCTIONS[node.function].pure):
        for child in node.children:
            yield from _result_units(child)


def _typed_unit(units: list[Unit], dimension: Dimension, named: bool) -> Unit | None:
    if len(units) == 1 and units[0].dimension == dimension:
        return units[0]
    return None if units or named else ONE


def _celsius_count(node: Syntax) -> int:
    """1 for a temperature such as `20 °C + 50 K`, 0 for a difference such as `80 °C - 20 °C`."""
    match node:
        case Number():
            return int(node.unit.offset != 0)
        case Binary("+", left, right):
            return _celsius_count(left) + _celsius_count(right)
        case Binary("-", left, right):
            return _celsius_count(left) - _celsius_count(right)
        case Binary("*", _, last) | Unary("-", last):
            return _celsius_count(last)
        case _:
            return 0
