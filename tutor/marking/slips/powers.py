"""Wrong or lost exponents and roots, and powers taken term by term."""

from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression
from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts, Link, fixed_exponent, links, product
from tutor.marking.slips.slip import Slip
from tutor.quantities.grammar.tree import Binary, Call, Number

_LOST = Text("Bei {0} hast du den Exponenten vergessen.", "You forgot the exponent in {0}.")
_WRONG = Text("Prüfe den Exponenten von {0}.", "Check the exponent of {0}.")
_SQUARES_LOST = Text("Du hast vergessen zu quadrieren.", "You forgot to square the terms.")
_ROOT_LOST = Text("Du hast vergessen, die Wurzel zu ziehen.", "You forgot to take the root.")
_WRONG_ROOT = {
    2: Text(
        "Du hast die Quadratwurzel gezogen. Prüfe, welche Wurzel hier nötig ist.",
        "You took the square root. Check which root is needed here.",
    ),
    3: Text(
        "Du hast die dritte Wurzel gezogen. Prüfe, welche Wurzel hier nötig ist.",
        "You took the cube root. Check which root is needed here.",
    ),
}
_ADDED_PLAINLY = Text(
    "Die Anteile darfst du nicht einfach verrechnen: erst quadrieren, zuletzt die Wurzel ziehen.",
    "The parts cannot simply be combined: square them first, and take the root last.",
)
_BRACKETED = Text(
    "In {0} wird jedes Glied für sich potenziert, nicht die ganze Klammer.",
    "In {0}, each term is raised to the power by itself, not the whole bracket.",
)
_UNBRACKETED = Text(
    "In {0} gilt der Exponent für die ganze Klammer.", "In {0}, the exponent applies to the whole bracket."
)
_CANCELLED = Text(
    "Du darfst {0} nicht gegen die Glieder in der Klammer kürzen.",
    "You cannot cancel {0} against the terms in the bracket.",
)

_Change = tuple[Text, Expression, *tuple[Expression, ...]]


def slips(formula: FormulaParts) -> Iterator[Slip]:
    for part in formula.parts:
        for wording, wrong, *quoted in _changes(formula, part):
            yield Slip("exponent", wording, formula.with_part(part, wrong), tuple(quoted))
    squares = {part: _base(part) for part in formula.parts if _whole_power(part) == 2}
    if len(squares) > 1 and all(map(formula.is_pure, squares)):
        yield Slip("exponent", _SQUARES_LOST, formula.with_parts(squares))


def _changes(formula: FormulaParts, part: Expression) -> Iterator[_Change]:
    if power := _whole_power(part):
        yield from _exponents(formula, part, power)
    elif (exponent := fixed_exponent(part)) and 0 < exponent < 1:
        yield from _roots(formula, part, 1 / exponent)
    elif power := _common_power(part):
        yield _BRACKETED, _raised(part.map(_base), power), part
    elif isinstance(part, Binary) and part.op == "/":
        yield from _cancellations(part)


def _raised(base: Expression, exponent: float) -> Expression:
    return Binary("^", base, Number(exponent))


def _base(power: Expression) -> Expression:
    """Of a power or a root."""
    base, *_ = power.children
    return base


def _whole_power(node: Expression) -> float | None:
    match node:
        case Binary("^", _, Number(exponent)) if exponent in (2, 3, 4):
            return exponent
        case _:
            return None


def _common_power(node: Expression) -> float | None:
    """The n of aⁿ ± bⁿ."""
    match node:
        case Binary("+" | "-", left, right) if _whole_power(left) == _whole_power(right):
            return _whole_power(left)
        case _:
            return None


def _exponents(formula: FormulaParts, part: Expression, power: float) -> Iterator[_Change]:
    base = _base(part)
    for wrong in sorted({1, power - 1, power + 1}):
        for unit in formula.working_units(base):
            changed: Expression = Binary("*", _raised(base, wrong), Number(unit ** (power - wrong)))
            yield (_LOST, changed, part) if wrong == 1 else (_WRONG, changed, base)
    match base:
        case Binary("+" | "-"):
            yield _UNBRACKETED, base.map(lambda term: _raised(term, power)), part
        case Binary("*", left, right) if formula.is_pure(left):
            yield _UNBRACKETED, Binary("*", left, _raised(right, power)), part


def _roots(formula: FormulaParts, part: Expression, degree: float) -> Iterator[_Change]:
    radicand = _base(part)
    if _common_power(radicand) == 2 == degree:
        yield _ADDED_PLAINLY, radicand.map(_base)
    lost = _ROOT_LOST if isinstance(part, Call) or degree == 4 else _LOST
    for unit in formula.working_units(part):
        bare: Expression = Binary("/", radicand, Number(unit**degree))
        yield lost, Binary("*", bare, Number(unit)), part
        for wrong, wording in _WRONG_ROOT.items():
            if abs(wrong - degree) > 0.01 and degree <= 4:
                yield wording, Binary("*", _raised(bare, 1 / wrong), Number(unit))


def _cancellations(part: Expression) -> Iterator[_Change]:
    """(D⁴ − d⁴)/D, taken for D³ − d³."""
    factors = links(part, "*")
    for op, bracket in factors:
        if op == "*" and isinstance(bracket, Binary) and (power := _common_power(bracket)):
            divisor: Link = ("/", _base(bracket.left))
            if divisor in factors:
                left, right = (_raised(_base(term), power - 1) for term in bracket.children)
                rest = [link for link in factors if link not in (divisor, (op, bracket))]
                yield _CANCELLED, product([*rest, (op, Binary(bracket.op, left, right))]), divisor[1]
