"""What has happened at one step of an attempt, and what it scores."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tutor.language import Lang, Text
from tutor.marking.marks import Mark

HINT_COST, MISTAKE_COST, LEAST_SCORE = 0.2, 0.25, 0.2


class Try(NamedTuple):
    """An answer, or a line of free working, that was not right."""

    text: str
    feedback: Text
    is_charged: bool


class Reopened(NamedTuple):
    """An answer that was withdrawn, because something that it rested on has changed."""

    typed: str
    value: Any
    reason: Text


@dataclass
class StepState:
    typed: str = ""
    lang: Lang = "de"  # that it was typed in
    mark: Mark | None = None
    hints: int = 0
    tries: list[Try] = field(default_factory=list)
    revealed: bool = False
    self_checked: float | None = None
    first_value: float | None = None
    reopened: Reopened | None = None  # the last time

    @property
    def mistakes(self) -> int:
        return sum(each.is_charged for each in self.tries)

    @property
    def first_mistake(self) -> Try | None:
        return next((each for each in self.tries if each.is_charged), None)

    @property
    def is_carried(self) -> bool:
        return not self.revealed and self.mark is not None and self.mark.status == "carried"

    @property
    def done(self) -> bool:
        solved = self.mark is not None and self.mark.status in ("correct", "carried")
        return solved or self.revealed or self.self_checked is not None

    @property
    def is_open_again(self) -> bool:
        return self.reopened is not None and not self.done

    @property
    def score(self) -> float:
        if self.revealed or not self.done:
            return 0.0
        earned = max(1 - HINT_COST * self.hints - MISTAKE_COST * self.mistakes, LEAST_SCORE)
        return earned * (1 if self.self_checked is None else self.self_checked)


def lacks_unit(mark: Mark) -> bool:
    return mark.diagnosis is not None and mark.diagnosis.slip == "missing_unit"
