"""How the class did, step by step."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import StatisticsError, correlation, fmean

from tutor.catalog.exercise.model import Exercise, Step, Variant
from tutor.exams.grading.scoring import StudentResult

MIN_FOR_DISCRIMINATION = 5


@dataclass
class StepFigures:
    number: str
    exercise: Exercise
    step: Step
    sample: Variant  # of the first student who was asked
    shares: list[float] = field(default_factory=list)  # of the step's points, per student
    rests: list[float] = field(default_factory=list)  # the same students' share of all other points
    slips: Counter[str] = field(default_factory=Counter)

    @property
    def solved(self) -> float:
        """The classical difficulty index: the mean share of the points earned."""
        return fmean(self.shares)

    @property
    def discrimination(self) -> float | None:
        """The corrected item-total correlation, where there is one."""
        if len(self.shares) < MIN_FOR_DISCRIMINATION or max(self.rests) - min(self.rests) < 1e-9:
            return None
        try:
            return round(correlation(self.shares, self.rests), 2) if len(set(self.shares)) > 1 else None
        except StatisticsError:
            return None


def step_figures(results: Sequence[StudentResult]) -> list[StepFigures]:
    """Answers that still wait for a review are left out."""
    found: dict[tuple[str, str], StepFigures] = {}
    for result in results:
        total = sum(scored.points for scored in result.scored)
        for scored in result.scored:
            (number, _, step, points), exercise = scored.question, scored.task.variant.exercise
            if scored.is_pending:
                continue
            if (figures := found.get((number, exercise.id))) is None:
                figures = found[number, exercise.id] = StepFigures(
                    number, exercise, step, scored.task.variant
                )
            figures.shares.append(scored.points / points)
            figures.rests.append((total - scored.points) / max(result.maximum - points, 0.01))
            if scored.mark.diagnosis and scored.status == "wrong":
                figures.slips[scored.mark.diagnosis.slip] += 1
    return sorted(found.values(), key=_place)


def _place(figures: StepFigures) -> tuple[int, str, int]:
    task, index = figures.number.split(".")
    return int(task), figures.exercise.id, int(index)


def common_slips(steps: Sequence[StepFigures]) -> list[tuple[str, int, StepFigures]]:
    """Each kind of slip, how often it was made, and the step at which it was made most."""
    counts = sum((figures.slips for figures in steps), Counter[str]())
    return [
        (slip, n, max(steps, key=lambda figures: figures.slips[slip])) for slip, n in counts.most_common()
    ]


def score_distribution(results: Sequence[StudentResult]) -> list[int]:
    """Students per tenth of the points; full marks count in the last."""
    counts = Counter(min(int(result.percent // 10), 9) for result in results)
    return [counts[tenth] for tenth in range(10)]
