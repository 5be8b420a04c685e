"""Polynomials in one variable as lists of floats, the constant first, and all their real roots."""

from functools import partial
from itertools import pairwise, zip_longest

from tutor.catalog.formulas.solving.shared import CANCELLED, SINGULAR, TOO_HARD, UnsolvableError, edge

Polynomial = list[float]

MAX_DEGREE = 12


def added(first: Polynomial, second: Polynomial) -> Polynomial:
    pairs = zip_longest(first, second, fillvalue=0.0)
    return [a + b if abs(a + b) > CANCELLED * abs(a) else 0.0 for a, b in pairs]


def multiplied(*factors: Polynomial) -> Polynomial:
    product = [1.0]
    for factor in factors:
        if len(product) + len(factor) - 2 > MAX_DEGREE:
            raise UnsolvableError(TOO_HARD)
        total: Polynomial = []
        for power, a in enumerate(factor):
            total = added(total, [0.0] * power + [a * b for b in product])
        product = total
    return product


def real_roots(polynomial: Polynomial) -> list[float]:
    """Between two turning points lies at most one."""
    while polynomial and not polynomial[-1]:
        polynomial = polynomial[:-1]
    degree = len(polynomial) - 1
    if degree < 0:
        raise UnsolvableError(SINGULAR)
    if degree < 2:
        return [0.0 - polynomial[0] / polynomial[1]] if degree else []
    if not polynomial[0]:
        return sorted({0.0, *real_roots(polynomial[1:])})
    reach = 3 * max(abs(a / polynomial[-1]) ** (1 / (degree - n)) for n, a in enumerate(polynomial[:-1]))
    points = [-reach, *real_roots([n * a for n, a in enumerate(polynomial)][1:]), reach]
    signs = [(x, _sign(polynomial, x, CANCELLED)) for x in points]
    roots = [x for x, sign in signs if not sign]
    for (low, before), (high, after) in pairwise(signs):
        if before * after < 0:
            roots.append(edge(partial(_has_sign, polynomial, before), low, high)[1])
    return sorted(roots)


def _sign(polynomial: Polynomial, x: float, noise: float) -> int:
    value = size = 0.0
    for a in reversed(polynomial):
        value, size = value * x + a, size * abs(x) + abs(a)
    return (value > noise * size) - (value < -noise * size)


def _has_sign(polynomial: Polynomial, sign: int, x: float) -> bool:
    return _sign(polynomial, x, 0.0) == sign
