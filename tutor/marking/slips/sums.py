"""Loads and other shares that are left out, or count the wrong way."""

from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression, LawCall, TableCell
from tutor.language import Text
from tutor.marking.slips.formula_parts import OPPOSITE, FormulaParts, Link, links
from tutor.marking.slips.naming import has_name
from tutor.marking.slips.slip import LONG_SHOT, RARE, Slip
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Binary, Name, Number, Unary, walk

LOAD_OMITTED = Text("Du hast {0} nicht berücksichtigt.", "You left {0} out of account.")

_WRONG_WAY = {
    "+": Text(
        "Der Anteil von {0} kommt hinzu. Du hast ihn abgezogen: Prüfe sein Vorzeichen.",
        "The share of {0} adds to the rest. You subtracted it: check its sign.",
    ),
    "-": Text(
        "Der Anteil von {0} geht ab. Du hast ihn addiert: Prüfe sein Vorzeichen.",
        "The share of {0} has to come off. You added it: check its sign.",
    ),
}
_DIFFERENCE_FOR_SUM = Text(
    "Die Anteile von {0} und {1} addieren sich. Du hast sie voneinander abgezogen: Prüfe die Vorzeichen.",
    "The shares of {0} and {1} add up. You took one from the other: check the signs.",
)
_LOST = {
    "+": Text("Der Anteil von {0} fehlt.", "The share of {0} is missing."),
    "-": Text("Der Abzug für {0} fehlt.", "The deduction for {0} is missing."),
}
_EXTREMES = {
    "min": Text(
        "Du hast mit {0} gerechnet. Maßgebend ist hier aber der kleinste Wert.",
        "You went by {0}, but it is the least value that governs here.",
    ),
    "max": Text(
        "Du hast mit {0} gerechnet. Maßgebend ist hier aber der größte Wert.",
        "You went by {0}, but it is the largest value that governs here.",
    ),
}


def slips(formula: FormulaParts) -> Iterator[Slip]:
    loads = [part for part in formula.parts if isinstance(part, Name) and formula.is_load(part)]
    for load in loads:
        yield Slip("term", LOAD_OMITTED, formula.with_part(load, Number(0)), (load,), ("omitted", load))
    for part in formula.operations("+", "-"):
        terms = links(part, "+")
        subjects = [_subject(formula, terms, index) for index in range(len(terms))]
        for index, ((op, term), subject) in enumerate(zip(terms, subjects, strict=True)):
            rest, likelihood = terms[:index] + terms[index + 1 :], 0.0 if has_name(subject) else RARE
            flipped = formula.with_part(part, _total([*rest, (OPPOSITE[op], term)]))
            if len(terms) > 2 or op == "-":
                yield Slip("sign", _WRONG_WAY[op], flipped, (subject,), ("reversed", subject), likelihood)
            elif part.op == "+":  # a magnitude does not tell which of the two was subtracted
                yield Slip("sign", _DIFFERENCE_FOR_SUM, flipped, tuple(subjects), None, likelihood)
            if subject not in loads or formula.count(subject) > 1:
                # Who takes z for 1 − z drops the minus too.
                lost = formula.with_part(part, rest[0][1] if len(rest) == 1 else _total(rest))
                quoted = term if formula.count(subject) > 1 and subject in loads else subject
                if index == 0 and formula.dimension_of(term) == dimensions.LENGTH:
                    likelihood = LONG_SHOT  # it is the allowance that gets lost, not the length itself
                yield Slip("term", _LOST[op], lost, (quoted,), ("omitted", subject), likelihood)
    for call in formula.calls(*_EXTREMES):
        for candidate in call.children:
            yield Slip("term", _EXTREMES[call.function], formula.with_part(call, candidate), (candidate,))


def _subject(formula: FormulaParts, terms: list[Link], index: int) -> Expression:
    """What a term is about: its own load, or the one quantity that only it holds. Failing that, the term itself."""
    term = terms[index][1]
    if isinstance(term, LawCall):
        return term
    elsewhere = [node for _, other in terms[:index] + terms[index + 1 :] for node in walk(other)]
    own = [
        node for node in dict.fromkeys(walk(term)) if _is_quantity(formula, node) and node not in elsewhere
    ]
    for subjects in ([node for node in own if formula.is_load(node)], own):
        if len(subjects) == 1:
            return subjects[0]
    return term


def _is_quantity(formula: FormulaParts, node: Expression) -> bool:
    if isinstance(node, Name):
        return formula.exercise.entries[node.id].is_numeric
    return isinstance(node, TableCell)


def _total(terms: list[Link]) -> Expression:
    (op, tree), *others = terms
    tree = tree if op == "+" else Unary("-", tree)
    for op, term in others:
        tree = Binary(op, tree, term)
    return tree
