"""One quantity in place of another: radius for diameter, width for height, a force from elsewhere."""

from collections.abc import Iterator
from itertools import combinations, takewhile

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.formulas.expressions import Expression, LawCall, TableCell
from tutor.catalog.formulas.types import LENGTH, PURE
from tutor.language import Refusal, Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import LONG_SHOT, RARE, Slip
from tutor.quantities.grammar.tree import Binary, Call, Name, Number

MAX_QUANTITIES = 8
"""In a formula with more, so many mix-ups are possible that none would be a clear explanation."""
MAX_STAND_INS = 8

_RADIUS_USED = Text(
    "Du hast den Radius eingesetzt, wo der Durchmesser hingehört.",
    "You used the radius where the diameter belongs.",
)
_DIAMETER_USED = Text(
    "Du hast den Durchmesser eingesetzt, wo der Radius hingehört.",
    "You used the diameter where the radius belongs.",
)
_GAVE_RADIUS = Text(
    "Du hast den Radius bestimmt, gesucht ist der Durchmesser.",
    "You found the radius; the diameter is wanted.",
)
_GAVE_DIAMETER = Text(
    "Du hast den Durchmesser bestimmt, gesucht ist der Radius.",
    "You found the diameter; the radius is wanted.",
)
_RESCALED = {
    0.5: Text(
        "{0} geht bei dir nur halb so groß ein, wie es hier richtig ist.",
        "You took {0} at half the size that counts here.",
    ),
    2: Text(
        "{0} geht bei dir doppelt so groß ein, wie es hier richtig ist.",
        "You took {0} at twice the size that counts here.",
    ),
}
_SWAPPED = Text("{0} und {1} sind vertauscht.", "{0} and {1} are swapped.")
_STAND_IN = Text("Du hast wohl {0} statt {1} eingesetzt.", "You seem to have used {0} in place of {1}.")
_OTHER_RESULT = Text(
    "Dein Wert gehört zu {0}. Gesucht ist {1}.", "Your value is that of {0}, but {1} is wanted."
)


def slips(formula: FormulaParts) -> Iterator[Slip]:
    used = _quantities(formula)
    yield from _radii(formula, used)
    in_laws = list(_swapped_arguments(formula))
    yield from in_laws
    yield from _other_results(formula)
    # Where the formula is a bare quantity, naming it would give the result away.
    if len(used) <= MAX_QUANTITIES and not isinstance(formula.tree, Name):
        pairs = [set(slip.quoted) for slip in in_laws]
        yield from (slip for slip in _swapped_quantities(formula, used) if set(slip.quoted) not in pairs)
        yield from _stand_ins(formula, used)
        for length in (Name(entry.id) for entry in used if entry.type == LENGTH and not entry.role):
            for factor, wording in _RESCALED.items():
                yield Slip("swap", wording, _scaled(formula, [length], factor), (length,), None, LONG_SHOT)


def _radii(formula: FormulaParts, used: list[Entry]) -> Iterator[Slip]:
    # A diameter is doubled by one who puts it into the formula's twin for the radius, such as π·r².
    for role, factor, wording in (
        ("diameter", 0.5, _RADIUS_USED),
        ("diameter", 2, _DIAMETER_USED),
        ("radius", 2, _DIAMETER_USED),
    ):
        found = [Name(entry.id) for entry in used if entry.role == role]
        if found:
            likelihood = 0.0 if factor == 2 else 0.25
            yield Slip("radius", wording, _scaled(formula, found, factor), (), wording, likelihood)
        for length in found if len(found) > 1 else ():
            yield Slip("radius", wording, _scaled(formula, [length], factor), (), wording, 0.2)
    for role, factor, wording in (("diameter", 0.5, _GAVE_RADIUS), ("radius", 2, _GAVE_DIAMETER)):
        if formula.step.role == role and not isinstance(formula.tree, TableCell):
            yield Slip("radius", wording, Binary("*", formula.tree, Number(factor)))


def _scaled(formula: FormulaParts, lengths: list[Name], factor: float) -> Expression:
    return formula.with_parts({length: Binary("*", length, Number(factor)) for length in lengths})


def _quantities(formula: FormulaParts) -> list[Entry]:
    entries = (formula.exercise.entries[part.id] for part in formula.parts if isinstance(part, Name))
    return [entry for entry in entries if entry.is_numeric]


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
            yield Slip("swap", _SWAPPED, formula.with_parts({a: b, b: a}), (a, b), ("swap", a, b), LONG_SHOT)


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
            wrong = formula.with_part(quoted[1], quoted[0])
            yield Slip("swap", _STAND_IN, wrong, quoted, quoted, RARE if entry in namesakes else LONG_SHOT)


def _other_results(formula: FormulaParts) -> Iterator[Slip]:
    """The other support's reaction, or the other fibre's modulus."""
    step, exercise = formula.step, formula.exercise
    for other in exercise.steps.values():
        is_akin = other.is_continuous and other.type == step.type and _letter(other) == _letter(step)
        if is_akin and other is not step and other.id not in step.needs and step.id not in other.needs:
            yield Slip("swap", _OTHER_RESULT, Name(other.id), (Name(other.id), Name(step.id)), None, RARE)


def _letter(entry: Entry) -> str:
    return entry.id.partition("_")[0].casefold()
