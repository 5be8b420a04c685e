"""What a checker must do, and what it may know."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import Generic, Protocol, TypeVar

from tutor.catalog.exercise.model import Step, Variant
from tutor.language import Lang, Refusal
from tutor.marking.earlier_values import EarlierValues
from tutor.marking.marks import Mark, PointRulings
from tutor.quantities.grammar.arithmetic import Quantity

StepKind = TypeVar("StepKind", bound=Step, covariant=True)

CLEARLY_WRONG = 1.37
NONSENSE = "xylophon"


class Work(Protocol):
    """One student's work on one variant, so far."""

    variant: Variant
    marks: dict[str, Mark]
    tolerance: float
    rulings: Mapping[str, PointRulings]  # by step
    keeps_first_rules: bool  # an exam built in format 1 loses no mark that was fair
    may_load_algebra: bool  # sympy only words feedback, and neither grading nor the UI waits for it

    def earlier_values(self, step: Step) -> EarlierValues: ...
    def names(self, step: Step) -> dict[str, Quantity]: ...


class Checker(ABC, Generic[StepKind]):
    uses_algebra = False  # its feedback says more once sympy is loaded

    def __init__(self, step: StepKind) -> None:
        self.step = step

    @abstractmethod
    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        """Raises a Refusal for text that cannot be read. That is `unreadable`, which is not `wrong`."""

    @abstractmethod
    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        """How the text is read, or nothing. It is shown while typing, so it must not tell whether it is right."""

    @abstractmethod
    def wrong_answer(self, variant: Variant, lang: Lang) -> str | None:
        """An answer that must not pass. `tutor verify` tries it in every variant."""

    def faults(self) -> Iterator[tuple[str, Refusal]]:
        """Keys in the step's entry that would make its marking unfair, each with the reason."""
        return iter(())
