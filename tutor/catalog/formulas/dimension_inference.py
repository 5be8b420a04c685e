"""Finds the dimensions of a system's unknowns from the terms that stand together. The resolver then checks them."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import Binary, Call, Comparison, Keyword, Name, Syntax, Unary, names_used

MAX_DEPTH = 100

_Powers = dict[str | int, float]
"""A dimension: the exponents of the unknowns by name, and of the base dimensions by place."""


class DimensionInference:
    def __init__(
        self,
        unknowns: Mapping[str, Dimension | None],
        dimension_of: Callable[[Syntax], Dimension | None],
        number_of: Callable[[Syntax], float | None],
        law_body: Callable[[Call[Syntax]], Syntax | None],
    ) -> None:
        """The callables see only parts without unknowns, but `law_body`. None fits anything, as a written 0 does."""
        self.unknowns, self.dimension_of = unknowns, dimension_of
        self.number_of, self.law_body = number_of, law_body
        self.found: dict[str, _Powers] = {
            name: dict(enumerate(dimension)) for name, dimension in unknowns.items() if dimension is not None
        }

    def inferred(self, equations: Sequence[Syntax]) -> dict[str, Dimension]:
        for equation in equations:
            self._powers(equation)
        settled = {name: self._reduced(powers) for name, powers in self.found.items()}
        return {
            name: dimensions.power((p.get(0, 0), p.get(1, 0), p.get(2, 0), p.get(3, 0)), 1)
            for name, p in settled.items()
            if not any(isinstance(key, str) for key in p)
        }

    def _reduced(self, powers: _Powers) -> _Powers:
        """Each name that is found is given by names that were found later, so one pass is enough."""
        for name, known in self.found.items():
            if exponent := powers.get(name):
                powers = _combined(_combined(powers, {name: 1}, -exponent), known, exponent)
        return powers

    def _alike(self, parts: Sequence[_Powers | None]) -> _Powers | None:
        known = [powers for powers in parts if powers is not None]
        for first, second in pairwise(known):
            ratio = self._reduced(_combined(first, second, -1))
            if name := next((key for key in ratio if isinstance(key, str)), None):
                self.found[name] = _combined({name: 1}, ratio, -1 / ratio[name])
        return known[0] if known else None

    def _powers(self, node: Syntax, depth: int = 0) -> _Powers | None:
        if depth > MAX_DEPTH:  # a law that calls itself, which the resolver refuses
            return None
        if self.unknowns.keys().isdisjoint(names_used(node)):
            dimension = self.dimension_of(node)
            return None if dimension is None else dict(enumerate(dimension))
        if isinstance(node, Call) and (body := self.law_body(node)):
            return self._powers(body, depth + 1)
        parts = [self._powers(child, depth + 1) for child in node.children]
        match node:
            case Name():
                return {node.id: 1}
            case Binary("*" | "/" as op):
                left, right = parts
                return (
                    None if left is None or right is None else _combined(left, right, 1 if op == "*" else -1)
                )
            case Binary("^", _, exponent):
                self._alike([{}, parts[1]])
                number = None if names_used(exponent) else self.number_of(exponent)
                return (
                    self._alike([{}, parts[0]]) if number is None else _combined({}, parts[0] or {}, number)
                )
            case Binary() | Comparison() | Unary() | Keyword():
                return self._alike(parts)
            case Call("if" | "case"):
                return self._alike(parts[1:])
            case Call(name) if name in FUNCTIONS:
                shared = self._alike([{}, *parts] if FUNCTIONS[name].pure else parts)
                return None if shared is None else _combined({}, shared, FUNCTIONS[name].power)
            case _:
                return None


def _combined(first: _Powers, second: _Powers, times: float) -> _Powers:
    summed = {key: first.get(key, 0) + times * second.get(key, 0) for key in first | second}
    return {key: exponent for key, exponent in summed.items() if abs(exponent) > 1e-6}
