"""Rewrites a tree as a person would write it, and keeps the writer's order of terms and factors."""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce

from tutor.catalog.formulas.expressions import Expression, is_sum, terms_of
from tutor.quantities.grammar.tree import Binary, Call, Constant, Number, Unary, walk

LARGEST_FOLDED = 10**6
_ROOTS = {2: "sqrt", 3: "cbrt"}


def size_of(tree: Expression, limit: int = 100_000) -> int:
    """The number of nodes. Counting stops just beyond `limit`."""
    return sum(1 for _ in zip(range(limit + 1), walk(tree), strict=False))


def whole_number(node: Expression) -> int | None:
    if isinstance(node, Unary) and node.op == "-":
        return -found if (found := whole_number(node.operand)) is not None else None
    if isinstance(node, Number) and not node.unit.text and abs(node.value) <= LARGEST_FOLDED:
        return int(node.value) if node.value == int(node.value) else None
    return None


def root_of(radicand: Expression, degree: int) -> Expression:
    if degree in _ROOTS:
        return Call(_ROOTS[degree], (radicand,))
    return radicand if degree == 1 else Binary("^", radicand, Binary("/", Number(1.0), Number(float(degree))))


def tidied(tree: Expression) -> Expression:
    """One fraction bar in each product, like factors and terms joined, and no minus sign that can be spared."""
    match tree:
        case Binary("+" | "-"):
            return _sum(tree)
        case Binary("*" | "/") | Unary("-"):
            return _Product(tree).tree()
        case Binary("^", _, exponent) if _is_small(exponent):
            return _Product(tree).tree()
        case Binary() | Call():
            return tree.map(tidied)
        case _:
            return tree


def _is_small(exponent: Expression) -> bool:
    found = whole_number(exponent)
    return found is not None and abs(found) <= 12


def _sum(tree: Expression) -> Expression:
    joined: dict[frozenset[tuple[Expression, int]], _Product] = {}
    for sign, term in terms_of(tree):
        product = _Product(term)
        product.coefficient *= sign
        first = joined.setdefault(frozenset(product.powers.items()), product)
        if first is not product:
            first.coefficient += product.coefficient
    return _added(
        term for product in joined.values() if product.coefficient for term in terms_of(product.tree())
    )


def _added(signed: Iterable[tuple[int, Expression]]) -> Expression:
    """A positive term leads. Without one, the minus sign stands before the whole sum."""
    terms = list(signed)
    if not terms:
        return Number(0.0)
    lead = next((index for index, (sign, _) in enumerate(terms) if sign > 0), 0)
    lead_sign, total = terms.pop(lead)
    for sign, term in terms:
        total = Binary("+" if sign == lead_sign else "-", total, term)
    return total if lead_sign > 0 else Unary("-", total)


class _Product:
    """A whole-number fraction times powers of anything else."""

    def __init__(self, tree: Expression) -> None:
        self.coefficient = Fraction(1)
        self.powers: dict[Expression, int] = {}
        self._take(tree, 1)
        self.powers = {base: power for base, power in self.powers.items() if power}

    def _take(self, node: Expression, power: int, is_tidy: bool = False) -> None:
        whole = whole_number(node)
        if whole is not None and (whole or power > 0) and abs(power) <= 12 and self._fold(whole, power):
            return
        match node:
            case Binary("*" | "/" as op, left, right):
                self._take(left, power, is_tidy)
                self._take(right, power if op == "*" else -power, is_tidy)
            case Unary("-", operand):
                self.coefficient *= -1 if power % 2 else 1
                self._take(operand, power, is_tidy)
            case Binary("^", base, exponent) if _is_small(exponent):
                base, times = base if is_tidy else tidied(base), whole_number(exponent) or 0
                if isinstance(base, Binary) and base.op in ("*", "/") and abs(times) > 1:
                    self._count(base, power * times)  # (d/2)² stays as it was written
                else:
                    self._take(base, power * times, is_tidy=True)
            case _ if not is_tidy:
                self._take(tidied(node), power, is_tidy=True)
            case _:
                self._count(node, power)

    def _fold(self, whole: int, power: int) -> bool:
        folded = self.coefficient * Fraction(whole) ** power
        if fits := max(abs(folded.numerator), folded.denominator) <= LARGEST_FOLDED:
            self.coefficient = folded
        return fits

    def _count(self, base: Expression, power: int) -> None:
        self.powers[base] = self.powers.get(base, 0) + power

    def tree(self) -> Expression:
        if not self.coefficient and Number(0.0) not in self.powers:
            return Number(0.0)
        powers, is_negative = list(self.powers.items()), self.coefficient < 0
        for index, (base, power) in enumerate(powers):
            if is_negative and power % 2 and is_sum(base):
                turned = _added(terms_of(base, -1))
                if is_sum(turned):  # −(a − b) is b − a
                    powers[index], is_negative = (turned, power), False
        powers.sort(key=lambda factor: _rank(factor[0]))
        above = _multiplied(abs(self.coefficient.numerator), [(b, p) for b, p in powers if p > 0])
        below = _multiplied(self.coefficient.denominator, [(b, -p) for b, p in powers if p < 0])
        tree = above if below == Number(1.0) else Binary("/", above, below)
        return Unary("-", tree) if is_negative else tree


def _rank(base: Expression) -> int:
    """Plain numbers lead, then π, and functions come last. Everything else stays in its order."""
    if isinstance(base, Call):
        return 3
    if isinstance(base, Number) and not base.unit.text:
        return 0
    return 1 if isinstance(base, Constant) and not any(base.dimension) else 2


def _multiplied(whole: int, powers: list[tuple[Expression, int]]) -> Expression:
    factors = [base if power == 1 else Binary("^", base, Number(float(power))) for base, power in powers]
    if whole != 1 or not factors:
        factors.insert(0, Number(float(whole)))
    return reduce(lambda left, right: Binary("*", left, right), factors)
