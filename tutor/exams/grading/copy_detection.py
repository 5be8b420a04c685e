"""Finds tasks whose answers are wrong for their own paper, and fit the book's values or a classmate's.

In a large class single values meet by chance all the time. So two explanations are weighed: the student copied, or
made mistakes that happen to give these values. A source is listed where copying is clearly the likelier one.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from tutor.catalog.evidence import printed_value
from tutor.catalog.exercise.model import Exercise, Step, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.types import Values
from tutor.exams.grading.foothold import is_known_slip
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult
from tutor.exams.papers import Paper, Task
from tutor.language import Refusal, Text

COPIES_CLASSMATE, COPIES_BOOK = 1e-3, 1e-4
"""The odds that are assumed before looking at the answers. They are low, so that doubt favours the student."""
KNOWN_SLIP = 1e-2
"""The chance of one particular slip that the diagnosis knows."""
MISREADING = 1e-3
"""The chance of taking one particular other value for a given."""
STRAY = 0.2
"""The chance that some other mistake lands near a value, per share of it by which it may miss."""
DEVIATION = 0.03
"""The chance that somebody who copies a task writes something else at a step."""
FURTHER_TASK = 0.3
_FINEST, _COARSEST = 5e-5, 5e-3
"""Limits of what rounding explains. A short number such as 200 is exact, and not rounded to one digit."""
_NEIGHBOURS, _CANDIDATES = 6, 6
"""Values compared on either side of a wrong one, and the papers weighed. They keep a large class quick."""
_MOST_SHARED = 500
"""A value that more papers have points to none of them, and counting them all would grow with the class squared."""
_BOOK = -1


class SuspectedCopy(NamedTuple):
    student: StudentResult
    other: Paper | None  # None: the book
    answers: list[ScoredAnswer]

    @property
    def source(self) -> Text:
        if self.other is None:
            return Text("zu den Werten des Buchs", "the book's values")
        if not (name := self.other.student.label):
            return Text("zu einem anderen Blatt", "another sheet")
        return Text(f"zum Bogen von {name}", f"the paper of {name}")


class _Source(NamedTuple):
    """A task that could have been copied."""

    owner: int
    variant: Variant
    written: Values  # what its owner answered, or the book printed
    mistakes: int = 0


class _Answer(NamedTuple):
    scored: ScoredAnswer
    step: Step
    value: float
    rounding: float  # half of its last digit, as a share of it
    is_amiss: bool  # for the own paper


class _Mistake(NamedTuple):
    """A wrong answer that meets the source's value."""

    chance: float  # that it does so by accident
    differing: frozenset[str]  # the givens behind it in which the two papers differ
    ancestors: frozenset[str]


def find_copies(
    results: Sequence[StudentResult], tolerance: float, absent: Iterable[Paper] = ()
) -> list[SuspectedCopy]:
    """`absent` are the papers of those who handed nothing in. They were seen all the same."""
    if all(scored.mark.status != "wrong" for result in results for scored in result.scored):
        return []
    papers = [*(result.paper for result in results), *absent]
    index = _Index(_sources(results, papers))
    found = []
    for own, result in enumerate(results):
        evidence: dict[int, list[tuple[float, list[ScoredAnswer]]]] = {}
        for task in result.paper.tasks:
            for owner, fit in _fitting_sources(result, task, own, index, tolerance).items():
                evidence.setdefault(owner, []).append(fit)
        for owner, answers in _likely_sources(evidence, len(papers)):
            found.append(SuspectedCopy(result, None if owner == _BOOK else papers[owner], answers))
    return found


def _likely_sources(
    evidence: dict[int, list[tuple[float, list[ScoredAnswer]]]], papers: int
) -> Iterator[tuple[int, list[ScoredAnswer]]]:
    """The likeliest first. A task is put down to one source, and to the book before those who copied it too."""

    def odds(owner: int) -> float:
        total = (COPIES_BOOK if owner == _BOOK else COPIES_CLASSMATE / max(papers - 1, 1)) / FURTHER_TASK
        for ratio, _ in evidence[owner]:
            total *= ratio * FURTHER_TASK
        return total

    while evidence and odds(owner := max(evidence, key=odds)) > 1:
        answers = [scored for _, matched in evidence.pop(owner) for scored in matched]
        yield owner, answers
        explained = {scored.task.label for scored in answers}
        evidence = {
            other: [fit for fit in tasks if fit[1][0].task.label not in explained]
            for other, tasks in evidence.items()
        }


def _fitting_sources(
    result: StudentResult, task: Task, own: int, index: "_Index", tolerance: float
) -> dict[int, tuple[float, list[ScoredAnswer]]]:
    """By owner: how much likelier the task's answers are if they were copied, and those that speak for it."""
    scored = [item for item in result.answers_to(task) if _is_comparable(item)]
    if not (mistakes := sum(not item.mark.fits for item in scored)):
        return {}
    answers, found = list(map(_answer, scored)), dict[int, tuple[float, list[ScoredAnswer]]]()
    for source in index.near(task.variant.exercise, answers, tolerance):
        # Of two who wrote the same, the source is the one whose own givens explain it better.
        written = source.written if source.mistakes < mistakes else {}
        ratio, matched = _weigh(answers, task.variant, source.variant, written, tolerance)
        if source.owner != own and ratio * FURTHER_TASK > 1 and ratio > found.get(source.owner, (0, []))[0]:
            found[source.owner] = ratio, matched
    return found


def _weigh(
    answers: list[_Answer], own: Variant, other: Variant, written: Values, tolerance: float
) -> tuple[float, list[ScoredAnswer]]:
    exercise, if_copied, matched = own.exercise, 1.0, []
    differing = {key for key in exercise.givens if own.values[key] != other.values[key]}
    drawn = frozenset(key for key in differing if exercise.givens[key].draw)
    mistakes = []
    for scored, step, value, rounding, is_amiss in answers:
        gap = min(abs(other.values[step.id] - value), abs(written.get(step.id, 0) - value)) / abs(value)
        if gap > tolerance:
            if_copied *= DEVIATION
        elif is_amiss:
            matched.append(scored)
            if not scored.mark.fits:  # or else it follows from the earlier answers, whoever's they are
                chance = max(STRAY * max(gap, rounding), KNOWN_SLIP * is_known_slip(scored.mark))
                ancestors = exercise.ancestors[step.id]
                mistakes.append(_Mistake(chance, drawn & ancestors, ancestors))
    unstated = {key: exercise.ancestors[key] for key in exercise.steps.keys() - {a.step.id for a in answers}}
    return if_copied / max(_honest_chances(mistakes, unstated)), matched


def _honest_chances(mistakes: list[_Mistake], unstated: dict[str, frozenset[str]]) -> Iterator[float]:
    """The mistakes may be independent, or share a cause: misread givens, or a slip in a step that is not shown."""
    for misread in {frozenset[str](), *(mistake.differing for mistake in mistakes)}:
        others = (mistake.chance for mistake in mistakes if not mistake.differing <= misread)
        yield MISREADING ** len(misread) * math.prod(others)
    for key, behind in unstated.items():
        if following := [m for m in mistakes if key in m.ancestors and m.differing <= behind]:
            others = (mistake.chance for mistake in mistakes if mistake not in following)
            yield min(mistake.chance for mistake in following) * math.prod(others)


def _is_comparable(scored: ScoredAnswer) -> bool:
    return scored.question.step.is_continuous and bool(scored.mark.value)


def _answer(scored: ScoredAnswer) -> _Answer:
    step, mark = scored.question.step, scored.mark
    digits = f"{abs(step.unit.from_si(mark.value)):.5e}".partition("e")[0].replace(".", "").rstrip("0")
    rounding = min(max(0.5 / int(digits or 1), _FINEST), _COARSEST)
    return _Answer(scored, step, mark.value, rounding, mark.status == "carried" or not mark.fits)


def _sources(results: Sequence[StudentResult], papers: list[Paper]) -> Iterator[_Source]:
    for owner, paper in enumerate(papers):
        for task in paper.tasks:
            answers = results[owner].answers_to(task) if owner < len(results) else []
            marks = {scored.question.step.id: scored.mark for scored in answers if _is_comparable(scored)}
            written = {key: mark.value for key, mark in marks.items()}
            yield _Source(owner, task.variant, written, sum(not mark.fits for mark in marks.values()))


def _book(exercise: Exercise) -> _Source:
    printed = {}
    for step in exercise.steps.values():
        with suppress(Refusal):
            if step.is_continuous and isinstance(value := printed_value(step), float):
                printed[step.id] = value
    return _Source(_BOOK, make_variant(exercise, None), printed)


class _Index:
    """Per step, the sources' values in ascending order."""

    def __init__(self, sources: Iterable[_Source]) -> None:
        self.sources = list(sources)
        self.books: dict[Exercise, list[_Source]] = {}
        self.places: dict[Step, dict[float, list[int]]] = {}
        for place, source in enumerate(self.sources):
            for key, step in source.variant.exercise.steps.items():
                if step.is_continuous:
                    reference, places = source.variant.values[key], self.places.setdefault(step, {})
                    places.setdefault(float(f"{reference:.9g}"), []).append(place)
                    if abs(source.written.get(key, reference) - reference) > 1e-3 * abs(reference):
                        places.setdefault(source.written[key], []).append(place)
        self.values = {step: sorted(places) for step, places in self.places.items()}

    def near(self, exercise: Exercise, answers: list[_Answer], tolerance: float) -> list[_Source]:
        """The book, and the sources that the answers meet most often. To the last digit counts twice."""
        hits = Counter[int]()
        for _, step, value, rounding, is_amiss in answers:
            values, size = self.values[step], abs(value)
            middle = bisect_left(values, value)
            for near in values[max(middle - _NEIGHBOURS, 0) : middle + _NEIGHBOURS] if is_amiss else ():
                places = self.places[step][near]
                if (gap := abs(near - value)) <= tolerance * size and len(places) <= _MOST_SHARED:
                    hits.update(places * (2 if gap <= 1.01 * rounding * size else 1))
        if exercise not in self.books:
            self.books[exercise] = []
            with suppress(Refusal):  # a correction may leave the book's own values without a solution
                self.books[exercise].append(_book(exercise))
        closest = [self.sources[place] for place, count in hits.most_common(_CANDIDATES) if count > 1]
        return self.books[exercise] + closest
