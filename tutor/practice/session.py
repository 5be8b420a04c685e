"""One attempt at an exercise. Its state is the replay of its events, so that it can be resumed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.worked_solution import Worked, work_step
from tutor.language import Lang
from tutor.marking.marker import Marker
from tutor.marking.marks import CORRECT, Mark
from tutor.practice.records import Event

if TYPE_CHECKING:
    from tutor.working.lines import Line, Settled
    from tutor.working.worksheet import Worksheet

Mode = Literal["guided", "exam"]

HINT_COST, MISTAKE_COST, LEAST_SCORE = 0.2, 0.25, 0.2

_FREE_OF_CHARGE = ("missing_unit", "neglect")


@dataclass
class StepState:
    typed: str = ""
    mark: Mark | None = None
    hints: int = 0
    mistakes: int = 0
    revealed: bool = False
    self_checked: float | None = None
    first_value: float | None = None
    first_mistake: str = ""

    @property
    def done(self) -> bool:
        solved = self.mark is not None and self.mark.status in ("correct", "carried")
        return solved or self.revealed or self.self_checked is not None

    @property
    def score(self) -> float:
        if self.revealed or not self.done:
            return 0.0
        earned = max(1 - HINT_COST * self.hints - MISTAKE_COST * self.mistakes, LEAST_SCORE)
        return earned * (1 if self.self_checked is None else self.self_checked)


class Session:
    def __init__(self, variant: Variant, mode: Mode) -> None:
        self.variant, self.exercise, self.mode = variant, variant.exercise, mode
        self.store: Callable[[Event], None] = lambda _: None
        self.marker = Marker(variant)
        self.states = {step_id: StepState() for step_id in self.exercise.steps}
        self.steps_open = mode == "guided"
        self.lines: list[Line] = []
        self.ends_in_working = False  # the last thing done was free working, so that is where to resume

    @cached_property
    def worksheet(self) -> "Worksheet":
        from tutor.working.worksheet import Worksheet  # an exercise opens faster without it

        return Worksheet(self.marker, self.lines)

    @property
    def follows_the_steps(self) -> bool:
        """Whoever has taken a route of their own owes only the results."""
        return self.mode == "guided" and not any(line.status == "correct" for line in self.lines)

    @property
    def visible(self) -> list[Step]:
        return list(self.exercise.steps.values()) if self.steps_open else self.exercise.results

    @property
    def required(self) -> list[Step]:
        return self.visible if self.follows_the_steps else self.exercise.results

    @property
    def begun(self) -> bool:
        return bool(self.lines) or any(state != StepState() for state in self.states.values())

    @cached_property
    def followed(self) -> Values:
        """The solution that follows the student's decisions. Each event discards it."""
        return self.marker.followed()

    @property
    def finished(self) -> bool:
        return all(self.states[step.id].done for step in self.required)

    @property
    def score(self) -> float:
        """An optional step counts if it went wrong or was revealed: the results may rest on it."""
        counted = [step for step in self.exercise.steps.values() if self._counts(step)]
        weighted = sum(step.spec.points * self.states[step.id].score for step in counted)
        return min(weighted / sum(step.spec.points for step in counted), 1.0)

    def _counts(self, step: Step) -> bool:
        state = self.states[step.id]
        was_guided = self.mode == "guided" and state.done and state.hints
        return step in self.required or bool(state.mistakes or state.revealed or was_guided)

    def next_open(self, after: Step | None = None) -> Step | None:
        steps = self.visible
        start = steps.index(after) + 1 if after in steps else 0
        return next((step for step in steps[start:] + steps[:start] if not self.states[step.id].done), None)

    def worked(self, step: Step, lang: Lang) -> Worked:
        return work_step(self.variant, step, lang, self.followed)

    def own_values(self) -> dict[str, float]:
        """What the student submitted first, which is what their own diagram shows."""
        return {key: state.first_value for key, state in self.states.items() if state.first_value is not None}

    def answer(self, step: Step, text: str, lang: Lang) -> Mark:
        mark = self.marker.mark(step, text, lang)
        state = self.states[step.id]
        repeated = (text, mark) == (state.typed, state.mark)  # a second Enter is no second mistake
        if mark.status != "blank" and not repeated:
            slip = mark.diagnosis.slip if mark.diagnosis else None
            self._happen(Event(step.id, "answer", text, lang, mark.status, slip), mark)
        return mark

    def write_line(self, text: str, lang: Lang) -> "Line":
        last = self.lines[-1] if self.lines else None
        if last and (last.text, last.status) == (text, "wrong"):  # a second Enter is no second mistake
            return last
        line = self._write(text, lang)
        if line.status != "unreadable":
            self.store(Event(line.subject or "", "line", text, lang, line.status, line.slip or None))
        return line

    def solve_lines(self, lang: Lang) -> None:
        """Settles every unknown that the true lines determine."""
        self._happen(Event("", "solve", lang=lang))

    def hints_left(self, step: Step, lang: Lang) -> int:
        """The rungs still to come below the result."""
        return max(len(self.worked(step, lang).hints) - self.states[step.id].hints, 0)

    def hint(self, step: Step, lang: Lang) -> None:
        """One rung further. The top rung is the result."""
        self._happen(Event(step.id, "hint" if self.hints_left(step, lang) else "reveal", lang=lang))

    def reveal(self, step: Step) -> None:
        self._happen(Event(step.id, "reveal"))

    def self_check(self, step: Step, share: float) -> None:
        self._happen(Event(step.id, "self_check", repr(share)))

    def open_steps(self) -> None:
        self._happen(Event("", "open_steps"))

    def _happen(self, event: Event, mark: Mark | None = None) -> None:
        self.replay(event, mark)
        self.store(event)

    def replay(self, event: Event, mark: Mark | None = None) -> None:
        """`mark` saves marking an answer a second time."""
        self.__dict__.pop("followed", None)
        if event.kind == "line":
            self._write(event.text, event.lang)
        elif event.kind == "solve":
            self._take(self.worksheet.solve(), event.lang)
        elif event.kind == "open_steps":
            self.steps_open = True
        else:
            self.ends_in_working = False
            self._replay_on_step(event, mark)

    def _write(self, text: str, lang: Lang) -> "Line":
        self.__dict__.pop("followed", None)
        self.ends_in_working = True
        line = self.worksheet.write(text, lang)
        self._take(line.settled, lang)
        self._reopen(line.reopened)
        if line.status == "unreadable":
            self.lines.pop()  # it stays in the entry, to be mended
        elif line.status == "wrong" and line.slip not in _FREE_OF_CHARGE:
            self.steps_open = True  # a name may mean something else here than the student took it for
            if step := self._charged_for(line.subject):
                state = self.states[step.id]
                state.mistakes += 1
                state.first_mistake = state.first_mistake or text
        return line

    def _charged_for(self, subject: str | None) -> Step | None:
        """A false line costs what a wrong try does, at the first open result that it leads to."""
        results = [step for step in self.exercise.results if not self.states[step.id].done]
        fed = (step for step in results if subject == step.id or subject in self.exercise.ancestors[step.id])
        return next(fed, None)

    def _take(self, settled: "list[Settled]", lang: Lang) -> None:
        for found in settled:
            if not (state := self.states[found.step.id]).revealed:
                self._answered(found.step, state, found.answer(lang), found.mark)

    def _reopen(self, steps: list[Step]) -> None:
        for step in steps:
            if (state := self.states[step.id]).revealed:
                self._fill_in(step)
            else:
                state.mark, state.first_value = None, None

    def _fill_in(self, step: Step) -> None:
        self.marker.marks.pop(step.id, None)
        self.marker.marks[step.id] = Mark("correct", CORRECT, value=self.marker.followed().get(step.id))

    def _replay_on_step(self, event: Event, mark: Mark | None) -> None:
        if event.step_id not in self.states:  # a later release may have renamed the step
            return
        step, state = self.exercise.steps[event.step_id], self.states[event.step_id]
        if state.done:  # a second window was still at this step
            return
        if event.kind == "answer":
            self._answered(step, state, event.text, mark or self.marker.mark(step, event.text, event.lang))
            if self.lines and self.marker.is_right(step.id):
                self._reopen(self.marker.reopen_after(step))
        elif event.kind == "hint":
            state.hints += 1
            self.steps_open |= state.hints > 1  # a formula speaks of the steps before it
        elif event.kind == "reveal":
            state.revealed = True
            self._fill_in(step)
        elif event.kind == "self_check":
            state.self_checked = float(event.text)

    def _answered(self, step: Step, state: StepState, text: str, mark: Mark) -> None:
        state.typed, state.mark, self.marker.marks[step.id] = text, mark, mark
        forgot_unit = mark.diagnosis is not None and mark.diagnosis.slip == "missing_unit"
        if mark.status == "wrong" and not forgot_unit:
            state.mistakes += 1
            state.first_mistake = state.first_mistake or text
            self.steps_open = True
        if state.first_value is None and step.is_numeric and not forgot_unit:
            state.first_value = mark.value
