"""Resolves `solve` and `root`: which names are their unknowns, and what dimensions these have.

Each unknown first gets an alias that nobody can write. The arguments of a law are resolved again for shortcuts and
slips, when the unknown's own name has long become a step.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, Protocol

from tutor.catalog.formulas.dimension_inference import MAX_DEPTH, DimensionInference
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import BracketedRoot, Expression, LawCall, Solution, Typed, Unknown
from tutor.catalog.formulas.laws import Law, substitute
from tutor.catalog.formulas.solving.routes import held_by, route_to
from tutor.catalog.formulas.types import NumberType, Type, common_type
from tutor.language import Refusal
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.quantities.grammar.tree import (
    Binary,
    Call,
    Comparison,
    Items,
    Name,
    Number,
    Syntax,
    names_used,
    walk,
)
from tutor.quantities.units import Unit

MAX_EQUATIONS = 30
MAX_NODES = 3000
USAGE = {"solve": "solve([a == b, c == d], x)", "root": "root(a - b, x, low, high)"}


class Declared(NamedTuple):
    """What a step says of itself, which is known before its formula is read."""

    unit: Unit
    is_positive: bool


class Laws(Protocol):
    def law(self, name: str) -> Law | None: ...


class Resolving(Protocol):
    lets: Mapping[str, str]
    types: dict[str, Type]

    @property
    def library(self) -> Laws: ...
    def resolve(self, node: Syntax) -> Typed: ...
    def is_built_in(self, name: str) -> bool: ...


class Unknowns:
    def __init__(self, resolver: Resolving) -> None:
        self.resolver = resolver
        self.declared: dict[str, Declared] = {}
        self.step_id: str | None = None  # whose formulas are being read
        self.aliases: dict[str, Typed] = {}
        self._count = 0
        self._whole: tuple[Syntax, Type | None] | None = None
        self._inside: list[str] = []
        self._expanded = 0

    def begin(self, formula: Syntax, wanted: Type | None) -> None:
        self._whole, self._inside = (formula, wanted), []

    def is_solver(self, node: Syntax) -> bool:
        """An author's own law of that name may be older, and goes first."""
        if not isinstance(node, Call) or node.function not in USAGE:
            return False
        law = self.resolver.library.law(node.function)
        return not law or len(law.parameters) != len(node.children)

    def resolved(self, call: Call[Syntax]) -> Typed:
        name, arguments = call.function, call.children
        if len(arguments) != (2 if name == "solve" else 4) or not isinstance(arguments[1], Name):
            raise Refusal(
                f"Schreibe {USAGE[name]}. x ist der Name der Unbekannten.",
                f"Write {USAGE[name]}, where x is the name of the unknown.",
            )
        if len(self._inside) > 1 or (name == "root" and name in self._inside):
            raise Refusal(
                "solve und root sind zu tief verschachtelt. Mache aus dem inneren einen Schritt.",
                "solve and root are nested too deeply. Make the inner one a step.",
            )
        self._expanded, wanted = 0, arguments[1].id
        body = self._without_lets(arguments[0], {wanted})
        if self._renamed(body, {wanted: ""}) == body:
            raise Refusal(
                f"{_plain(wanted)} kommt in {name} nicht vor.", f"{_plain(wanted)} does not occur in {name}."
            )
        return self._solution(call, body, wanted) if name == "solve" else self._root(call, body, wanted)

    def law_call(self, name: str, law: Law, arguments: tuple[Syntax, ...]) -> Typed:
        before = len(self.aliases)
        body, found = self.resolver.resolve(self._applied(law, arguments))
        if len(self.aliases) > before:
            arguments = tuple(map(self._sealed, arguments))
        return LawCall(name, arguments, body), found

    def _applied(self, law: Law, arguments: tuple[Syntax, ...]) -> Syntax:
        """The law's own unknowns are not the exercise's names, however they are spelt."""
        own = [
            name
            for node in walk(law.body)
            if self.is_solver(node)
            for name in names_used(node)
            if name not in law.parameters and not self.resolver.is_built_in(name)
        ]
        body = substitute(law.body, {name: Name(self._alias(name)) for name in own}) if own else law.body
        return Law(law.parameters, body).applied_to(arguments)

    def _sealed(self, argument: Syntax) -> Syntax:
        """A law's argument that keeps its meaning when more names are known."""
        before, resolved = len(self.aliases), self.resolver.resolve(argument)
        if len(self.aliases) == before:
            return argument
        self.aliases[alias := self._alias("")] = resolved
        return Name(alias)

    def _alias(self, name: str) -> str:
        self._count += 1
        return f"{_plain(name)}?{self._count}"

    def _without_lets(self, node: Syntax, bound: Collection[str], depth: int = 0) -> Syntax:
        self._expanded += 1
        if self._expanded > MAX_NODES or depth > MAX_DEPTH:
            raise Refusal(
                "Die Gleichungen werden beim Einsetzen zu groß oder verweisen auf sich selbst.",
                "The equations grow too large when expanded, or refer to themselves.",
            )
        if isinstance(node, Name) and node.id in self.resolver.lets and node.id not in bound:
            return self._without_lets(parse_formula(self.resolver.lets[node.id]), bound, depth + 1)
        inner = {*bound, *self._bound_by(node)}
        return node.map(lambda child: self._without_lets(child, inner, depth + 1))

    def _bound_by(self, node: Syntax) -> tuple[str, ...]:
        return names_used(*node.children[1:2]) if self.is_solver(node) else ()

    def _renamed(self, node: Syntax, aliases: Mapping[str, str]) -> Syntax:
        if isinstance(node, Name):
            return Name(aliases.get(node.id, node.id))
        if hidden := self._bound_by(node):
            aliases = {name: alias for name, alias in aliases.items() if name not in hidden}
        return node.map(lambda child: self._renamed(child, aliases))

    def _own_names(self, node: Syntax) -> Iterator[str]:
        """What only an inner `solve` reads is left to that."""
        if isinstance(node, Name):
            yield node.id
        elif not self.is_solver(node):
            for child in node.children:
                yield from self._own_names(child)

    def _whole_type(self, call: Syntax) -> Type | None:
        """What the formula must give, if it is nothing but this call."""
        formula, wanted = self._whole or (None, None)
        for _ in self.resolver.lets:
            if isinstance(formula, Name) and formula.id in self.resolver.lets:
                formula = parse_formula(self.resolver.lets[formula.id])
        return wanted if formula == call else None

    def _unknown(self, alias: str, dimension: Dimension, name: str) -> Unknown:
        declared = self.declared.get(name)
        is_angle = dimension == dimensions.NONE and (not declared or declared.unit.text in ("°", "rad"))
        unknown = Unknown(_plain(name), alias, dimension, bool(declared and declared.is_positive), is_angle)
        self.aliases[alias] = unknown, NumberType(dimension)
        return unknown

    def _shown_name(self, call: Syntax, wanted: str, others: Collection[str]) -> str:
        """The result of a step's whole formula is that step, whatever the author calls it."""
        return (
            self.step_id if self.step_id and self.step_id not in others and self._whole_type(call) else wanted
        )

    def _equation(self, function: str, node: Syntax) -> Comparison[Expression]:
        self._inside.append(function)
        try:
            tree = self.resolver.resolve(node)[0] if isinstance(node, Comparison) else None
        finally:
            self._inside.pop()
        if not isinstance(tree, Comparison) or tree.op != "==":
            raise Refusal(
                "Schreibe eine Gleichung zwischen Zahlen als a == b.",
                "Write an equation between numbers as a == b.",
            )
        return tree

    def _root(self, call: Call[Syntax], body: Syntax, wanted: str) -> Typed:
        (low, low_type), (high, high_type) = map(self.resolver.resolve, call.children[2:])
        found = common_type(low_type, high_type)
        if not isinstance(found, NumberType):
            raise Refusal("Die Grenzen von root müssen Zahlen sein.", "The bounds of root must be numbers.")
        unknown = self._unknown(self._alias(wanted), found.dimension, self._shown_name(call, wanted, ()))
        body = self._renamed(body, {wanted: unknown.key})
        if isinstance(body, Binary) and body.op == "-":
            body = Comparison("==", body.left, body.right)
        elif not isinstance(body, Comparison):
            body = Comparison("==", body, Number(0.0))
        return BracketedRoot(self._equation("root", body), unknown, low, high), NumberType(found.dimension)

    def _solution(self, call: Call[Syntax], body: Syntax, wanted: str) -> Typed:
        open_names = (name for name in self._own_names(body) if not self._is_known(name))
        aliases = {name: self._alias(name) for name in dict.fromkeys((wanted, *open_names))}
        written = list(_listed(self._renamed(body, aliases)))
        listed = ", ".join(map(_plain, aliases))
        if len(written) > MAX_EQUATIONS:
            raise Refusal(
                f"solve nimmt höchstens {MAX_EQUATIONS} Gleichungen.",
                f"solve takes at most {MAX_EQUATIONS} equations.",
            )
        if len(written) < len(aliases):
            raise Refusal(
                f"{len(written)} Gleichung(en) reichen nicht für die Unbekannten {listed}. Ist ein Name vertippt?",
                f"{len(written)} equation(s) are too few for the unknowns {listed}. Is a name mistyped?",
            )
        stated = {
            name: self.declared[name].unit.dimension if name in self.declared else None for name in aliases
        }
        if isinstance(whole := self._whole_type(call), NumberType):
            stated[wanted] = whole.dimension
        found = self._dimensions({aliases[name]: dimension for name, dimension in stated.items()}, written)
        shown = {wanted: self._shown_name(call, wanted, aliases)}
        unknowns = tuple(
            self._unknown(key, found[key], shown.get(name, name)) for name, key in aliases.items()
        )
        equations = []
        for number, equation in enumerate(written, 1):
            try:
                equations.append(self._equation("solve", equation))
            except Refusal as refusal:
                de, en = refusal.text
                raise Refusal(f"Gleichung {number}: {de}", f"Equation {number}: {en}") from None
        _require_determined(equations, unknowns)
        return Solution(tuple(equations), unknowns, unknowns[0]), NumberType(unknowns[0].dimension)

    def _is_known(self, name: str) -> bool:
        return name in self.aliases or name in self.resolver.types or self.resolver.is_built_in(name)

    def _dimensions(
        self, stated: dict[str, Dimension | None], equations: list[Syntax]
    ) -> dict[str, Dimension]:
        inference = DimensionInference(stated, self._dimension_of, self._number_of, self._law_body)
        found = inference.inferred(equations)
        if loose := next((_plain(alias) for alias in stated if alias not in found), None):
            raise Refusal(
                f"Aus den Gleichungen folgt nicht, welche Dimension {loose} hat. Mache {loose} zu einem Schritt.",
                f"The equations do not tell the dimension of {loose}. Make {loose} a step.",
            )
        return found

    def _dimension_of(self, node: Syntax) -> Dimension | None:
        with suppress(Refusal):  # it comes again, with the number of its equation
            found = self.resolver.resolve(node)[1]
            if isinstance(found, NumberType) and not found.is_zero:
                return found.dimension
        return None

    def _number_of(self, node: Syntax) -> float | None:
        with suppress(Refusal, TypeError, *FAILURES):
            return float(compile_tree(self.resolver.resolve(node)[0])({}))
        return None

    def _law_body(self, call: Call[Syntax]) -> Syntax | None:
        law = self.resolver.library.law(call.function)
        if not law or len(law.parameters) != len(call.children):
            return None
        return self._without_lets(self._applied(law, call.children), ())


def _require_determined(equations: Sequence[Expression], unknowns: Sequence[Unknown]) -> None:
    held, listed = held_by(equations, unknowns), ", ".join(unknown.id for unknown in unknowns)
    if loose := next((unknown.id for unknown in unknowns if not route_to(unknown, held)), None):
        raise Refusal(
            f"Die Gleichungen bestimmen {loose} nicht. Unbekannt sind {listed}.",
            f"The equations do not determine {loose}. The unknowns are {listed}.",
        )


def _plain(alias: str) -> str:
    return alias.partition("?")[0]


def _listed(node: Syntax) -> Iterator[Syntax]:
    """Lists of lists are joined, so that each joint of a truss can have a `let`."""
    if isinstance(node, Items):
        for item in node.children:
            yield from _listed(item)
    else:
        yield node
