"""Shows `solve` and `root` as a person would: the equations, the unknown rearranged, and the numbers put in."""

import math
from collections.abc import Mapping

from tutor.catalog.algebra.rearranging import rearranged
from tutor.catalog.algebra.tidying import size_of
from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Calculation, Exercise, Step
from tutor.catalog.formulas.evaluation import compile_tree
from tutor.catalog.formulas.expressions import BracketedRoot, Expression, If, Solution, Unknown, unknowns_in
from tutor.catalog.formulas.solving.systems import route_taken
from tutor.catalog.formulas.types import NumberType, Values
from tutor.catalog.text.angles import with_angle_conversions
from tutor.catalog.text.display import show_value, value_line
from tutor.catalog.text.formula_text import active_branch, lay_out
from tutor.catalog.text.kelvins import with_kelvins
from tutor.catalog.typesetting.layout import Layout, Line, Symbol, equals
from tutor.language import Lang, Text
from tutor.quantities import dimensions
from tutor.quantities.grammar.functions import TRIGONOMETRIC
from tutor.quantities.grammar.tree import Call, Comparison, Name, names_used, walk
from tutor.quantities.symbols import symbol_for
from tutor.quantities.units import ONE, Unit, parse_unit
from tutor.quantities.writing import RESULT_DIGITS

MAX_SHOWN_NODES = 60
MAX_PLAIN_NODES = 15

_NUMERICALLY = Text(
    "Numerisch nach {} lösen, zwischen {} und {}.", "Solve numerically for {}, between {} and {}."
)
_FOR = Text("Nach {} auflösen.", "Solve for {}.")


def may_need_sympy(exercise: Exercise) -> bool:
    """Whether its hints may load sympy, which takes longer than a frame."""
    trees = (step.decision.rule if step.decision else step.formula for step in exercise.steps.values())
    systems = (node for tree in trees if tree for node in walk(tree) if isinstance(node, Solution))
    return any(sum(isinstance(part, Unknown) for part in walk(system)) > 1 for system in systems)


class Unfolded:
    """The lines that lead up to a step's formula, and what is left of it. That is set with `entries` and `values`.

    Nothing is left where the formula is an equation that has no closed form.
    """

    def __init__(
        self, step: Step, tree: Expression, entries: Mapping[str, Entry], values: Values, lang: Lang
    ) -> None:
        self.step, self.lang = step, lang
        self.entries, self.values = dict(entries), dict(values)
        self._exact = dict(values)  # also holds the unknowns that are still looked for
        self._formula: list[Line] = []
        self._numbers: list[Line] = []
        self.tree: Expression | None
        if isinstance(tree, Solution | BracketedRoot):
            self.tree = self._solved(tree, is_whole=True)
        else:
            self.tree = self._plain(tree)

    def before(self, own: Calculation) -> Calculation:
        return Calculation([*dict.fromkeys([*self._formula, *own.formula])], [*self._numbers, *own.numbers])

    def _plain(self, node: Expression) -> Expression:
        """With a name in place of each unknown."""
        match node:
            case If():
                return self._plain(active_branch(node, self._exact))
            case Unknown():
                return Name(node.key)
            case Solution() | BracketedRoot():
                if node.wanted.key not in self.entries:
                    self._solved(node, is_whole=False)
                return Name(node.wanted.key)
            case _:
                return node.map(self._plain)

    def _solved(self, node: Solution | BracketedRoot, is_whole: bool) -> Expression | None:
        wanted, is_inner = node.wanted, any(self._is_open(unknown.key) for unknown in unknowns_in(node))
        if isinstance(node, Solution):
            node, self._exact = route_taken(node, self._exact, compile_tree)
            written, unknowns = node.equations, node.unknowns
        else:
            self._exact[wanted.key] = compile_tree(node)(self._exact)
            written, unknowns = (node.equation,), (wanted,)
        for unknown in unknowns:
            is_step = is_whole and unknown == wanted
            self.entries[unknown.key] = self.step if is_step else self._entry_for(unknown, node)
        equations = [equation.map(self._plain) for equation in written]
        self._formula += map(self._set, equations)
        if is_inner:  # it holds an unknown of the equations around it, and is solved with them
            self._numbers += (self._with_numbers(equation, ONE) for equation in equations)
            return None
        entry, closed = self.entries[wanted.key], None
        if isinstance(node, Solution):
            closed = self._closed(equations, wanted.key)
        if closed is None or size_of(closed) > MAX_SHOWN_NODES:
            closed = None
            numbered = (self._with_numbers(equation, ONE) for equation in equations)
            self._numbers += [
                *(line for line in numbered if line not in self._formula),
                self._instruction(node, entry),
            ]
        if not is_whole:
            self._work_out(wanted.key, closed)
        return closed

    def _closed(self, equations: list[Comparison[Expression]], wanted: str) -> Expression | None:
        """To spare a long formula, the one other unknown of its only equation comes first: R = F − N_1 − N_2."""
        sought = list(filter(self._is_open, self._exact))
        direct = rearranged(equations, sought, wanted, self._exact)
        own = [equation for equation in equations if wanted in names_used(equation)]
        others = [name for name in names_used(*own) if name in sought and name != wanted]
        if direct and size_of(direct) > MAX_PLAIN_NODES and len(own) == len(others) == 1:
            first = rearranged(
                [each for each in equations if each not in own], sought, others[0], self._exact
            )
            then = rearranged(own, [], wanted, self._exact)
            if first and then and 2 * size_of(then) < size_of(direct):
                self._work_out(others[0], first)
                return then
        return direct

    def _work_out(self, key: str, closed: Expression | None) -> None:
        entry = self.entries[key]
        if closed:
            self._formula.append(equals(Symbol(entry.symbol), self._set(closed)))
            self._numbers.append(equals(Symbol(entry.symbol), self._with_numbers(closed, entry.unit)))
        self.values[key] = _rounded(self._exact[key], entry.unit)
        self._numbers.append(value_line(entry, self.values[key], self.lang))

    def _is_open(self, key: str) -> bool:
        return key in self._exact and key not in self.values

    def _set(self, tree: Expression) -> Layout:
        return lay_out(tree, self.entries, self.values, self.lang)

    def _with_numbers(self, tree: Expression, unit: Unit) -> Layout:
        tree = with_kelvins(tree, self.entries, self.values)
        converted = with_angle_conversions(tree, unit, self.entries, self.values)
        return lay_out(converted, self.entries, self.values, self.lang, numbers=True)

    def _instruction(self, node: Solution | BracketedRoot, entry: Entry) -> str:
        if isinstance(node, Solution):
            return _FOR(self.lang).format(entry.symbol)
        bounds = sorted(
            _rounded(compile_tree(bound)(self._exact), entry.unit) for bound in (node.low, node.high)
        )
        return _NUMERICALLY(self.lang).format(
            entry.symbol, *(show_value(entry, x, self.lang) for x in bounds)
        )

    def _entry_for(self, unknown: Unknown, node: Expression) -> Entry:
        """A prime tells it from a namesake whose value is another: the step itself, or one that is read."""
        namesake = self.entries.get(unknown.id)
        symbol = namesake.symbol if namesake else symbol_for(unknown.id)
        earlier = [*self.entries][: [*self.entries].index(self.step.id) + 1]
        if unknown.id in earlier and not self._equals_namesake(unknown):
            symbol += "′"
        unit = self._unit_for(unknown, node)
        return Entry(
            id=unknown.key, symbol=symbol, name=self.step.name, type=NumberType(unit.dimension), unit=unit
        )

    def _equals_namesake(self, unknown: Unknown) -> bool:
        known = self.values.get(unknown.id) if unknown.id != self.step.id else None
        return isinstance(known, float) and math.isclose(known, self._exact[unknown.key])

    def _unit_for(self, unknown: Unknown, node: Expression) -> Unit:
        """That of its namesake, of the step, or of the latest quantity of its kind."""
        alike = [self.entries.get(unknown.id)]
        if unknown.dimension != dimensions.NONE:
            alike += [self.step, *reversed(self.entries.values())]
        for entry in alike:
            if (
                entry
                and entry.is_numeric
                and entry.unit.dimension == unknown.dimension
                and not entry.unit.offset
            ):
                return entry.unit
        if any(
            isinstance(part, Call) and part.function in TRIGONOMETRIC and unknown in part.children
            for part in walk(node)
        ):
            return parse_unit("deg")
        return Unit(dimensions.si_unit(unknown.dimension), 1.0, unknown.dimension)


def _rounded(si: float, unit: Unit) -> float:
    return unit.to_si(float(f"{unit.from_si(si):.{RESULT_DIGITS}g}"))
