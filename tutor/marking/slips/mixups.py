"""One quantity in place of another: radius for diameter, width for height, a force from elsewhere."""

import re
from collections.abc import Iterator
from itertools import combinations, takewhile

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.formulas.expressions import Expression, LawCall, TableCell
from tutor.catalog.formulas.types import LENGTH, PURE
from tutor.language import Refusal, Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import Slip
from tutor.quantities.grammar.tree import Binary, Call, Name, Number

MAX_QUANTITIES = 8
"""In a formula with more, so many mix-ups are possible that none would be a clear explanation."""
MAX_STAND_INS = 8

_DIAMETER = re.compile("diameter|bore", re.IGNORECASE)
_RADIUS = re.compile("radius", re.IGNORECASE)
_ATTRIBUTE = re.compile(r" (?:of|from|to|for|at|in|between) |radius of gyration")

_HALVED = Text(
    "Du hast den Radius eingesetzt, wo der Durchmesser hingehört.",
    "You used the radius where the diameter belongs.",
)
_DOUBLED = Text(
    "Du hast den Durchmesser eingesetzt, wo der Radius hingehört.",
    "You used the diameter where the radius belongs.",
)
_GAVE_RADIUS = Text(
    "Das ist der Radius, gesucht ist der Durchmesser.", "That is the radius; the diameter is wanted."
)
_GAVE_DIAMETER = Text(
    "Das ist der Durchmesser, gesucht ist der Radius.", "That is the diameter; the radius is wanted."
)
_SWAPPED = Text("{0} und {1} sind in der Formel vertauscht.", "{0} and {1} are swapped in the formula.")
_STAND_IN = Text("Du hast wohl {0} statt {1} eingesetzt.", "You seem to have used {0} in place of {1}.")


def slips(formula: FormulaParts) -> Iterator[Slip]:
    yield from radii(formula)
    in_laws = list(_swapped_arguments(formula))
    yield from in_laws
    used = _quantities(formula)
    # Where the formula is a bare quantity, naming it would give the result away.
    if len(used) <= MAX_QUANTITIES and not isinstance(formula.tree, Name):
        pairs = [set(slip.quoted) for slip in in_laws]
        yield from (slip for slip in _swapped_quantities(formula, used) if set(slip.quoted) not in pairs)
        yield from _stand_ins(formula, used)


def radii(formula: FormulaParts) -> Iterator[Slip]:
    # A diameter is doubled by one who puts it into the formula's twin for the radius, such as π·r².
    for pattern, factor, wording in (
        (_DIAMETER, 0.5, _HALVED),
        (_DIAMETER, 2, _DOUBLED),
        (_RADIUS, 2, _DOUBLED),
    ):
        found = [Name(entry.id) for entry in _quantities(formula) if _is_length_called(entry, pattern)]
        for group in [[length] for length in found] + [found] * (len(found) > 1):
            scaled: dict[Expression, Expression] = {
                length: Binary("*", length, Number(factor)) for length in group
            }
            yield Slip("radius", wording, formula.with_parts(scaled))
    for pattern, factor, wording in ((_DIAMETER, 0.5, _GAVE_RADIUS), (_RADIUS, 2, _GAVE_DIAMETER)):
        if _is_length_called(formula.step, pattern) and not isinstance(formula.tree, TableCell):
            yield Slip("radius", wording, Binary("*", formula.tree, Number(factor)))


def _quantities(formula: FormulaParts) -> list[Entry]:
    entries = (formula.exercise.entries[part.id] for part in formula.parts if isinstance(part, Name))
    return [entry for entry in entries if entry.is_numeric]


def _is_length_called(entry: Entry, pattern: re.Pattern[str]) -> bool:
    """The undersize of a bore is no diameter, so only the head of the name counts."""
    return entry.type == LENGTH and pattern.search(_ATTRIBUTE.split(entry.name.en)[0]) is not None


def _swapped_arguments(formula: FormulaParts) -> Iterator[Slip]:
    resolver = formula.exercise.resolver
    for part in formula.parts:
        if isinstance(part, LawCall) and len(part.arguments) == 2:
            (first, first_type), (second, second_type) = map(resolver.tree, part.arguments)
            if first_type == second_type:
                try:
                    wrong = resolver.tree(Call(part.law, part.arguments[::-1]))[0]
                except Refusal:
                    continue
                yield Slip("swap", _SWAPPED, formula.with_part(part, wrong), (first, second))


def _swapped_quantities(formula: FormulaParts, used: list[Entry]) -> Iterator[Slip]:
    if (
        isinstance(tree := formula.tree, Binary)
        and tree.op == "-"
        and not any(side.children for side in tree.children)
    ):
        return  # already named as a wrong sign
    for first, second in combinations(used, 2):
        if first.type == second.type:
            a, b = Name(first.id), Name(second.id)
            yield Slip("swap", _SWAPPED, formula.with_parts({a: b, b: a}), (a, b), long_shot=True)


def _stand_ins(formula: FormulaParts, used: list[Entry]) -> Iterator[Slip]:
    known = list(takewhile(lambda entry: entry is not formula.step, formula.exercise.entries.values()))
    for wanted in used:
        alike = [
            entry for entry in reversed(known) if entry.type == wanted.type and entry.symbol != wanted.symbol
        ]
        namesakes = [entry for entry in alike if _letter(entry) == _letter(wanted)]
        # Pure numbers have too little in common to be mixed up, unless they share their letter.
        others = [] if wanted.type == PURE else [entry for entry in alike if entry not in namesakes]
        for entry in (namesakes + others)[:MAX_STAND_INS]:
            quoted: tuple[Expression, Expression] = (Name(entry.id), Name(wanted.id))
            yield Slip("swap", _STAND_IN, formula.with_part(quoted[1], quoted[0]), quoted, long_shot=True)


def _letter(entry: Entry) -> str:
    return entry.id.partition("_")[0].casefold()
