"""The small changes that might make a false line true, each with what a teacher would point at."""

from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from itertools import combinations, permutations
from typing import NamedTuple

from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.expressions import Expression, is_sum
from tutor.catalog.formulas.types import NumberType, Values
from tutor.language import Refusal, Text
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.functions import TRIGONOMETRIC
from tutor.quantities.grammar.tree import PI, Binary, Call, Constant, Name, Number, Unary, walk
from tutor.working.equation import Equation
from tutor.working.vocabulary import Vocabulary, has_names

MAX_PLACES = 60
MAX_LENGTHS = 12
HALVES = (0.5, 2)

_SIGN = Text("Prüfe das Vorzeichen von {0}.", "Check the sign of {0}.")
_SIDES = Text(
    "Prüfe die Vorzeichen: Die Seiten sind entgegengesetzt.", "Check the signs: the two sides are opposite."
)
_ARM = Text("Prüfe den Hebelarm in {0}.", "Check the lever arm in {0}.")
_OTHER = Text("An die Stelle von {0} gehört eine andere Größe.", "Another quantity belongs in place of {0}.")
_FACTOR = Text(
    "Bei {0} fehlt ein Zahlenfaktor, oder er ist falsch.", "A numerical factor is missing or wrong in {0}."
)
_FACTOR_OR_ARM = Text(
    "Bei {0} stimmt ein Zahlenfaktor oder der Hebelarm nicht.",
    "A numerical factor or the lever arm is wrong in {0}.",
)
_POWER = Text("Prüfe den Exponenten von {0}.", "Check the power of {0}.")
_TRIGONOMETRY = Text("Prüfe die Winkelfunktion in {0}.", "Check the trigonometric function in {0}.")
_INVERSE = Text(
    "Prüfe, was in {0} über und was unter dem Bruchstrich steht.",
    "Check what stands above and what below the line in {0}.",
)
_SURPLUS = Text("{0} gehört nicht in diese Gleichung.", "{0} does not belong in this equation.")
_LOST_FACTOR = Text(
    "In {0} fehlt eine Größe, über oder unter dem Bruchstrich.",
    "A quantity is missing in {0}, above or below the line.",
)
_LOST_TERM = Text("Es fehlt ein Summand.", "A term is missing.")


class Repair(NamedTuple):
    slip: str  # a key of SLIP_NAMES
    wording: Text
    quoted: Expression
    equation: Equation


class _Place(NamedTuple):
    """A part of the line."""

    node: Expression
    term: Expression  # the term of a side or a sum that it stands in
    put: Callable[[Expression], Equation]  # the line with something else here
    parent: Expression | None

    @property
    def is_term(self) -> bool:
        return self.node is self.term

    @property
    def is_summand(self) -> bool:
        return self.is_term and self.parent is not None


class Repairs:
    def __init__(
        self, equation: Equation, vocabulary: Vocabulary, values: Values, usable: Container[str]
    ) -> None:
        """`usable` are the names that a repair may bring in."""
        self.equation, self.vocabulary, self.values = equation, vocabulary, values
        left, right = equation.left, equation.right
        places = [
            *_places(right, right, lambda new: Equation(left, new), None),
            *_places(left, left, lambda new: Equation(new, right), None),
        ]
        self.places = [place for place in places if place.node != Number(0)][:MAX_PLACES]
        self.quantities: dict[Expression, Dimension] = {
            Name(key): entry.unit.dimension
            for key, entry in vocabulary.exercise.entries.items()
            if entry.is_numeric and key in usable
        }

    def __iter__(self) -> Iterator[Repair]:
        """The likeliest first."""
        yield from self._signs()
        yield from self._functions()
        yield from self._quantities(simple=True)
        yield from self._surplus()
        yield from self._factors()
        yield from self._quantities(simple=False)
        yield from self._powers()
        yield from self._lost()

    def _signs(self) -> Iterator[Repair]:
        for node, _, put, _ in (place for place in self.places if place.is_summand):
            yield Repair("sign", _SIGN, node, put(Unary("-", node)))
        left, right = self.equation.left, self.equation.right
        yield Repair("sign", _SIDES, right, Equation(left, Unary("-", right)))

    def _functions(self) -> Iterator[Repair]:
        for node, _, put, _ in self.places:
            if isinstance(node, Call) and node.function in TRIGONOMETRIC:
                for other in TRIGONOMETRIC:
                    yield Repair("trigonometry", _TRIGONOMETRY, node, put(Call(other, node.children)))

    def _quantities(self, simple: bool) -> Iterator[Repair]:
        """One name for another if `simple`, and else a length that is put together from two."""
        lengths = [name for name, found in self.quantities.items() if found == dimensions.LENGTH]
        arms: list[Expression] = [Binary("/", length, Number(2)) for length in lengths]
        for a, b in combinations(lengths[:MAX_LENGTHS], 2):
            for first, second in ((a, b), (b, a)):
                half = Binary("/", second, Number(2))
                arms += [Binary(op, first, part) for op in ("+", "-") for part in (second, half)]
        for place in self.places:
            node, dimension = place.node, self._dimension(place.node)
            if (node.children and dimension != dimensions.LENGTH) or not self._is_quantity(node):
                continue
            others = [name for name, found in self.quantities.items() if found == dimension and name != node]
            if simple:
                others = [] if node.children else others
            else:
                others = (others if node.children else []) + (arms if dimension == dimensions.LENGTH else [])
            if dimension == dimensions.LENGTH and (moment := self._moment_with(place)):
                yield from (Repair("swap", _ARM, moment, place.put(arm)) for arm in others)
            elif not (place.is_term and place.parent is None):  # a lone side is what the line is about
                yield from (Repair("swap", _OTHER, node, place.put(other)) for other in others)

    def _is_quantity(self, node: Expression) -> bool:
        return has_names(node) or any(isinstance(n, Number) and n.unit.text for n in walk(node))

    def _moment_with(self, length: _Place) -> Expression | None:
        """The product in which a length is a force's lever arm."""
        for place in self.places:
            holds_it = _is_product(place.node) and any(part is length.node for part in walk(place.node))
            if holds_it and self._is_moment(place.node):
                return place.node
        return None

    def _is_moment(self, node: Expression) -> bool:
        loads = (dimensions.FORCE, dimensions.LINE_LOAD)
        is_loaded = any(self._dimension(part) in loads for part in walk(node) if not part.children)
        return is_loaded and self._dimension(node) == dimensions.MOMENT

    def _factors(self) -> Iterator[Repair]:
        for place in self.places:
            if place.is_term and (factor := self._factor_for(place)) and factor > 1e-7:
                # A constant like π, because a written number could stand for a quantity of the exercise.
                scaled = place.put(Binary("*", Constant(PI.id, factor, PI.dimension), place.node))
                has_arm = factor in HALVES and self._is_moment(place.node)
                yield Repair("factor", _FACTOR_OR_ARM if has_arm else _FACTOR, place.node, scaled)

    def _factor_for(self, place: _Place) -> float | None:
        """By the secant method."""
        scaled = place.put(Binary("*", Name("#"), place.node)).map(self.vocabulary.expanded)
        with suppress(*FAILURES):
            before, factor = 1.0, 1.1
            for _ in range(20):
                old, new = (scaled.residual({**self.values, "#": x}) for x in (before, factor))
                before, factor = factor, factor - new * (factor - before) / (new - old)
                if abs(factor - before) < 1e-12 * abs(factor):
                    return float(f"{factor:.9g}")
        return None

    def _powers(self) -> Iterator[Repair]:
        for node, term, put, parent in self.places:
            is_base = isinstance(parent, Binary) and parent.op == "^"
            match node:
                case Binary("/", top, bottom):
                    yield Repair("inverse", _INVERSE, node, put(Binary("/", bottom, top)))
                    yield Repair("inverse", _INVERSE, node, put(Binary("*", top, bottom)))
                    for kept, moved in permutations(top.children, 2) if _is_product(top) else ():
                        exchanged = Binary("/", Binary("*", kept, bottom), moved)
                        yield Repair("inverse", _INVERSE, node, put(exchanged))
                case Binary("*", first, second):
                    yield Repair("inverse", _INVERSE, term, put(Binary("/", first, second)))
                    yield Repair("inverse", _INVERSE, term, put(Binary("/", second, first)))
                case Binary("^", base, _) | Call("sqrt" | "cbrt", (base,)):
                    for exponent in (1, 2, 3, 4, 1 / 2, 1 / 3, 1 / 4):
                        yield Repair("exponent", _POWER, base, put(Binary("^", base, Number(exponent))))
            if self._is_quantity(node) and not is_base and (not node.children or node is term):
                for exponent in (2, 3, 4, 1 / 2):
                    yield Repair("exponent", _POWER, node, put(Binary("^", node, Number(exponent))))

    def _surplus(self) -> Iterator[Repair]:
        for place in self.places:
            node, put = place.node, place.put
            if place.is_summand:
                yield Repair("term", _SURPLUS, node, put(Number(0)))
            elif isinstance(node, Name) and not place.is_term:
                yield Repair("factor", _SURPLUS, node, put(Number(1)))

    def _lost(self) -> Iterator[Repair]:
        for node, _, put, _ in (place for place in self.places if place.is_term):
            for name in self.quantities:
                yield Repair("factor", _LOST_FACTOR, node, put(Binary("*", node, name)))
                yield Repair("factor", _LOST_FACTOR, node, put(Binary("/", node, name)))
        left, right = self.equation.left, self.equation.right
        wanted = self._dimension(Binary("-", left, right))
        terms = [name for name, found in self.quantities.items() if found == wanted]
        terms += [
            Binary("*", a, b)
            for a, b in combinations(self.quantities, 2)
            if dimensions.product(self.quantities[a], self.quantities[b]) == wanted
        ]
        for term in terms:
            yield Repair("term", _LOST_TERM, term, Equation(left, Binary("+", right, term)))
            yield Repair("term", _LOST_TERM, term, Equation(left, Binary("-", right, term)))

    def _dimension(self, tree: Expression) -> Dimension | None:
        try:
            found: NumberType = self.vocabulary.type_of(tree)
        except Refusal:
            return None
        return found.dimension


def _is_product(node: Expression) -> bool:
    return isinstance(node, Binary) and node.op == "*"


def _places(
    node: Expression, term: Expression, put: Callable[[Expression], Equation], parent: Expression | None
) -> Iterator[_Place]:
    if not (is_sum(node) and parent is not None and is_sum(parent)):
        yield _Place(node, term, put, parent)
    is_power = isinstance(node, Binary) and node.op == "^"
    for index, child in enumerate(node.children[:1] if is_power else node.children):

        def put_child(new: Expression, index: int = index) -> Equation:
            children = iter((*node.children[:index], new, *node.children[index + 1 :]))
            return put(node.map(lambda _: next(children)))

        yield from _places(child, child if is_sum(node) else term, put_child, node)
