"""Reads a typed answer as a quantity."""

import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from tutor.language import Lang, Refusal
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.answer_scanner import AnswerScanner
from tutor.quantities.grammar.arithmetic import Quantity, calculate
from tutor.quantities.grammar.functions import FUNCTIONS, INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from tutor.quantities.grammar.parser import Token, parse_tokens
from tutor.quantities.grammar.rotation import spin_factor, spin_of
from tutor.quantities.grammar.stray_names import stray_words, unknown_word
from tutor.quantities.grammar.temperatures import Scales
from tutor.quantities.grammar.tree import Call, Name, Number, Syntax, walk
from tutor.quantities.numerals import NUMERAL, read_numeral
from tutor.quantities.phrasing import respellings, sides
from tutor.quantities.symbols import symbol_for
from tutor.quantities.units import ONE, UNIT_WORD, Choices, Unit, parse_unit, unit_readings
from tutor.quantities.units.words import Spin, is_rare

NO_VALUES: Mapping[str, Quantity] = {}


class Reading(NamedTuple):
    si: float
    dimension: Dimension
    unit: Unit | None  # as typed; None for a calculation that mixes units or names
    last_place: float = 0.0  # in SI; zero for a calculation
    scale: "Temperature | None" = None  # if it is written in °C or °F
    other: "Reading | None" = None  # by the other language's decimal mark
    spin: Spin | None = None
    recased: "Reading | None" = None  # if a slip of the shift key made another unit, as mPa of MPa
    tree: Syntax | None = None  # of a calculation

    @property
    def celsius(self) -> bool:
        """Whether `si` is a level on a scale with a zero of its own."""
        return self.scale is not None and self.scale.is_level


class Temperature(NamedTuple):
    """Both ways to take it, in K: `80 °C - 20 °C` is a fall to 60 °C or a difference of 60 K."""

    level: float
    difference: float
    is_level: bool  # where nothing else decides
    other_level: float | None = None  # either term of `300 K + 20 °C` may be the level


class Symbols(NamedTuple):
    """What an exercise knows of its names, besides their values."""

    unanswered: Collection[str] = ()
    levels: Collection[str] = ()  # temperatures, as opposed to differences


NO_SYMBOLS = Symbols()


def read_quantity(
    text: str,
    lang: Lang,
    values: Mapping[str, Quantity] = NO_VALUES,
    expected: Dimension | None = None,
    symbols: Symbols = NO_SYMBOLS,
) -> Reading:
    """`values` are the names that a calculation may use. `expected` settles doubtful spellings."""
    if plain := read_plain(text, lang, expected):
        return plain
    return _read_sides(text, _Reader(lang, values, symbols, expected))


def read_freely(
    text: str, lang: Lang, values: Mapping[str, Quantity] = NO_VALUES, symbols: Symbols = NO_SYMBOLS
) -> Reading:
    """With nothing expected, a dimension that has a name decides: `500 lb · 3 ft` is a moment."""
    return _read_sides(text, _Reader(lang, values, symbols, None, prefers_named=True))


def _read_sides(text: str, reader: "_Reader") -> Reading:
    *before, result = sides(text)
    try:
        return read_plain(result, reader.lang, reader.expected) or reader.read(result)
    except Refusal:
        if len(before) != 1 or not result.isidentifier() or not NUMERAL.match(before[0].lstrip("-")):
            raise
        return reader.read(before[0])  # 5 kN = F


def value_in(reading: Reading, unit: Unit) -> float:
    """The SI value as `unit` counts it: 70 °C may be a difference of 70 K, and one turn is 2π rad."""
    if reading.scale:
        return reading.scale.level if unit.is_level else reading.scale.difference
    if reading.spin or unit.spin:
        return reading.si * spin_factor(reading.spin, reading.unit if reading.last_place else None, unit)
    return reading.si


@lru_cache(maxsize=512)
def _plain_unit(text: str) -> Unit | None:
    """One that has a single meaning, and that no symbol may be spelled like."""
    if any(map(is_rare, UNIT_WORD.findall(text))):
        return None
    units = unit_readings(text)
    return units[0] if len(units) == 1 else None


def read_plain(text: str, lang: Lang, expected: Dimension | None) -> Reading | None:
    """Most answers are one number, a space and a unit; a class's worth of them skips the grammar."""
    found = NUMERAL.match(text) if len(text) < 40 else None
    if found is None or (rest := text[found.end() :])[:1] not in ("", " ") or rest.strip() == "1":
        return None
    unit = _plain_unit(rest)
    if unit is None or expected not in (None, unit.dimension):
        return None

    def reading(by: Lang) -> tuple[Reading, bool]:
        value, last_place, ambiguous = read_numeral(found, by)
        si = unit.to_si(value)
        scale = Temperature(si, value * unit.factor, True) if unit.offset else None
        return Reading(si, unit.dimension, unit, last_place * unit.factor, scale, None, unit.spin), ambiguous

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


def _attempts(text: str, has_names: bool, expected: Dimension | None) -> Iterator[_Attempt]:
    yield _Attempt(text)
    if has_names:
        yield _Attempt(text, has_names=False)  # `2 * 3 kp m` beside a given m
        yield _Attempt(text, names_first=True)
    yield from map(_Attempt, respellings(text, expected))
    if expected is not None:
        yield _Attempt(text, unit_covers_all=True)  # `3500 * 100 / 8754 MPa`


def spellings(identifiers: Mapping[str, object]) -> dict[str, str]:
    return {symbol_for(known): known for known in identifiers} | {known: known for known in identifiers}


@dataclass
class _Reader:
    lang: Lang
    values: Mapping[str, Quantity]
    symbols: Symbols
    expected: Dimension | None
    prefers_named: bool = False
    stray: Refusal | None = None  # about a word that may be a symbol, though it was read as a unit

    def read(self, text: str) -> Reading:
        """The literal reading, unless only a more lenient one has the expected dimension."""
        readings: list[Reading] = []
        refusals: list[Refusal] = []
        seen = set()
        for attempt in _attempts(text, bool(self.values), self.expected):
            if attempt in seen:
                continue
            seen.add(attempt)
            found = self._meanings(attempt, refusals)
            if fitting := [reading for reading in found if self.expected in (None, reading.dimension)]:
                return self._likeliest(fitting)
            readings += found
        if self.stray:
            raise self.stray
        if readings:
            return readings[0]
        raise refusals[0]

    def _likeliest(self, fitting: list[Reading]) -> Reading:
        named = (
            reading for reading in fitting if self.prefers_named and dimensions.has_name(reading.dimension)
        )
        best = next(named, fitting[0])
        recased = (
            reading
            for reading in fitting
            if reading.dimension == best.dimension and not math.isclose(reading.si, best.si)
        )
        return best._replace(recased=next(recased, None))

    def _meanings(self, attempt: _Attempt, refusals: list[Refusal]) -> list[Reading]:
        """One reading for each way to take the words that have several meanings."""
        found, waiting = [], [first := Choices()]
        for choices in waiting:
            try:
                reading, ambiguous = self._read(attempt, self.lang, choices)
            except Refusal as refusal:
                refusals.append(refusal)
            else:
                if ambiguous:
                    with suppress(Refusal):
                        other = self._read(attempt, _other(self.lang), Choices(choices.picks))[0]
                        reading = reading._replace(other=other)
                found.append(reading)
            if choices is first:
                waiting += first.others()
        return found

    def _scan(self, attempt: _Attempt, lang: Lang, choices: Choices) -> AnswerScanner:
        names = spellings(self.values) if attempt.has_names else {}
        unanswered = (
            self.symbols.unanswered if attempt.has_names else (*self.values, *self.symbols.unanswered)
        )
        is_literal = attempt.has_names and not attempt.names_first
        scanned = AnswerScanner(attempt.text, lang, names, attempt.names_first, choices, unanswered)
        if attempt.has_names and (self.values or unanswered):
            known = [name for name in self.values if name.isascii()]
            for word, is_certain in stray_words(scanned.tokens, (*known, *unanswered)):
                if word not in names and (is_certain or is_literal):
                    self.stray = self.stray or unknown_word(word, known, unanswered)
                    if is_certain:
                        raise self.stray
        return scanned

    def _read(self, attempt: _Attempt, lang: Lang, choices: Choices) -> tuple[Reading, bool]:
        scanned = self._scan(attempt, lang, choices)
        tokens = scanned.tokens
        if (
            attempt.unit_covers_all
            and len(scanned.units) == 1
            and len(tokens) > 3
            and tokens[-2].kind == "tight"
        ):
            tokens = [Token("(", "("), *tokens[:-2], Token(")", ")"), *tokens[-2:]]
        leaves = [token.node for token in tokens if token.kind == "leaf"]
        if not scanned.numerals and all(isinstance(leaf, Number) for leaf in leaves):
            raise Refusal("Es fehlt eine Zahl, z. B. 42,5 MPa.", "A number is missing, as in 42.5 MPa.")
        tree = parse_tokens(tokens)
        _refuse_bare_angles(tree)
        si, dimension = calculate(tree, self.values)
        units, single = scanned.units, len(scanned.numerals) == 1 and len(leaves) <= 1 + len(scanned.units)
        scale = None
        if any(unit.offset for unit in units):
            si, scale = self._on_scales(tree, dimension)
        spin = spin_of(tree) if any(unit.spin for unit in units) else None
        if any(token.kind == "function" for token in tokens):
            units, single = list(_result_units(tree)), False
        if scale and scale.is_level:
            units = [unit for unit in units if unit.offset][:1]
        unit = _typed_unit(units, dimension, named=any(isinstance(leaf, Name) for leaf in leaves))
        last_place = scanned.numerals[0].last_place * unit.factor if single and unit else 0.0
        reading = Reading(si, dimension, unit, last_place, scale, spin=spin, tree=tree)
        return reading, any(numeral.ambiguous for numeral in scanned.numerals)

    def _on_scales(self, tree: Syntax, dimension: Dimension) -> tuple[float, Temperature | None]:
        scales = Scales(self.values, self.symbols.levels)
        difference = calculate(scales.in_kelvin(tree), self.values)[0]
        if dimension != dimensions.TEMPERATURE:
            return difference, None
        ways = (scales, Scales(self.values, self.symbols.levels, other_way=True))
        level, other = (calculate(way.in_kelvin(tree, as_level=True), self.values)[0] for way in ways)
        is_level = scales.is_level(tree)
        return level if is_level else difference, Temperature(level, difference, is_level, other)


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
