"""The names that a line may use, and the trees that its text becomes."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product
from typing import NamedTuple, cast

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.expressions import Expression, replaced
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import NumberType, Type
from tutor.catalog.text.formula_text import typeset
from tutor.language import Lang, Refusal, Text
from tutor.marking.checkers.symbolic.reading import with_thirds
from tutor.quantities.equations import side_readings
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import GRAVITY, Binary, Name, Number, Syntax, walk
from tutor.quantities.symbols import spelling_key, symbol_for
from tutor.working.equation import Equation

MAX_NODES = 400
MAX_READINGS = 12

_WORD = re.compile(r"[^\W\d_]\w{0,30}(?:,\w{1,12}){0,4}'{0,3}")
_TAKEN = {"pi", "π", *(spelling for function in FUNCTIONS.values() for spelling in function.typed)}


class OwnQuantity(NamedTuple):
    formula: Expression  # in the exercise's names alone
    type: NumberType


class Vocabulary:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.own: dict[str, OwnQuantity] = {}
        self.borrowed: list[str] = []  # those of them that are mere numbers from the side calculation

    def spellings(self) -> dict[str, str]:
        """Where two are written alike, the later wins: the symbol that the student sees."""
        entries = [entry for entry in self.exercise.entries.values() if entry.is_numeric]
        names = {"g": GRAVITY.id} | {entry.id: entry.id for entry in entries}
        return names | {typed_symbol(entry): entry.id for entry in entries} | {own: own for own in self.own}

    def named(self, word: str) -> str | None:
        """The id that a lone word stands for. A step of any kind has one."""
        known = {key: key for key in self.exercise.steps} | self.spellings()
        found = {spelling_key(written): key for written, key in known.items()}.get(spelling_key(word))
        return found if _WORD.fullmatch(word) else None

    def step_named(self, word: str) -> Step | None:
        """Also by a symbol such as M(x), which only a formula has."""
        steps = self.exercise.steps
        by_symbol = (step for step in steps.values() if step.symbol == word and asks_for_symbols(step))
        return steps.get(self.named(word) or "") or next(by_symbol, None)

    def is_new(self, word: str) -> bool:
        """A step that asks for a formula has no value, so its name is free."""
        key, step = self.named(word), self.step_named(word)
        is_free = key in (None, GRAVITY.id) or (key not in self.own and step and asks_for_symbols(step))
        return bool(_WORD.fullmatch(word) and word not in _TAKEN and is_free)

    def readings(self, side: str, lang: Lang) -> list[Expression]:
        """Likeliest first, whatever their dimensions."""
        trees = [
            replaced(with_thirds(cast(Expression, tree)), {Name(GRAVITY.id): GRAVITY})
            for tree in side_readings(side, lang, self.spellings())
        ]
        for tree in trees:
            if sum(1 for _ in islice(walk(self.expanded(tree)), MAX_NODES + 1)) > MAX_NODES:
                raise Refusal("Die Zeile ist zu lang. Teile sie auf.", "The line is too long. Split it up.")
        return list(islice((form for tree in trees for form in _temperatures(tree)), MAX_READINGS))

    def expanded(self, tree: Expression) -> Expression:
        return replaced(tree, {Name(name): own.formula for name, own in self.own.items()})

    def is_number(self, tree: Expression) -> bool:
        return all(node.id in self.borrowed for node in walk(tree) if isinstance(node, Name))

    def type_of(self, tree: Expression) -> NumberType:
        """Refuses a tree whose dimensions do not fit together."""
        types: dict[str, Type] = {key: entry.type for key, entry in self.exercise.entries.items()}
        types |= {name: own.type for name, own in self.own.items()}
        resolver = Resolver(self.exercise.resolver.library, types)
        return cast(NumberType, resolver.tree(cast(Syntax, tree))[1])

    def consistent(self, lefts: list[Expression], rights: list[Expression]) -> list[Equation]:
        """The readings of an equation whose terms share a dimension."""
        found = []
        for left, right in product(lefts, rights):
            with suppress(Refusal):
                self.type_of(Binary("-", left, right))
                found.append(Equation(left, right))
        return found[:MAX_READINGS]

    def quoted(self, tree: Expression) -> Text:
        """In symbols, and so without any result."""
        return Text(*(typeset(tree, self.exercise.entries, {}, lang) for lang in ("de", "en")))


def typed_symbol(entry: Entry) -> str:
    """A symbol such as ΔW/W cannot be typed as one name, so the id stands in."""
    symbol = entry.symbol.replace("′", "'")
    return symbol if _WORD.fullmatch(symbol) else symbol_for(entry.id)


def _temperatures(tree: Expression) -> Iterator[Expression]:
    """`20 °C` is a temperature or a difference of two."""
    points = list(dict.fromkeys(node for node in walk(tree) if isinstance(node, Number) and node.unit.offset))

    def with_differences(node: Expression, differences: list[Number]) -> Expression:
        if isinstance(node, Number) and node in differences:
            return Number(node.value, node.unit._replace(offset=0.0))
        return node.map(lambda child: with_differences(child, differences))

    for choice in product((False, True), repeat=min(len(points), 3)):
        yield with_differences(tree, [point for point, chosen in zip(points, choice, strict=False) if chosen])


def asks_for_symbols(step: Step) -> bool:
    """For an equation or a formula."""
    return step.formula is not None and step.evaluate is None


def has_names(tree: Expression) -> bool:
    return any(isinstance(node, Name) for node in walk(tree))
