"""The solution that lines are held against, and its probes: the same problem with other numbers."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import islice

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Exercise
from tutor.catalog.exercise.shortcuts import shortened_trees
from tutor.catalog.exercise.variants import random_numbers
from tutor.catalog.formulas import expressions
from tutor.catalog.formulas.evaluation import FAILURES, Evaluator, compile_tree
from tutor.catalog.formulas.expressions import Expression, If
from tutor.catalog.formulas.types import Values
from tutor.marking.marker import Marker
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import PI, Binary, Call, Number, names_used, walk

PROBES = 5
SPREADS = (0.25,) * 8 + (0.1,) * 4 + (0.03,) * 4 + (0.005,) * 4
"""How far a probe moves each value. The narrow ones serve where wide ones leave a table or change a sign."""


class Solution:
    """The values that follow from the student's choices by one fair set of formulas."""

    def __init__(self, exercise: Exercise, chosen: Values, formulas: Mapping[str, Expression]) -> None:
        self.exercise, self.chosen, self.formulas = exercise, chosen, formulas
        self._probes: dict[frozenset[str], list[Values]] = {}
        self.evaluators: dict[str, Evaluator] = {}
        self.values = dict(chosen)
        for step_id, formula in formulas.items():
            self.evaluators[step_id] = compile_tree(in_this_case(formula, self.values))
            self.values[step_id] = self.evaluators[step_id](self.values)

    def with_slip(self, step_id: str, slip: Evaluator) -> "Solution":
        slipped = Solution(self.exercise, self.chosen, {})
        slipped.formulas, slipped.evaluators = self.formulas, {**self.evaluators, step_id: slip}
        slipped.values = slipped._solve({})
        return slipped

    @cached_property
    def free(self) -> frozenset[str]:
        """What could have another value, whatever the rest is."""
        numbers = {key: entry for key, entry in self.exercise.entries.items() if entry.is_numeric}
        givens = {key for key, given in self.exercise.givens.items() if not given.spec.formula}
        choices = {key for key, step in self.exercise.steps.items() if step.decision}
        # Table values hang together, as W = I/e does. Only one that equals another value is told from it.
        sources = [key for key, entry in numbers.items() if numbers.keys().isdisjoint(entry.needs)]
        counts = Counter(self.values[key] for key in sources)
        twins = {key for key in sources if counts[self.values[key]] > 1}
        return frozenset((givens | choices | twins) & numbers.keys())

    @cached_property
    def varying(self) -> frozenset[str]:
        """What differs from one student to the next."""
        givens, steps = self.exercise.givens, self.exercise.steps
        return frozenset(
            key for key in self.free if (givens[key].draw if key in givens else steps[key].decision)
        )

    @cached_property
    def parts(self) -> list[tuple[float, Evaluator, bool]]:
        """Every number that turns up on the way to the results: its value, its formula, and whether it is fixed."""
        found: list[tuple[float, Evaluator, bool]] = [
            (self.values[key], lambda values, key=key: values[key], False)  # type: ignore[misc]
            for key, entry in self.exercise.entries.items()
            if entry.is_numeric
        ]
        trees = (in_this_case(formula, self.values) for formula in self.formulas.values())
        for node in dict.fromkeys(node for tree in trees for node in walk(tree)):
            with suppress(*FAILURES):
                value = (evaluate := compile_tree(node))(self.values)
                if isinstance(value, float):
                    found.append((value, evaluate, not names_used(node)))
        return found

    def is_neutral(self, key: str) -> bool:
        value = self.values[key]
        return bool(value == 0 or (value == 1 and not self.exercise.entries[key].unit.text))

    @cached_property
    def noise(self) -> float:
        """How far the error of an exact line may move. A given that follows from others has five digits."""
        givens = self.exercise.givens.values()
        return (
            2e-4 if any(given.spec.formula and given.needs and given.is_numeric for given in givens) else 1e-7
        )

    def rests_on_rounding(self, names: Collection[str]) -> bool:
        """Whether they meet table values or constants such as 1.73, from which an exact line differs a little."""
        steps = self.exercise.steps
        if sum(key in steps and steps[key].is_tabulated and not steps[key].decision for key in names) > 1:
            return True
        nodes = (node for key in names if key in self.formulas for node in walk(steps[key].formula or PI))
        return any(
            isinstance(n, Number) and len(f"{n.value:.9g}".replace(".", "").strip("0")) > 2 for n in nodes
        )

    def probes(self, moved: frozenset[str]) -> list[Values]:
        if moved not in self._probes:
            self._probes[moved] = list(islice(self._moved(moved), PROBES)) if moved else []
        return self._probes[moved]

    def _moved(self, moved: frozenset[str]) -> Iterator[Values]:
        entries = self.exercise.entries
        for attempt, spread in enumerate(SPREADS):
            randoms = zip(entries, random_numbers(f"working/{attempt}", len(entries)), strict=True)
            with suppress(*FAILURES):
                probe = self._solve({key: spread * (n / 2**31 - 1) for key, n in randoms if key in moved})
                # With a length or a force of the other sign, it would be another problem.
                if all(
                    probe[key] * self.values[key] >= 0 for key, entry in entries.items() if entry.is_numeric
                ):
                    yield probe

    def _solve(self, shares: Mapping[str, float]) -> Values:
        values, givens = dict(self.chosen), self.exercise.givens
        for key, entry in self.exercise.entries.items():
            if key in self.evaluators:
                values[key] = self.evaluators[key](values)
            elif key in givens and givens[key].spec.formula and entry.is_numeric:
                values[key] = givens[key].book(values)
            if key in shares:
                values[key] += shares[key] * size_of(entry, values[key])
        return values


def size_of(entry: Entry, value: float) -> float:
    """What a share of a value is taken of: of 20 °C and not of 293 K, and of one unit where the value is zero."""
    return abs(value - entry.unit.offset) or entry.unit.factor


def in_this_case(tree: Expression, values: Values) -> Expression:
    """With its cases decided and its roundings done. A line need only hold for the case in hand: M_max = M_2."""
    match tree:
        case expressions.Solution() | expressions.BracketedRoot():  # its cases may hang on its unknowns
            return tree
        case If():
            return in_this_case(tree.then if compile_tree(tree.condition)(values) else tree.otherwise, values)
        case Call("min" | "max", arguments):
            value = compile_tree(tree)(values)
            winners = [argument for argument in arguments if compile_tree(argument)(values) == value]
            if len(winners) == 1:
                return in_this_case(winners[0], values)
        case Call("abs", (argument,)) if value := compile_tree(argument)(values):
            return Binary("*", Number(math.copysign(1, value)), in_this_case(argument, values))
        case Call(name) if name in FUNCTIONS and FUNCTIONS[name].rounding:
            return Number(compile_tree(tree)(values))
    return tree.map(lambda child: in_this_case(child, values))


def fair_solutions(marker: Marker) -> list[Solution]:
    """The exact one first. Then with the source's shortcuts, and from the values as the student rounded them."""
    exercise, chosen = marker.variant.exercise, marker.followed()
    exact = {
        step.id: step.formula
        for step in exercise.steps.values()
        if step.formula and step.is_numeric and not step.decision
    }
    shortcuts = exercise.collection.shortcuts if exercise.collection else []
    ways = [exact, *(exact | short for short in shortened_trees(exact, shortcuts, exercise.resolver))]
    with suppress(*FAILURES):
        if (rounded := _as_rounded(exact, chosen, marker)) != exact:
            ways.append(rounded)
    solutions = []
    for formulas in ways:
        with suppress(*FAILURES):
            solutions.append(Solution(exercise, chosen, formulas))
    return solutions or [Solution(exercise, chosen, {})]


def _as_rounded(formulas: Mapping[str, Expression], chosen: Values, marker: Marker) -> dict[str, Expression]:
    values, rounded = dict(chosen), dict(formulas)
    for step_id, formula in formulas.items():
        values[step_id] = exact = compile_tree(formula)(values)
        mark = marker.marks.get(step_id)
        if mark and mark.status == "correct" and exact and not math.isclose(mark.value, exact, rel_tol=1e-6):
            values[step_id], rounded[step_id] = mark.value, Binary("*", Number(mark.value / exact), formula)
    return rounded
