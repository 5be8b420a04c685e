"""Tells turns from radians in an exercise, and finds the formulas that mix them up.

A value is never converted on its way into a formula: 600 rpm is 10 1/s, and its author writes the 2π.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tutor.catalog.exercise.entries import Entry, Given
from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.expressions import Expression, If, LawCall
from tutor.catalog.loading.units.wording import is_about_an_axis, rotation_named, spin_named
from tutor.language import Refusal
from tutor.quantities.dimensions import NONE
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.rotation import counted_in
from tutor.quantities.grammar.tree import PI, Binary, Call, Comparison, Constant, Name, Number, Unary, walk
from tutor.quantities.units import Unit
from tutor.quantities.units.words import Spin

_PLAIN_FACTORS = (0, 0.5, 1, 2, 3, 4)  # any other number may be a conversion, as 9.55 and 360 are


def mark_spins(exercise: Exercise) -> None:
    """1/s may count turns or radians. The name tells, or a formula such as 2·π·n."""
    for entry in exercise.entries.values():
        length, mass, time, temperature = entry.unit.dimension
        if time >= 0 or length or mass or temperature or entry.unit.spin:
            continue
        spin = _named(entry)
        if not spin and isinstance(entry, Step) and entry.formula:
            spin = _spin_by_formula(entry.formula, exercise)
        entry.unit = entry.unit._replace(spin=spin)


def _named(entry: Entry) -> Spin | None:
    assert isinstance(entry, Given | Step)
    return spin_named(entry.name, entry.spec.term, entry.id, entry.symbol)


def _entries_in(formula: Expression, entries: Mapping[str, Entry]) -> list[Entry]:
    return [entries[node.id] for node in walk(formula) if isinstance(node, Name) and node.id in entries]


def _spin_by_formula(formula: Expression, exercise: Exercise) -> Spin | None:
    nodes = list(walk(formula))
    spins = {e.unit.spin for e in _entries_in(formula, exercise.entries) if e.unit.dimension != NONE}
    if len(spins) != 1 or not (spin := spins.pop()):
        return None
    if PI in nodes:
        return "angle" if spin == "turns" else "turns"
    return None if any(isinstance(node, Number) for node in nodes) else spin


def turn_doubts(exercise: Exercise) -> Iterator[Refusal]:
    entries = exercise.entries
    if not any(
        counted_in(e.unit) == "turns" or (e.unit.spin and e.unit.dimension[2]) for e in entries.values()
    ):
        return
    for entry in entries.values():
        if isinstance(entry, Step):
            place, formula = "steps", entry.formula if entry.evaluate else None
        else:
            assert isinstance(entry, Given)
            place, formula = (
                "givens",
                exercise.resolver.formula(text)[0] if (text := entry.spec.formula) else None,
            )
        if formula and _mixes_up(entry, formula, entries):
            yield Refusal(
                "Hier sind wohl Umdrehungen und Bogenmaß verwechselt: In einer Formel ist 600 rpm gleich 10 1/s. "
                "Rechne mit ω = 2 * pi * n um, oder teile durch 1[rev], wo etwas je Umdrehung gemeint ist.",
                "Turns and radians seem mixed up here: in a formula, 600 rpm is 10 1/s. "
                "Convert with ω = 2 * pi * n, or divide by 1[rev] where something is meant per turn.",
            ).at(f"{place}.{entry.id}")


class _Count(NamedTuple):
    turns: float = 0.0  # how many factors of 2π the value lacks to be in radians; each π supplies one
    spins: frozenset[Spin] = frozenset()  # what its quantities count


class _Unclear(Exception):
    """The formula holds something that may convert."""


class _Mixed(Exception):
    """It adds turns to radians, or compares them."""


def _mixes_up(result: Entry, formula: Expression, entries: Mapping[str, Entry]) -> bool:
    try:
        turns, spins = _count(formula, entries)
    except (_Unclear, _Mixed) as found:
        return isinstance(found, _Mixed)
    used, wanted = _entries_in(formula, entries), counted_in(result.unit)
    if result.is_numeric and not result.unit.text and any(entry.unit.dimension[2] for entry in used):
        wanted = rotation_named(result.name)
    if wanted and not any(any(entry.unit.dimension[:2]) for entry in used):  # no π here is that of a circle
        return bool(spins) and turns != (wanted == "turns")
    # Without its 2π, n·P is the feed of a screw and v/λ a frequency. Only the names tell those from n·r and v/r.
    is_rotary = any(
        is_about_an_axis(entry.name) or (entry.unit.dimension[2] and _named(entry) == "angle")
        for entry in (result, *used)
    )
    if wanted == "turns":
        is_root = isinstance(formula, Call) and formula.function == "sqrt"  # √(k/m)
        return turns == 0 and "turns" not in spins and (is_rotary or is_root or bool(spins))
    if wanted == "angle" or any(result.unit.dimension[:2]):
        has_pi = PI in walk(formula)
        return turns != 0 and spins == {"turns"} and not has_pi and (is_rotary or bool(wanted))
    return False


def _count(node: Expression, entries: Mapping[str, Entry]) -> _Count:
    match node:
        case Name() if node.id in entries:
            return _of_unit(entries[node.id].unit)
        case Number(value, unit):
            if (
                counted_in(unit) == "turns"
                or any(unit.dimension[:2])
                or (not unit.text and value in _PLAIN_FACTORS)
            ):
                return _of_unit(unit)
        case Constant():
            return _Count(-(node == PI))
        case Unary("-", inner) | LawCall(_, _, inner):
            return _count(inner, entries)
        case Binary("*" | "/", left, right):
            first, second = _count(left, entries), _count(right, entries)
            return _Count(
                first.turns + second.turns * (1 if node.op == "*" else -1), first.spins | second.spins
            )
        case Binary("^", base, Number(exponent)):
            found = _count(base, entries)
            return found._replace(turns=found.turns * exponent)
        case Binary("+" | "-") | Comparison():
            return _alike(node.children, entries)
        case If():
            return _alike((node.then, node.otherwise), entries)
        case Call(name) if function := FUNCTIONS.get(name):
            if function.angle or not function.power:
                return _Count(0, frozenset(["angle"] if function.angle == "gives" else []))
            found = _alike(node.children, entries)
            return found._replace(turns=found.turns * function.power)
    raise _Unclear


def _of_unit(unit: Unit) -> _Count:
    spin = counted_in(unit)
    return _Count(spin == "turns", frozenset([spin] if spin else []))


def _alike(nodes: tuple[Expression, ...], entries: Mapping[str, Entry]) -> _Count:
    counts = [_count(node, entries) for node in nodes if node != Number(0)] or [_Count()]
    if {_Count(1, frozenset(["turns"])), _Count(0, frozenset(["angle"]))} <= set(counts):
        raise _Mixed
    if len({count.turns for count in counts}) > 1:
        raise _Unclear
    return _Count(counts[0].turns, frozenset().union(*(count.spins for count in counts)))
