"""A loaded exercise: checked, with its formulas compiled."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from tutor.catalog.exercise.decisions import Decision
from tutor.catalog.formats.schema import CollectionFile, ExerciseFile, GivenSpec, StepSpec, Term
from tutor.catalog.formats.tables import Table
from tutor.catalog.formats.unit_systems import System
from tutor.catalog.formulas.evaluation import Evaluator
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import Type, Values
from tutor.files.documents import Words
from tutor.language import Refusal, did_you_mean, excerpt
from tutor.quantities.tree import Node
from tutor.quantities.units import ONE, Unit

DEFAULT_TOLERANCE = 0.01


class Tolerance(NamedTuple):
    relative: float | None = None  # None: the exam's, or the default
    absolute: float | None = None
    floor: float = 0.0


@dataclass(eq=False, kw_only=True)
class Entry:
    """What givens and steps share."""

    id: str
    symbol: str
    name: Words
    type: Type
    unit: Unit = ONE
    needs: tuple[str, ...] = ()
    options: dict[str, Words] = field(default_factory=dict)


@dataclass(eq=False, kw_only=True)
class Given(Entry):
    spec: GivenSpec
    origin: str
    book: Evaluator
    draw: Callable[[Values, int], Any] | None = None  # from earlier givens and a random number


@dataclass(eq=False, kw_only=True)
class Step(Entry):
    spec: StepSpec
    hint: Words
    formula: Node | None = None
    evaluate: Evaluator | None = None
    decision: Decision | None = None
    check: Node | None = None
    slips: tuple[tuple[Node, Words], ...] = ()
    tolerance: Tolerance = field(default_factory=Tolerance)

    @property
    def kind(self) -> str:
        return self.spec.kind

    @cached_property
    def is_numeric(self) -> bool:
        return self.type.kind == "number"

    @property
    def has_symbol(self) -> bool:
        """A formula step's id may be a plain word, such as `law`."""
        if self.kind == "formula":
            return bool(self.spec.symbol) or not (len(self.symbol) > 2 and self.symbol.isalpha())
        return self.is_numeric

    @property
    def part(self) -> str:
        """The letter of the sub-question, as in `a) `, or nothing."""
        return f"{self.spec.asked}) " if isinstance(self.spec.asked, str) else ""


@dataclass(eq=False)
class Exercise:
    id: str
    path: Path
    system: System
    spec: ExerciseFile
    collection: CollectionFile | None
    givens: dict[str, Given]
    steps: dict[str, Step]
    conditions: list[tuple[Node, Evaluator]]
    tables: dict[str, Table]
    terms: dict[str, Term]
    resolver: Resolver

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

    def step(self, step_id: str) -> Step:
        if step_id not in self.steps:
            hint, known = did_you_mean(step_id, self.steps), ", ".join(self.steps)
            raise Refusal(
                f"{self.id} hat keinen Schritt „{excerpt(step_id)}“.{hint.de} Schritte: {known}.",
                f"{self.id} has no step “{excerpt(step_id)}”.{hint.en} Steps: {known}.",
            )
        return self.steps[step_id]
