"""Eliminates unknowns in sympy's polynomial rings, on a fixed budget. Importing this module loads sympy.

Whatever is no sum, product or whole power, such as sin(α), is one more variable of the ring.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeAlias

import sympy
from sympy.polys.rings import ring

from tutor.catalog.algebra.isolation import nearest, value_of
from tutor.catalog.algebra.tidying import whole_number
from tutor.catalog.algebra.translation import MAX_EXPONENT, Symbols, exact_number, from_sympy
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.functions import NOISE
from tutor.quantities.grammar.tree import Binary, Call, Number, Operator, Unary, names_used

_Polynomial: TypeAlias = Any  # sympy's PolyElement
Sides = tuple[Expression, Expression]

MAX_VARIABLES = 80
MAX_TERMS = 120
MAX_DEGREE = 24
MAX_BITS = 200
MAX_PRODUCTS = 20_000  # of one term with another, in all
MAX_SHOWN_TERMS = 24
MAX_DENSE_TERMS = 3000  # the work for a common divisor grows with the terms that the degrees would allow
_SIGNS: tuple[Operator, ...] = ("+", "-")


class _TooLargeError(ArithmeticError):
    pass


def eliminated(
    equations: Sequence[Sides], unknowns: Collection[str], wanted: str, values: Values, keep_brackets: bool
) -> Sides | None:
    """An equation with `wanted` on its left only, and no other unknown.

    With `keep_brackets`, known sums and decimals stay as written. Without, they may cancel.
    """
    try:
        return _System(equations, unknowns, wanted, values, keep_brackets).solved()
    except (ArithmeticError, ValueError):
        return None


class _System:
    def __init__(
        self, equations: Sequence[Sides], unknowns: Collection[str], wanted: str, values: Values, keep: bool
    ) -> None:
        self.unknowns, self.values, self.keep_brackets = frozenset(unknowns), values, keep
        self.budget, self.symbols = MAX_PRODUCTS, Symbols()
        self.parts = list(
            dict.fromkeys(part for pair in equations for side in pair for part in self._parts(side))
        )
        if not 0 < len(self.parts) <= MAX_VARIABLES:
            raise _TooLargeError
        self.ring = ring([self.symbols.symbol_for(part) for part in self.parts], sympy.ZZ)[0]
        self.numbers = [value_of(part, values) for part in self.parts]
        held = [self.unknowns.intersection(names_used(part)) for part in self.parts]
        self.targets = [place for place, names in enumerate(held) if names == {wanted}]
        self.others = [place for place, names in enumerate(held) if names - {wanted}]
        self.divisors: list[_Polynomial] = []
        self.rows = [self._fraction(Binary("-", *pair))[0] for pair in equations]
        for sine, cosine in self._angles(self.others):
            self.rows.append(self.ring.gens[sine] ** 2 + self.ring.gens[cosine] ** 2 - 1)

    def _is_open(self, node: Expression) -> bool:
        match node:
            case Binary("+" | "-"):
                return not self.keep_brackets or not self.unknowns.isdisjoint(names_used(node))
            case Binary("^", _, exponent):
                return 0 < abs(whole_number(exponent) or 0) <= MAX_EXPONENT
            case Number():
                return (whole_number(node) if self.keep_brackets else exact_number(node)) is not None
            case _:
                return isinstance(node, Binary) or (isinstance(node, Unary) and node.op == "-")

    def _parts(self, node: Expression) -> Iterator[Expression]:
        if not self._is_open(node):
            yield node
            return
        for child in node.children:
            yield from self._parts(child)

    def _angles(self, places: list[int]) -> Iterator[tuple[int, int]]:
        for place in places:
            part = self.parts[place]
            if isinstance(part, Call) and part.function == "sin" and Call("cos", part.children) in self.parts:
                yield place, self.parts.index(Call("cos", part.children))

    def _times(self, *factors: _Polynomial) -> _Polynomial:
        product = self.ring.one
        for factor in factors:
            self.budget -= len(product) * len(factor)
            if self.budget < 0:
                raise _TooLargeError
            product *= factor
            if len(product) > MAX_TERMS or any(
                max(powers) > MAX_DEGREE or int(whole).bit_length() > MAX_BITS
                for powers, whole in product.items()
            ):
                raise _TooLargeError
        return product

    def _fraction(self, node: Expression) -> tuple[_Polynomial, _Polynomial]:
        if node in self.parts:
            return self.ring.gens[self.parts.index(node)], self.ring.one
        if (exact := exact_number(node)) is not None:
            return self.ring(exact.numerator), self.ring(exact.denominator)
        a, b = self._fraction(node.children[0])
        if not isinstance(node, Binary):
            return -a, b
        if node.op == "^":
            times = whole_number(node.right) or 0
            a, b = (a, b) if times > 0 else (b, a)
            return self._times(*[a] * abs(times)), self._times(*[b] * abs(times))
        c, d = self._fraction(node.right)
        if node.op in ("*", "/"):
            c, d = (c, d) if node.op == "*" else (d, c)
            self._note_divisor(d)
            return self._times(a, c), self._times(b, d)
        c = c if node.op == "+" else -c
        return (a + c, b) if b == d else (self._times(a, d) + self._times(c, b), self._times(b, d))

    def _is_zero(self, polynomial: _Polynomial) -> bool:
        """For the values at hand. That also sees through identities between the ring's variables."""
        terms = [
            int(whole) * math.prod(x**power for x, power in zip(self.numbers, powers, strict=True) if power)
            for powers, whole in polynomial.items()
        ]
        return not abs(math.fsum(terms)) > NOISE * sum(map(abs, terms))

    def _note_divisor(self, polynomial: _Polynomial) -> None:
        if len(polynomial) > 1 and not self._is_zero(polynomial):
            divisor = self._without_common_factor(polynomial)
            self.divisors += [] if divisor in self.divisors else [divisor]

    def _without_common_factor(self, row: _Polynomial) -> _Polynomial:
        common = [
            min(powers) if x else 0 for x, powers in zip(self.numbers, zip(*row, strict=True), strict=True)
        ]
        return row.quo_term((tuple(common), row.content()))

    def _reduced(self, row: _Polynomial) -> _Polynomial:
        """Without the factors that clearing fractions and earlier pivots have brought in."""
        if not row:
            return row
        row = self._without_common_factor(row)
        for divisor in self.divisors:
            self.budget -= len(row)
            # A division that fails can be long. At a point of whole numbers, it fails at once.
            while (at_point := _at_point(divisor)) and _at_point(row) % at_point == 0 and _is_small(row):
                quotient, remainder = row.div(divisor)
                if remainder:
                    break
                row = quotient
        return row

    def _by_power(self, row: _Polynomial, place: int) -> dict[int, _Polynomial]:
        return {power: row.coeff_wrt(place, power) for power in sorted({powers[place] for powers in row})}

    def _others_in(self, row: _Polynomial) -> list[int]:
        return [place for place in self.others if row.degree(place) > 0]

    def solved(self) -> Sides | None:
        rows = [self._reduced(row) for row in self.rows if row]
        while True:
            for row in sorted(rows, key=len):
                if found := self._solved_row(row):
                    return found
            if not (pivot := self._pivot(rows)):
                return None
            index, place = pivot
            by_power = self._by_power(rows.pop(index), place)
            degree = max(by_power)
            top, bottom = -by_power.get(0, self.ring.zero), by_power[degree]
            self._note_divisor(bottom)
            rows = [new for row in rows if (new := self._put_in(row, place, degree, top, bottom))]

    def _pivot(self, rows: list[_Polynomial]) -> tuple[int, int] | None:
        """The row and the unknown whose elimination disturbs least. The row reads a·xⁿ + b."""
        found = []
        for place in self.others:
            holders = [index for index, row in enumerate(rows) if row.degree(place) > 0]
            degree = math.gcd(*(powers[place] for index in holders for powers in rows[index]))
            for index in holders:
                row = rows[index]
                if row.degree(place) == degree and not self._is_zero(factor := row.coeff_wrt(place, degree)):
                    found.append(((len(self._others_in(row)), len(factor), len(row)), index, place))
        return min(found)[1:] if found else None

    def _put_in(
        self, row: _Polynomial, place: int, step: int, top: _Polynomial, bottom: _Polynomial
    ) -> _Polynomial:
        highest = row.degree(place) // step
        if not highest:
            return row
        terms = (
            self._times(factor, *[top] * (power // step), *[bottom] * (highest - power // step))
            for power, factor in self._by_power(row, place).items()
        )
        return self._reduced(sum(terms, self.ring.zero))

    def _solved_row(self, row: _Polynomial) -> Sides | None:
        for place in self._others_in(row):
            by_power = self._by_power(row, place)
            if not all(self._is_zero(f) and not self._holds_unknown(f) for p, f in by_power.items() if p):
                return None
            row = by_power.get(0, self.ring.zero)
        places = [place for place in self.targets if row.degree(place) > 0]
        if len(places) == 1:
            return self._roots(row, places[0])
        for sine, cosine in self._angles(places):
            a, b = row.coeff_wrt(sine, 1), row.coeff_wrt(cosine, 1)
            is_balance = row == a * self.ring.gens[sine] + b * self.ring.gens[cosine]
            if is_balance and not self._holds_unknown(a) and not self._holds_unknown(b):
                return Call("tan", self.parts[sine].children), self._quotient(-b, a)
        return None

    def _holds_unknown(self, polynomial: _Polynomial) -> bool:
        return any(polynomial.degree(place) > 0 for place in self.targets + self.others)

    def _roots(self, row: _Polynomial, place: int) -> Sides | None:
        """Of an equation that is linear or quadratic in some power of its one unknown."""
        by_power = {
            p: factor for p, factor in self._by_power(row, place).items() if not self._is_zero(factor)
        }
        if not any(by_power):
            return None
        if not self.numbers[place] and 0 not in by_power:
            return self.parts[place], Number(0.0)
        lowest = min(by_power)
        step = math.gcd(*(power - lowest for power in by_power))
        if not step or max(by_power) - lowest > 2 * step:
            return None
        left: Expression = Binary("^", self.parts[place], Number(float(step)))
        c, b, a = (by_power.get(lowest + count * step, self.ring.zero) for count in range(3))
        if not a:
            return left, self._quotient(-c, b)
        a, b, c = (-a, -b, -c) if value_of(self._tree(a), self.values) < 0 else (a, b, c)
        # With an even b, the 4 leaves the root.
        b, a, c = (b.quo_ground(2), a, c) if b.content() % 2 == 0 else (b, 2 * a, 2 * c)
        radical = Call("sqrt", (self._tree(self._times(b, b) - self._times(a, c)),))
        middle, below = self._tree(-b), self._tree(a)
        both = [Binary("/", Binary(sign, middle, radical), below) for sign in _SIGNS]
        right = nearest(both, self.numbers[place] ** step, self.values)
        return (left, right) if right else None

    def _quotient(self, top: _Polynomial, bottom: _Polynomial) -> Expression:
        if top and _is_small(top, bottom):
            top, bottom = top.cancel(bottom)
        if value_of(self._tree(bottom), self.values) < 0:
            top, bottom = -top, -bottom
        return Binary("/", self._tree(top), self._tree(bottom))

    def _tree(self, polynomial: _Polynomial) -> Expression:
        if len(polynomial) > MAX_SHOWN_TERMS:
            raise _TooLargeError
        tree = from_sympy(sympy.factor_terms(polynomial.as_expr()), self.symbols)
        if tree is None:
            raise _TooLargeError
        return tree


def _at_point(polynomial: _Polynomial) -> int:
    return sum(
        int(whole) * math.prod((1009 + 30 * place**2) ** power for place, power in enumerate(powers) if power)
        for powers, whole in polynomial.items()
    )


def _is_small(*polynomials: _Polynomial) -> bool:
    degrees = map(max, zip(*(powers for polynomial in polynomials for powers in polynomial), strict=True))
    return math.prod(degree + 1 for degree in degrees) <= MAX_DENSE_TERMS
