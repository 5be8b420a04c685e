"""Factors that are lost, or stand on the wrong side of the fraction bar."""

from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression, If, Interpolation
from tutor.language import Text
from tutor.marking.slips.formula_parts import OPPOSITE, FormulaParts, Link, links, product
from tutor.marking.slips.slip import Slip
from tutor.quantities.grammar.tree import PI, Binary, Call, Name, Number

_LOST = {
    "*": Text("Der Faktor {0} fehlt.", "The factor {0} is missing."),
    "/": Text("Der Teiler {0} fehlt.", "The divisor {0} is missing."),
}
_WRONG_SIDE = {
    "*": Text(
        "Du hast durch {0} geteilt, statt damit zu multiplizieren.",
        "You divided by {0} instead of multiplying by it.",
    ),
    "/": Text(
        "Du hast mit {0} multipliziert, statt dadurch zu teilen.",
        "You multiplied by {0} instead of dividing by it.",
    ),
}
_UPSIDE_DOWN = Text("Zähler und Nenner sind vertauscht.", "Numerator and denominator are swapped.")
_BRACKET = Text(
    "{0} gilt für die ganze Klammer, nicht nur für ihr erstes Glied.",
    "{0} applies to the whole bracket, not only to its first term.",
)


def slips(formula: FormulaParts) -> Iterator[Slip]:
    for part in formula.operations("*", "/"):
        for kind, wording, wrong, *quoted in _changes(formula, part):
            yield Slip(kind, wording, formula.with_part(part, wrong), tuple(quoted))


def _changes(
    formula: FormulaParts, part: Binary[Expression]
) -> Iterator[tuple[str, Text, Expression, *tuple[Expression, ...]]]:
    factors = links(part, "*")
    for index, (op, factor) in enumerate(factors):
        rest = product(factors[:index] + factors[index + 1 :])
        if isinstance(factor, Number) and factor.value in (0, 1):
            continue
        if formula.is_pure(factor):
            yield "factor", _LOST[op], rest, factor
            if not _is_plain_constant(factor) and not isinstance(factor, Call | If | Interpolation):
                yield "inverse", _WRONG_SIDE[op], Binary(OPPOSITE[op], rest, factor), factor
        elif isinstance(factor, Number):
            yield "factor", _LOST[op], Binary(op, rest, Number(1, factor.unit)), factor
        elif isinstance(factor, Name) and len(factors) > 2:
            unit = formula.exercise.entries[factor.id].unit
            yield "factor", _LOST[op], Binary(op, rest, Number(unit.factor)), factor
    for op in ("*", "/"):
        constants = [link for link in factors if link[0] == op and _is_plain_constant(link[1])]
        if len(constants) > 1 and (op, PI) in constants:
            rest = product(link for link in factors if link not in constants)
            yield "factor", _LOST[op], rest, product(("*", factor) for _, factor in constants)
    if part.op == "/" and formula.is_pure(part) and not isinstance(part.right, Number):
        yield "inverse", _UPSIDE_DOWN, Binary("/", part.right, part.left)
    if len(factors) == 2:
        for outer, bracket in (factors, factors[::-1]):
            if wrong := _unbracketed(formula, outer, bracket):
                yield "factor", _BRACKET, wrong, outer[1]


def _is_plain_constant(node: Expression) -> bool:
    """Nobody multiplies by the 4 or the π of a familiar formula instead of dividing."""
    return node == PI or (isinstance(node, Number) and node.value % 1 == 0 and not node.unit.text)


def _unbracketed(formula: FormulaParts, outer: Link, bracket: Link) -> Expression | None:
    """k·(a + b), typed as k·a + b."""
    inner = bracket[1]
    if not isinstance(inner, Binary) or inner.op not in ("+", "-"):
        return None
    if outer[0] == bracket[0] == "*" and formula.is_pure(outer[1]):
        return Binary(inner.op, Binary("*", outer[1], inner.left), inner.right)
    return None
