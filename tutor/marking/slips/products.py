"""Factors that are lost, or stand on the wrong side of the fraction bar."""

from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression, If, Interpolation
from tutor.language import Text
from tutor.marking.slips.formula_parts import OPPOSITE, FormulaParts, Link, links, product
from tutor.marking.slips.naming import has_name
from tutor.marking.slips.slip import RARE, Slip
from tutor.quantities.grammar.tree import GRAVITY, PI, Binary, Call, Name, Number, Operator

_IGNORED = {
    "*": Text(
        "{0} fehlt als Faktor in deiner Rechnung.", "You did not allow for {0}: it is missing as a factor."
    ),
    "/": Text(
        "{0} fehlt als Teiler in deiner Rechnung.", "You did not allow for {0}: it is missing as a divisor."
    ),
}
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
_UPSIDE_DOWN = Text(
    "Zähler und Nenner sind vertauscht: Du hast {1} auf {0} bezogen statt umgekehrt.",
    "Numerator and denominator are swapped: you related {1} to {0}, and not the other way round.",
)
_BRACKET = Text(
    "{0} gilt für die ganze Klammer, nicht nur für ihr erstes Glied.",
    "{0} applies to the whole bracket, not only to its first term.",
)
_MASS_FOR_WEIGHT = Text(
    "Masse und Gewichtskraft sind verwechselt: Die Fallbeschleunigung g fehlt.",
    "Mass and weight are mixed up: the acceleration due to gravity, g, is missing.",
)
_WRONG_WAY_ROUND = Text(
    "Die Fallbeschleunigung steht auf der falschen Seite: Gewichtskraft ist Masse mal g.",
    "Gravity is on the wrong side: weight is mass times g.",
)
_ROUND_GRAVITY = Text(
    "Du hast mit g = 10 m/s² gerechnet. Das ist hier zu grob: Nimm 9,81 m/s².",
    "You used g = 10 m/s². That is too coarse here: take 9.81 m/s².",
)


def slips(formula: FormulaParts) -> Iterator[Slip]:
    if GRAVITY in formula.parts:
        yield Slip("kp", _ROUND_GRAVITY, formula.with_part(GRAVITY, Number(10)), cause="ten", likelihood=0.5)
        yield Slip("kp", _MASS_FOR_WEIGHT, formula.with_part(GRAVITY, Number(1)), likelihood=0.5)
        divided = formula.with_part(GRAVITY, Number(1 / GRAVITY.si))
        yield Slip("inverse", _WRONG_WAY_ROUND, divided)
    for part in formula.operations("*", "/"):
        factors = links(part, "*")
        for index in range(len(factors)):
            yield from _of_factor(formula, part, factors, index)
        yield from _of_product(formula, part, factors)


def _of_factor(formula: FormulaParts, part: Expression, factors: list[Link], index: int) -> Iterator[Slip]:
    (op, factor), rest = factors[index], product(factors[:index] + factors[index + 1 :])
    if isinstance(factor, Number) and factor.value in (0, 1):
        return
    if formula.is_pure(factor):
        yield _lost(op, factor, formula.with_part(part, rest))
        if not _is_plain_constant(factor) and not isinstance(factor, Call | If | Interpolation):
            wrong = formula.with_part(part, Binary(OPPOSITE[op], rest, factor))
            likelihood = 0.0 if has_name(factor) else RARE
            yield Slip("inverse", _WRONG_SIDE[op], wrong, (factor,), ("inverted", factor), likelihood)
    elif isinstance(factor, Number):
        yield _lost(op, factor, formula.with_part(part, Binary(op, rest, Number(1, factor.unit))))
    elif isinstance(factor, Name) and len(factors) > 2:
        one = Number(formula.exercise.entries[factor.id].unit.factor)
        yield Slip(
            "factor", _IGNORED[op], formula.with_part(part, Binary(op, rest, one)), (factor,), None, RARE
        )


def _of_product(formula: FormulaParts, part: Binary[Expression], factors: list[Link]) -> Iterator[Slip]:
    ops: tuple[Operator, ...] = ("*", "/")
    for op in ops:
        constants = [link for link in factors if link[0] == op and _is_plain_constant(link[1])]
        if len(constants) > 1 and (op, PI) in constants:
            rest = product(link for link in factors if link not in constants)
            yield _lost(op, product(("*", factor) for _, factor in constants), formula.with_part(part, rest))
    if part.op == "/" and formula.is_pure(part) and not isinstance(part.right, Number):
        yield Slip(
            "inverse",
            _UPSIDE_DOWN,
            formula.with_part(part, Binary("/", part.right, part.left)),
            part.children,
        )
    if len(factors) == 2:
        for outer, bracket in (factors, factors[::-1]):
            if wrong := _unbracketed(formula, outer, bracket):
                yield Slip("factor", _BRACKET, formula.with_part(part, wrong), (outer[1],), None, RARE)


def _lost(op: Operator, factor: Expression, wrong: Expression) -> Slip:
    """What a bare number stands for, only the exercise's author can say."""
    if has_name(factor):
        return Slip("factor", _IGNORED[op], wrong, (factor,), ("omitted", factor))
    return Slip("factor", _LOST[op], wrong, (factor,), None, RARE)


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
