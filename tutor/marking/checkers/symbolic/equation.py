"""Marks a typed equation: it is right if it has the same solutions as the key."""

import math
from itertools import combinations, product
from statistics import median

from tutor.catalog.exercise.model import Variant
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values, fits
from tutor.catalog.kinds.equation import EquationStep
from tutor.catalog.text.formula_text import typeset
from tutor.language import Lang, Refusal, Text
from tutor.marking.checkers.base import CLEARLY_WRONG, Work
from tutor.marking.checkers.symbolic.checker import SymbolicChecker, Typed, explained
from tutor.marking.checkers.symbolic.differences import Differences
from tutor.marking.checkers.symbolic.probes import Probe
from tutor.marking.checkers.symbolic.reading import Side, readings
from tutor.marking.checkers.symbolic.solutions import LINES, Line, anywhere, lines_through
from tutor.marking.checkers.symbolic.values import Function, Reference, function_of, rounding_of
from tutor.marking.marks import Mark, diagnosed
from tutor.quantities import dimensions
from tutor.quantities.equations import equation_sides
from tutor.quantities.grammar.tree import Binary, Name, Number, names_used, walk
from tutor.quantities.symbols import symbol_for

MAX_SIDES = 4

_BEST_FIRST = ("correct", "carried", "review", "wrong")
_ALWAYS_TRUE = diagnosed(
    "equation",
    "Das gilt für alle Werte und sagt deshalb nichts über die Unbekannten.",
    "That holds for any values, so it says nothing about the unknowns.",
)
_ANOTHER = diagnosed(
    "equation",
    "Diese Gleichung stimmt zwar, ist aber nicht die gesuchte.",
    "This equation is true, but it is not the one asked for.",
)
_ONLY_THE_RESULT = Text(
    "Das ist schon die Lösung. Gefragt ist die Gleichung, aus der sie folgt.",
    "That is the solution already. What is asked is the equation that it follows from.",
)
_MORE_SOLUTIONS = diagnosed(
    "equation",
    "Deine Gleichung hat mehr Lösungen als die gesuchte, etwa durch Quadrieren, einen Betrag oder einen Faktor, "
    "der null werden kann.",
    "Your equation has more solutions than the one asked for, as after squaring, taking a magnitude, or "
    "multiplying by something that can be zero.",
)


class EquationChecker(SymbolicChecker[EquationStep]):
    unexplained = Text(
        "Das ist nicht die gesuchte Gleichung, und kein einzelner Fehler erklärt sie. Prüfe den Ansatz.",
        "That is not the equation asked for, and no single slip explains it. Check your approach.",
    )

    def mark_as_read(self, work: Work, text: str, lang: Lang) -> Mark:
        """A chain is right if pairs that each make the equation link all its sides. Else its weakest link counts."""
        sides = self._sides(work, text, lang)
        pairs = {(a, b): _paired(sides[a], sides[b]) for a, b in combinations(range(len(sides)), 2)}
        marks = {pair: self.judge(work, typed) for pair, typed in pairs.items()}

        def weakness(pair: tuple[int, int]) -> tuple[int, float, bool]:
            is_beside_the_point = self.step.units.keys().isdisjoint(names_used(pairs[pair].tree))
            return _BEST_FIRST.index(marks[pair].status), -marks[pair].share, is_beside_the_point

        linked, links = {0}, []
        while crossing := [pair for pair in pairs if len(linked.intersection(pair)) == 1]:
            links.append(min(crossing, key=weakness))
            linked.update(links[-1])
        mark = marks[max(links, key=weakness)]
        is_result = all(self._skips_the_equation(pairs[pair].tree) for pair in links)
        return (
            Mark("review", _ONLY_THE_RESULT) if is_result and mark.status in ("correct", "carried") else mark
        )

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        first, *others = self._sides(work, text, lang)
        trees = [_paired(first, side).tree.children for side in others]
        return " = ".join(typeset(tree, {}, {}, lang) for tree in (trees[0][0], *(pair[1] for pair in trees)))

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        """With a term added that its first symbol cannot cancel."""
        left, right = self.step.answer(variant, lang, variant.values).split(" = ")
        symbol = next(name for name in names_used(self.step.formula) if name in self.step.units)
        return f"{left} = {right} + {CLEARLY_WRONG} * {typeset(Name(symbol), {}, {}, lang)}"

    def fits(self, probe: Probe, typed: Expression, tolerance: float) -> bool:
        if _is_multiple(probe, typed, tolerance):
            return True
        if _is_identity(probe, typed):
            return False
        value, rounding, solved, solvable = function_of(typed), rounding_of(typed), 0, 0
        for line in _lines(probe, typed):
            theirs, ours = _solutions(probe, line, value), _solutions(probe, line, probe.key.value)
            is_rounded = any(abs(value(point)) <= rounding(point) for point in ours)
            for point in theirs:
                is_near = is_rounded and probe.key.vanishes(point, tolerance)
                if not (is_near or probe.key.allows(point, 0.0, tolerance)):
                    return False
            solved, solvable = solved + bool(theirs), solvable + bool(ours)
        # It may drop a branch that the key has by the way, as v = √(2gh) does for v² = 2gh.
        return 3 * solved >= solvable > 0

    def objection(self, work: Work, typed: Typed, probe: Probe) -> Mark | None:
        tolerance, reference = self.tolerance(work), probe.key.like(typed.tree)
        if not set(probe.free).intersection(names_used(typed.tree)):
            listed = ", ".join(symbol_for(s) for s in self.step.units if s not in self.step.known_symbols)
            return diagnosed(
                "equation",
                f"Deine Gleichung sagt nichts über {listed}.",
                f"Your equation says nothing about {listed}.",
            )
        if _is_identity(probe, typed.tree):
            return _ALWAYS_TRUE
        lines = _lines(probe, typed.tree, usual_only=True)
        ours = [point for line in lines for point in _solutions(probe, line, probe.key.value)]
        if not typed.fault and len(ours) > 1 and all(reference.vanishes(p, tolerance / 4) for p in ours):
            return _MORE_SOLUTIONS
        actual = work.variant.values
        is_stated = not typed.fault and actual.keys() >= set(names_used(typed.tree))
        if is_stated and reference.allows(probe.usual[0] | actual, 0.0, tolerance):
            return _ANOTHER
        points = _where_it_holds(probe, reference.value, lines)
        differences = Differences(work, probe, typed.tree, points, tolerance)
        return explained(differences.of_equation(has_dimension=not typed.fault))

    def _skips_the_equation(self, typed: Expression) -> bool:
        """`B = 3 kN` is equivalent to any equation for B alone, yet it does not show that one was set up."""
        leaves = [node for node in walk(typed) if not node.children and node != Number(0)]
        is_bare = len(leaves) == 2 and {type(leaf) for leaf in leaves} == {Name, Number}
        return is_bare and len(names_used(self.step.formula)) > 2

    def _sides(self, work: Work, text: str, lang: Lang) -> list[list[Side]]:
        sides = equation_sides(text)
        if not 1 < len(sides) <= MAX_SIDES:
            raise Refusal("Schreibe eine Gleichung, mit einem „=“.", "Write one equation, with one “=”.")
        return [readings(work.variant.exercise, self.step, side, lang) for side in sides]


def _paired(lefts: list[Side], rights: list[Side]) -> Typed:
    """The likeliest readings that share a dimension."""
    for left, right in product(lefts, rights):
        if left.type and right.type and (fits(left.type, right.type) or fits(right.type, left.type)):
            return Typed(Binary("-", left.tree, right.tree), None)
    left, right = lefts[0], rights[0]
    fault = left.fault or right.fault
    if left.type and right.type:
        one, other = dimensions.describe(left.type.dimension), dimensions.describe(right.type.dimension)
        fault = Text(
            f"Falsche Dimension: Links steht {one.de}, rechts {other.de}.",
            f"Wrong dimension: the left side is {one.en}, and the right side {other.en}.",
        )
    return Typed(Binary("-", left.tree, right.tree), fault)


def _is_multiple(probe: Probe, typed: Expression, tolerance: float) -> bool:
    """Most right answers are, and then no solutions need be searched for."""
    value, key = function_of(typed), probe.key
    ratios = [value(point) / wanted for point in probe.usual if (wanted := key.value(point))]
    if not ratios or any(map(math.isnan, ratios)) or not (factor := median(ratios)):
        return False
    # Balanced and real sizes may both lie far from where the key holds, so only an exact multiple counts.
    exact = min(tolerance, 1e-9)
    return all(key.allows(point, value(point) / factor, exact) for point in (*probe.usual, *probe.unusual))


def _is_identity(probe: Probe, typed: Expression) -> bool:
    reference = Reference(typed, probe.free)
    return all(reference.vanishes(point, 1e-9) for point in probe.usual)


def _lines(probe: Probe, typed: Expression, usual_only: bool = False) -> list[Line]:
    named = names_used(typed, probe.key.tree)
    symbols = [symbol for symbol in probe.free if symbol in named]
    if len(probe.key.varied) == 1:  # every line is the same
        return lines_through(probe, probe.usual, symbols, 1)
    unusual = [] if usual_only else lines_through(probe, probe.unusual, symbols[::-1], len(probe.unusual))
    return lines_through(probe, probe.usual, symbols, LINES) + unusual


def _solutions(probe: Probe, line: Line, function: Function) -> list[Values]:
    def is_real(point: Values) -> bool:
        return probe.ranges.admits(point) and not math.isnan(probe.key.value(point))

    return list(filter(is_real, line.solutions(function)))


def _where_it_holds(probe: Probe, typed: Function, lines: list[Line]) -> list[Values]:
    """One solution near each line's point, so that they differ in every symbol."""

    def solution(line: Line) -> list[Values]:
        span = probe.ranges.spans.get(line.symbol)
        found = _solutions(probe, line, typed)
        if not found and span and not span.is_angle:
            found = [p for p in anywhere(line).solutions(typed) if not math.isnan(probe.key.value(p))]
        return found[-1:]

    found = [(line, solution(line)) for line in lines]
    solvable = [line.symbol for line, points in found if points][:1]
    again = [line.point for line, points in found if not points]
    retried = lines_through(probe, again, solvable, len(again))
    return [
        point for points in (*(points for _, points in found), *map(solution, retried)) for point in points
    ]
