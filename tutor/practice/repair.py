"""What a corrected value, or another choice, means for the answers that rested on it."""

from copy import copy

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.text.display import say
from tutor.language import LANGUAGES, Lang, Text
from tutor.marking.marker import Marker
from tutor.marking.marks import CORRECT, Mark
from tutor.practice.step_state import Reopened, StepState, Try, lacks_unit
from tutor.quantities.writing import EXACT_DIGITS, write_quantity

Marks = dict[str, Mark]

_FORMER_STATES_TRIED = 4


class Repair:
    def __init__(self, marker: Marker, states: dict[str, StepState]) -> None:
        self.marker, self.states, self.exercise = marker, states, marker.variant.exercise
        self._former: list[tuple[Marks, list[Step]]] = []  # the marks before a change, and what changed
        self._withdrawn: Marks = {}

    def fill_in(self, step: Step) -> None:
        """Later steps go on with a revealed step's right value."""
        self.marker.marks.pop(step.id, None)
        value = self.marker.followed().get(step.id)
        self.marker.marks[step.id] = Mark("correct", CORRECT, value=value)

    def follow_up(self, before: Marks) -> list[Step]:
        """Looks again at every answer that a change since `before` may touch. Returns the reopened steps."""
        marks, steps = self.marker.marks, self.exercise.steps.values()
        changed = [step for step in steps if step.id in marks and marks[step.id] is not before.get(step.id)]
        if not changed:
            return []
        choices = {step.id for step in changed if step.decision and self.marker.is_right(step.id)}
        reopened = []
        for step in steps:  # in order, so that each is judged after all that it rests on
            if step in changed or step.id not in before:
                continue
            causes = [cause for cause in changed if cause.id in self.exercise.ancestors[step.id]]
            follows_choice = not choices.isdisjoint(self.exercise.ancestors[step.id])
            if not self._stands(step, before[step.id], bool(causes), follows_choice):
                self._reopen(step, before[step.id], causes or changed)
                reopened.append(step)
            if step.decision and _choice(marks, step) != _choice(before, step):
                choices.add(step.id)
        if reopened or any(step.id in before and before[step.id].value is not None for step in changed):
            self._former.append((before, changed))
        return reopened

    def as_stale(self, step: Step, text: str, lang: Lang) -> Mark | None:
        """For an answer that does not fit now: its mark, if it did fit before a correction."""
        # There are few sizes and verdicts, so that one may fit an earlier value by chance.
        if not _is_calculated(step) and not self.is_under_way(step):
            return None
        earlier = copy(self.marker)
        for marks, causes in self._former_states(step):
            earlier.marks = marks
            if (mark := earlier.mark(step, text, lang)).status in ("correct", "carried"):
                symbols = _listed(causes, self.marker.variant)
                feedback = Text(
                    f"Das passt noch zu deinem früheren Wert für {symbols.de}. Rechne mit dem neuen.",
                    f"That still rests on your earlier value of {symbols.en}. Use the new one.",
                )
                return Mark("wrong", feedback, value=mark.value)
        return None

    def is_under_way(self, step: Step) -> bool:
        """Whether the step, or one that it rests on, waits to be redone."""
        concerned = (step, *self.exercise.earlier_steps[step.id])
        return any(self.states[each.id].is_open_again for each in concerned)

    def _former_states(self, step: Step) -> list[tuple[Marks, list[Step]]]:
        """Latest first, each with those of the step's sources that have changed since."""
        rests_on = self.exercise.ancestors[step.id]
        touching = [
            (marks, causes)
            for marks, changed in reversed(self._former)
            if (causes := [cause for cause in changed if cause.id in rests_on])
        ][:_FORMER_STATES_TRIED]
        # Old and new values may also be mixed: each step that is open again keeps its old one.
        sources, marks = self.exercise.earlier_steps[step.id], self.marker.marks
        if waiting := [each for each in sources if each.id in self._withdrawn and each.id not in marks]:
            touching.append((self._withdrawn | marks, waiting))
        return touching

    def _stands(self, step: Step, mark: Mark, is_touched: bool, follows_choice: bool) -> bool:
        state = self.states[step.id]
        if state.revealed:
            if follows_choice:
                self.fill_in(step)
        elif mark.status == "carried" or (mark.status == "correct" and follows_choice):
            # Free working may have dropped the mark already. An error also travels beside the key's route.
            again = self._marked_again(step, mark)
            if again.status not in ("correct", "carried"):
                return False
            state.mark = self.marker.marks[step.id] = again
        elif mark.status == "review" and follows_choice and mark is state.mark:  # it waited for that choice
            again = self.marker.mark(step, state.typed, state.lang)
            if again.status == "wrong" or again.value != mark.value:
                return False
            state.mark = self.marker.marks[step.id] = again
        elif mark.status == "wrong" and is_touched and mark.value is not None and mark is state.mark:
            self._excuse(step, mark)
        return True

    def _excuse(self, step: Step, mark: Mark) -> None:
        """A wrong answer may turn out to carry the error of a skipped step, which is now paid for there."""
        state = self.states[step.id]
        again = self.marker.mark(step, state.typed, state.lang)
        if again.value != mark.value:
            return
        if again.status == "wrong" and (mark.look_at or step.decision):  # it spoke of steps that were skipped
            state.mark = self.marker.marks[step.id] = again
            if again.diagnosis:
                told = again.feedback
                state.tries = [
                    each._replace(feedback=told) if each.text == state.typed else each for each in state.tries
                ]
        elif again.status == "carried" and self._is_paid_for(step):
            state.mark = self.marker.marks[step.id] = again
            excused = Try(state.typed, again.feedback, is_charged=False)
            state.tries = [excused if each.text == state.typed else each for each in state.tries]

    def _is_paid_for(self, step: Step) -> bool:
        """A number without its unit costs nothing, so it cannot take over the cost of a later step."""
        marks = (self.marker.marks.get(key) for key in self.exercise.ancestors[step.id])
        return any(mark and mark.status == "wrong" and not lacks_unit(mark) for mark in marks)

    def _marked_again(self, step: Step, mark: Mark) -> Mark:
        """By its value: a typed `M_b/W` would quietly follow the new M_b."""
        if step.is_numeric and mark.value is not None:
            return self.marker.mark(step, write_quantity(mark.value, step.unit, "en", EXACT_DIGITS), "en")
        state = self.states[step.id]
        return self.marker.mark(step, state.typed, state.lang)

    def _reopen(self, step: Step, mark: Mark, causes: list[Step]) -> None:
        state, (de, en) = self.states[step.id], _listed(causes, self.marker.variant)
        if mark.status == "carried":
            reason = Text(
                f"Das beruhte auf deinem früheren Wert für {de}.", f"It rested on your earlier value of {en}."
            )
        else:
            reason = Text(
                f"Das galt vor deiner Wahl für {de}.", f"It was worked out before your choice of {en}."
            )
            state.first_value = None  # it was no mistake
        state.mark, state.reopened = None, Reopened(state.typed, mark.value, reason)
        self.marker.marks.pop(step.id, None)
        self._withdrawn[step.id] = mark


def _is_calculated(step: Step) -> bool:
    return step.is_continuous and not step.decision


def _choice(marks: Marks, step: Step) -> object:
    """Later steps follow only an admissible one."""
    mark = marks.get(step.id)
    return mark.value if mark and mark.status == "correct" else None


def open_again(steps: list[Step], variant: Variant) -> Text:
    de, en = _listed(steps, variant)
    return Text(f"Wieder offen, ohne Abzug: {de}.", f"Open again, at no cost: {en}.")


def _named(step: Step, variant: Variant, lang: Lang) -> str:
    """A step in a sentence. A verdict or a size has no symbol."""
    if step.has_symbol:
        return step.symbol
    return Text("„{}“", "“{}”")(lang).format(say(step.name, variant, lang))


def _listed(steps: list[Step], variant: Variant) -> Text:
    return Text(*(", ".join(_named(step, variant, lang) for step in steps) for lang in LANGUAGES))
