"""Terms that are lost, or have the wrong sign."""

from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression
from tutor.language import Text
from tutor.marking.slips.formula_parts import OPPOSITE, FormulaParts, Link, links
from tutor.marking.slips.slip import Slip
from tutor.quantities.grammar.tree import Binary, Unary

_WRONG_SIGN = {
    "+": Text(
        "Prüfe das Vorzeichen von {0}: Du hast abgezogen, wo addiert wird.",
        "Check the sign of {0}: you subtracted it where it has to be added.",
    ),
    "-": Text(
        "Prüfe das Vorzeichen von {0}: Du hast addiert, wo abgezogen wird.",
        "Check the sign of {0}: you added it where it has to be subtracted.",
    ),
}
_DIFFERENCE_FOR_SUM = Text(
    "Prüfe das Vorzeichen: {0} und {1} werden addiert, nicht voneinander abgezogen.",
    "Check the sign: {0} and {1} have to be added, not subtracted.",
)
_LOST = Text("Das Glied {0} fehlt in deiner Rechnung.", "The term {0} is missing from your calculation.")


def slips(formula: FormulaParts) -> Iterator[Slip]:
    for part in formula.operations("+", "-"):
        terms = links(part, "+")
        for index, (op, term) in enumerate(terms):
            rest = terms[:index] + terms[index + 1 :]
            flipped = formula.with_part(part, _total([*rest, (OPPOSITE[op], term)]))
            if len(terms) > 2 or op == "-":
                yield Slip("sign", _WRONG_SIGN[op], flipped, (term,))
            elif part.op == "+":  # a magnitude does not tell which of the two was subtracted
                yield Slip("sign", _DIFFERENCE_FOR_SUM, flipped, part.children)
            # Who takes z for 1 − z drops the minus too.
            remainder = rest[0][1] if len(rest) == 1 else _total(rest)
            yield Slip("term", _LOST, formula.with_part(part, remainder), (term,))


def _total(terms: list[Link]) -> Expression:
    (op, tree), *others = terms
    tree = tree if op == "+" else Unary("-", tree)
    for op, term in others:
        tree = Binary(op, tree, term)
    return tree
