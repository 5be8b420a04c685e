"""How an attempt's score came about, in figures that add up as they are shown."""

from decimal import Decimal
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.language import Text
from tutor.practice.session import Session
from tutor.practice.step_state import HINT_COST, LEAST_SCORE, MISTAKE_COST, StepState

_PLACES = 3


class Cost(NamedTuple):
    what: Text
    points: Decimal


class StepScore(NamedTuple):
    step: Step
    possible: Decimal  # zero for an optional step that does not count
    costs: list[Cost]

    @property
    def earned(self) -> Decimal:
        return self.possible - sum(cost.points for cost in self.costs)


def step_scores(session: Session) -> list[StepScore]:
    """Of the steps that count, and of any other that was not right at once."""
    counted = session.counted
    return [
        _step_score(step, state, step.spec.points if step in counted else 0)
        for step in session.exercise.steps.values()
        if (state := session.states[step.id]).tries or step in counted
    ]


def _step_score(step: Step, state: StepState, points: float) -> StepScore:
    possible = left = _shown(points)
    costs = []
    for what, share in _shares_left(state):
        costs.append(Cost(what, left - _shown(points * share)))
        left -= costs[-1].points
    return StepScore(step, possible, costs)


def _shares_left(state: StepState) -> list[tuple[Text, float]]:
    """Each thing that cost something, with the share of the step's points that remained after it."""
    if state.revealed:
        return [(Text("aufgedeckt", "revealed"), 0)]
    if not state.done:
        return [(Text("nicht gelöst", "not solved"), 0)]
    tries, hints, shares = state.mistakes, state.hints, []
    share = 1 - MISTAKE_COST * tries
    if tries:
        what = Text("Fehlversuch", "wrong try") if tries == 1 else Text("Fehlversuche", "wrong tries")
        shares.append((Text(f"{tries} {what.de}", f"{tries} {what.en}"), max(share, LEAST_SCORE)))
    if hints:
        plural = "s" * (hints > 1)
        share -= HINT_COST * hints
        shares.append((Text(f"{hints} Tipp{plural}", f"{hints} hint{plural}"), max(share, LEAST_SCORE)))
    if state.self_checked is not None and state.self_checked < 1:
        shares.append((Text("selbst geprüft", "self-checked"), state.score))
    return shares


def _shown(points: float) -> Decimal:
    return Decimal(f"{points:.{_PLACES}f}")
