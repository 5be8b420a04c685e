"""How well each task of a new exam stands up to copying, and whether its pool is even."""

from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.exams.grading.grader import grade_class
from tutor.exams.grading.overrides import Decisions
from tutor.exams.grading.scoring import HandIn
from tutor.exams.papers import Paper, Question, Task
from tutor.exams.roster import Student
from tutor.exams.spec import Rules
from tutor.language import Text

MOST_BY_COPYING = 0.25
_TRIALS = 24
_UNEVEN_RATIO, _UNEVEN_STEPS = 1.5, 3


class Forecast(NamedTuple):
    task: str
    copied_share: float  # of the task's points, without review
    warnings: list[Text]


def forecast(
    tasks: Sequence[Task], pool: Sequence[Exercise], rules: Rules, keeps_first_rules: bool
) -> Forecast:
    """`tasks` are one task of the exam, as it stands on each paper."""
    label = tasks[0].label
    share = round(
        fmean(_copied_share(task, other, rules, keeps_first_rules) for task, other in _pairs(tasks)), 2
    )
    warnings = [*_easily_copied(share), *_constant_verdicts(tasks), *_uneven(pool)]
    return Forecast(
        label, share, [Text(f"Aufgabe {label}: {de}", f"Task {label}: {en}") for de, en in warnings]
    )


def summary(forecasts: Sequence[Forecast]) -> Text:
    shares = [(item.task, _percent(item.copied_share)) for item in forecasts]
    return Text(
        "Die Antworten einer anderen Variante brächten ohne Prüfung: "
        + ", ".join(f"{share} von Aufgabe {task}" for task, share in shares)
        + ".",
        "Another variant's answers would earn without review: "
        + ", ".join(f"{share} of task {task}" for task, share in shares)
        + ".",
    )


def _pairs(tasks: Sequence[Task]) -> Iterator[tuple[Task, Variant]]:
    """A paper's task with a classmate's variant of the same exercise. A small class is made up with fresh ones."""
    for trial in range(_TRIALS):
        turn, place = divmod(trial, len(tasks))
        exercise = tasks[place].variant.exercise
        others = [t.variant for t in (*tasks[place + 1 :], *tasks[:place]) if t.variant.exercise is exercise]
        yield tasks[place], others[turn] if turn < len(others) else make_variant(exercise, trial)


def _copied_share(task: Task, other: Variant, rules: Rules, keeps_first_rules: bool) -> float:
    """Graded alone, because the source may sit in another room or another year."""
    answers = {key: [step.answer(other, "en", other.values) or ""] for _, key, step, _ in task.questions}
    (result,), _ = grade_class(
        [HandIn(Paper(Student("", ""), "en", [task]), "", answers, [])],
        rules,
        Decisions(),
        (),
        keeps_first_rules,
    )
    return sum(scored.points for scored in result.scored) / task.points


def _easily_copied(share: float) -> Iterator[Text]:
    if share > MOST_BY_COPYING:
        yield Text(
            f"Abschreiben bringt noch {_percent(share)} der Punkte. Wählen Sie einen Pool oder eine Aufgabe, in der "
            "mehr von den Angaben abhängt.",
            f"copying still earns {_percent(share)} of the points. Choose a pool, or an exercise in which more "
            "depends on the givens.",
        )


def _constant_verdicts(tasks: Sequence[Task]) -> Iterator[Text]:
    outcomes: dict[tuple[str, Question], list[object]] = {}
    for task in tasks:
        for question in task.questions:
            if question.step.is_conclusion:
                place = task.variant.exercise.id, question
                outcomes.setdefault(place, []).append(task.variant.values[question.step.id])
    for (exercise_id, question), (first, *others) in outcomes.items():
        if others and all(other == first for other in others):
            name = f"{question.number} ({exercise_id}.{question.step.id})"
            yield Text(
                f"Das Urteil in {name} ist auf jedem Bogen dasselbe.",
                f"the verdict in {name} is the same on every paper.",
            )


def _uneven(pool: Sequence[Exercise]) -> Iterator[Text]:
    """Steps that are not asked count too: they must be worked all the same."""
    short, long = (pick(pool, key=lambda exercise: len(exercise.steps)) for pick in (min, max))
    fewest, most = len(short.steps), len(long.steps)
    if most > _UNEVEN_RATIO * fewest and most - fewest >= _UNEVEN_STEPS:
        yield Text(
            f"Der Pool ist ungleich lang: {long.id} hat {most} Schritte, {short.id} nur {fewest}.",
            f"the pool differs much in length: {long.id} has {most} steps, {short.id} only {fewest}.",
        )


def _percent(share: float) -> str:
    return f"{share * 100:.0f} %"
