"""Wrong or lost exponents and roots, and powers taken term by term."""

from collections.abc import Iterator

from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts, links, product, root_exponent
from tutor.marking.slips.slip import Slip
from tutor.quantities.tree import Node, binary, number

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

_Change = tuple[Text, Node, *tuple[Node, ...]]


def slips(formula: FormulaParts) -> Iterator[Slip]:
    for part in formula.parts:
        for wording, wrong, *quoted in _changes(formula, part):
            yield Slip("exponent", wording, formula.with_part(part, wrong), tuple(quoted))
    squares = {part: part.args[0] for part in formula.parts if _whole_power(part) == 2}
    if len(squares) > 1 and all(map(formula.is_pure, squares)):
        yield Slip("exponent", _SQUARES_LOST, formula.with_parts(squares))


def _changes(formula: FormulaParts, part: Node) -> Iterator[_Change]:
    if power := _whole_power(part):
        yield from _exponents(formula, part, power)
    elif (exponent := root_exponent(part)) and 0 < exponent < 1:
        yield from _roots(formula, part, 1 / exponent)
    elif power := _common_power(part):
        yield _BRACKETED, _raised(part.map(lambda term: term.args[0]), power), part
    elif part.op == "/":
        yield from _cancellations(part)


def _raised(base: Node, exponent: float) -> Node:
    return binary("^", base, number(exponent))


def _whole_power(node: Node) -> float | None:
    is_power = node.op == "^" and node.args[1].op == "num" and node.args[1].value[0] in (2, 3, 4)
    return node.args[1].value[0] if is_power else None


def _common_power(node: Node) -> float | None:
    """The n of aⁿ ± bⁿ."""
    powers = set(map(_whole_power, node.args)) if node.op in ("+", "-") else set()
    return powers.pop() if len(powers) == 1 else None


def _exponents(formula: FormulaParts, part: Node, power: float) -> Iterator[_Change]:
    base = part.args[0]
    for wrong in sorted({1, power - 1, power + 1}):
        for unit in formula.working_units(base):
            changed = binary("*", _raised(base, wrong), number(unit ** (power - wrong)))
            yield (_LOST, changed, part) if wrong == 1 else (_WRONG, changed, base)
    if base.op in ("+", "-"):
        yield _UNBRACKETED, base.map(lambda term: _raised(term, power)), part
    elif base.op == "*" and formula.is_pure(base.args[0]):
        yield _UNBRACKETED, binary("*", base.args[0], _raised(base.args[1], power)), part


def _roots(formula: FormulaParts, part: Node, degree: float) -> Iterator[_Change]:
    radicand = part.args[0]
    if _common_power(radicand) == 2 == degree:
        yield _ADDED_PLAINLY, radicand.map(lambda term: term.args[0])
    for unit in formula.working_units(part):
        bare = binary("/", radicand, number(unit**degree))
        yield _ROOT_LOST if part.op == "call" or degree == 4 else _LOST, binary("*", bare, number(unit)), part
        for wrong, wording in _WRONG_ROOT.items():
            if abs(wrong - degree) > 0.01 and degree <= 4:
                yield wording, binary("*", _raised(bare, 1 / wrong), number(unit))


def _cancellations(part: Node) -> Iterator[_Change]:
    """(D⁴ − d⁴)/D, taken for D³ − d³."""
    factors = links(part, "*")
    for op, bracket in factors:
        power = _common_power(bracket)
        if op == "*" and power and (divisor := ("/", bracket.args[0].args[0])) in factors:
            lowered = binary(bracket.op, *(_raised(term.args[0], power - 1) for term in bracket.args))
            rest = [link for link in factors if link not in (divisor, (op, bracket))]
            yield _CANCELLED, product([*rest, (op, lowered)]), divisor[1]
