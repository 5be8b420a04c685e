"""A loaded exercise: checked, with its formulas compiled. Its steps, and a variant of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from tutor.catalog.exercise.decisions import Decision
from tutor.catalog.exercise.entries import Entry, Given
from tutor.catalog.formats.recall_ideas import Synonyms
from tutor.catalog.formats.schema import CollectionFile, ExerciseFile, Term
from tutor.catalog.formats.signs import SignRule
from tutor.catalog.formats.step_specs import StepSpec
from tutor.catalog.formats.tables import Table
from tutor.catalog.formats.unit_systems import System
from tutor.catalog.formulas.evaluation import Evaluator
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import BOOL, NOTHING, Values
from tutor.catalog.typesetting.layout import Line
from tutor.files.documents import Words
from tutor.language import Lang, Refusal, Text, did_you_mean, excerpt
from tutor.quantities.symbols import symbol_for

DEFAULT_TOLERANCE = 0.01


class Tolerance(NamedTuple):
    relative: float | None = None  # None: the exam's, or the default
    absolute: float | None = None
    floor: float = 0.0


class Calculation(NamedTuple):
    """Each part that has lines is one rung of the hints, and stored progress counts the rungs."""

    formula: Sequence[Line] = ()
    numbers: Sequence[Line] = ()  # the formula with the numbers put in


class StepContext(NamedTuple):
    """What building a step needs, besides its entry in the file."""

    name: Words
    hint: Words
    resolver: Resolver
    system: System
    synonyms: Callable[[], Synonyms]
    signs: Sequence[SignRule]


class Step(Entry, ABC):
    """One question. Each kind is a subclass in `catalog/kinds`; the rest of the program asks it what is below."""

    formula: Expression | None = None
    evaluate: Evaluator | None = None  # its value, from those of its `needs`
    decision: Decision | None = None
    check: Expression | None = None
    slips: tuple[tuple[Expression, Words], ...] = ()
    tolerance = Tolerance()

    is_continuous = False  # a single calculated float, which tells one variant from another
    is_whole = False
    is_equation = False  # its answer is an equation, and its `formula` a `Comparison`
    is_tabulated = False  # its value has a few exact digits, as in a table
    either_sign_counts = False
    is_signed = False  # the sign is part of the answer
    senses: tuple[Evaluator, ...] = ()  # each names a `Sense` that a positive value has

    # These decide which draws are thrown away, and so what a seed gives. A released kind keeps them.
    must_be_positive = False
    margins: tuple[float, ...] = ()  # its value must stay the same with each as the slack

    should_vary = False  # `tutor verify` remarks on a value that is the same in every variant
    is_on_paper = False  # nothing is typed, and a person judges it
    is_in_own_words = False  # the marker may miss a fair answer, so a person can look again
    criteria: Sequence[Words] = ()  # what that person ticks
    criteria_needed = 1
    model_drawing: Sequence[str] = ()
    box_centimetres = 0.85  # the height of its answer box on paper

    def __init__(self, spec: StepSpec, context: StepContext) -> None:
        symbol = spec.symbol or symbol_for(spec.id)
        super().__init__(id=spec.id, symbol=symbol, name=context.name, type=NOTHING)
        self.spec, self.hint = spec, context.hint

    @property
    def part(self) -> str:
        """The letter of the sub-question, as in `a) `, or nothing."""
        return f"{self.spec.asked}) " if isinstance(self.spec.asked, str) else ""

    @property
    def is_conclusion(self) -> bool:
        """A verdict or an option that follows from numbers. Without them, it could be a guess."""
        return bool(self.needs) and (self.type is BOOL or bool(self.options))

    @property
    def has_symbol(self) -> bool:
        return self.is_numeric

    @property
    @abstractmethod
    def instruction(self) -> Text:
        """How to answer."""

    @abstractmethod
    def answer(self, variant: "Variant", lang: Lang, values: Values) -> str | None:
        """Text that, typed back, earns `correct`. A step on paper has none."""

    @abstractmethod
    def result(self, variant: "Variant", lang: Lang, values: Values) -> Sequence[Line]:
        """The last lines of its worked solution."""

    def calculation(self, variant: "Variant", lang: Lang, values: Values) -> Calculation:
        return Calculation()

    def remarks(self, lang: Lang, values: Values) -> list[str]:
        return []

    def expected(self, variant: "Variant", lang: Lang, values: Values) -> str:
        """The right answer as feedback names it."""
        return self.answer(variant, lang, values) or ""

    def numbered(self) -> Sequence[Words]:
        """Lines that stand above the options."""
        return ()

    def lettered(self, variant: "Variant") -> dict[str, Words]:
        """The options under the letters that this variant gives them."""
        return {}

    def buttons(self, lang: Lang) -> list[str]:
        """Whole answers to click on, shown in place of the instruction."""
        return []

    def with_pick(self, typed: str, pick: str) -> str:
        """The answer line after a click on a button or an option."""
        return pick

    def asks_the_same_as(self, corrected: "Step") -> bool:
        """Whether an answer to this step, as it was printed, can be marked by the corrected one."""
        return corrected.spec.kind == self.spec.kind or (corrected.is_numeric and self.is_numeric)


@dataclass(eq=False)
class Exercise:
    id: str
    path: Path
    system: System
    spec: ExerciseFile
    collection: CollectionFile | None
    givens: dict[str, Given]
    steps: dict[str, Step]
    conditions: list[tuple[Expression, Evaluator]]
    tables: dict[str, Table]
    terms: dict[str, Term]
    resolver: Resolver
    doubt: Refusal | None = None  # what its author must settle; meanwhile it is read as the first release did

    @cached_property
    def entries(self) -> dict[str, Entry]:
        return {**self.givens, **self.steps}

    @cached_property
    def varies(self) -> bool:
        return any(given.draw for given in self.givens.values())

    @cached_property
    def ancestors(self) -> dict[str, frozenset[str]]:
        found: dict[str, frozenset[str]] = {}
        for entry in self.entries.values():
            found[entry.id] = frozenset(entry.needs).union(*(found[need] for need in entry.needs))
        return found

    @cached_property
    def earlier_steps(self) -> dict[str, list[Step]]:
        """For each step, the steps that it rests on, in order."""
        return {
            key: [step for step in self.steps.values() if step.id in self.ancestors[key]]
            for key in self.steps
        }

    @cached_property
    def results(self) -> list[Step]:
        """The asked steps, and the decisions that they rest on: without those they cannot be marked."""
        asked = {step.id for step in self.steps.values() if step.spec.asked}
        behind = frozenset[str]().union(*(self.ancestors[step_id] for step_id in asked))
        return [
            step for step in self.steps.values() if step.id in asked or (step.decision and step.id in behind)
        ]

    def nearest(self, step: Step, among: Container[str]) -> frozenset[str]:
        """Those of `among` that the step reads, directly or through entries that are not among them."""
        wanted = set(step.needs)
        for entry in reversed(self.entries.values()):
            if entry.id in wanted and entry.id not in among:
                wanted.update(entry.needs)
        return frozenset(key for key in wanted if key in among)

    def step(self, step_id: str) -> Step:
        if step_id not in self.steps:
            hint, known = did_you_mean(step_id, self.steps), ", ".join(self.steps)
            raise Refusal(
                f"{self.id} hat keinen Schritt „{excerpt(step_id)}“.{hint.de} Schritte: {known}.",
                f"{self.id} has no step “{excerpt(step_id)}”.{hint.en} Steps: {known}.",
            )
        return self.steps[step_id]


@dataclass(frozen=True, eq=False)
class Variant:
    exercise: Exercise
    seed: int | None
    values: Values  # the givens and the reference solution
    issued: Exercise | None = None  # the version that was printed, if the exercise was corrected since

    @property
    def givens(self) -> Values:
        return {given_id: self.values[given_id] for given_id in self.exercise.givens}
