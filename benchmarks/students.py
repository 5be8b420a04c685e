"""Simulated students: what they write for a task, honestly or not."""

import random
from collections.abc import Callable, Iterable
from contextlib import suppress

from tutor.catalog.exercise.model import Exercise, Step, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.types import Values
from tutor.exams.grading.scoring import HandIn
from tutor.exams.papers import Paper, Task, asked_steps, make_task
from tutor.exams.roster import Student
from tutor.exams.spec import Ask
from tutor.marking.slips import slips_of
from tutor.quantities.writing import write_quantity

Answers = dict[str, list[str]]
Slip = Callable[[Exercise, Step, Values, random.Random], float]
FACTORS = (2, 0.5, 4, 0.25, 10, 0.1, 1000, 9.81)


def draw_task(exercise: Exercise, chance: random.Random, number: int = 1, ask: Ask = "steps") -> Task:
    variant = make_variant(exercise, chance.getrandbits(60))
    return make_task(number, str(number), variant, asked_steps(exercise, ask), None)


def hand_in(name: object, tasks: list[Task], answers: Answers) -> HandIn:
    return HandIn(Paper(Student(str(name), ""), "en", tasks, str(name)), "", answers, [])


def in_formula(exercise: Exercise, step: Step, values: Values, chance: random.Random) -> float:
    """One of the slips that the diagnosis generates, so it is mostly recognised."""
    slips = slips_of(exercise, step)
    return (
        float(chance.choice(slips).evaluate(values)) if slips else by_factor(exercise, step, values, chance)
    )


def by_factor(exercise: Exercise, step: Step, values: Values, chance: random.Random) -> float:
    return float(values[step.id] * chance.choice(FACTORS))


def arbitrary(exercise: Exercise, step: Step, values: Values, chance: random.Random) -> float:
    """Off by 5 % to a factor of 2, either way, for no reason that could be found."""
    return float(values[step.id] * chance.uniform(1.05, 2) ** chance.choice((1, -1)))


SLIPS: dict[str, Slip] = {"in the formula": in_formula, "by a factor": by_factor, "arbitrary": arbitrary}


def worked(
    variant: Variant, slips: dict[str, Slip], chance: random.Random, misread: Iterable[str] = ()
) -> Values:
    """Each slip, and each misread given, is carried through the later steps."""
    exercise, values = variant.exercise, dict(variant.values)
    for key in misread:
        values[key] = make_variant(exercise, chance.getrandbits(30)).values[key]
    for step in exercise.steps.values():
        with suppress(*FAILURES):
            if step.evaluate:
                values[step.id] = step.evaluate(values)
            if step.id in slips:
                values[step.id] = slips[step.id](exercise, step, values, chance)
    return values


def written(task: Task, values: Values, chance: random.Random, variant: Variant | None = None) -> Answers:
    """To three or four digits. Options have the letters of `variant`, by default the task's own."""
    digits = chance.choice((3, 4))
    return {
        key: [
            write_quantity(values[step.id], step.unit, "en", digits)
            if step.is_continuous
            else step.answer(variant or task.variant, "en", values) or ""
        ]
        for _, key, step, _ in task.questions
    }


def ordinary(task: Task, care: float, chance: random.Random) -> Answers:
    """Each calculated step goes wrong with the chance 1 - `care`, and so does the reading of one given."""
    exercise = task.variant.exercise
    slips = {
        step.id: chance.choice(list(SLIPS.values()))
        for step in exercise.steps.values()
        if step.is_continuous and chance.random() > care
    }
    drawn = [key for key, given in exercise.givens.items() if given.draw]
    misread = chance.sample(drawn, 1) if drawn and chance.random() > care else []
    return written(task, worked(task.variant, slips, chance, misread), chance)
