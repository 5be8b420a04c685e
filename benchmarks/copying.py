"""How often honest students are listed as "to look into", and how often those who copied are.

Simulated students make slips, arbitrary errors and misreadings of a given, carry them on, and round to three or
four digits. Each class is graded as it is, and again with one student copying from another.
"""

import random
from contextlib import suppress

from classes import EXERCISES

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.library import Library
from tutor.exams.grading.copy_detection import find_copies
from tutor.exams.grading.scoring import HandIn, StudentResult, score
from tutor.exams.papers import Paper, Task, asked_steps, make_task
from tutor.exams.roster import Student
from tutor.exams.spec import Ask, Rules
from tutor.quantities.writing import write_quantity

SIZES = {30: 100, 500: 10}  # students: classes
FACTORS = (2, 0.5, 4, 0.25, 10, 0.1, 1000, 9.81)


def answers(task: Task, care: float, chance: random.Random) -> dict[str, list[str]]:
    exercise, values = task.variant.exercise, dict(task.variant.values)
    if chance.random() > care:
        misread = chance.choice([given for given in exercise.givens.values() if given.draw])
        values[misread.id] = make_variant(exercise, chance.getrandbits(30)).values[misread.id]
    for step in exercise.steps.values():
        with suppress(*FAILURES):
            values[step.id] = step.evaluate(values) if step.evaluate else None
        if step.is_continuous and chance.random() > care:
            values[step.id] *= chance.choice((*FACTORS, chance.uniform(0.5, 2), chance.uniform(0.8, 1.2)))
    digits = chance.choice((3, 4))
    return {
        key: [write_quantity(values[step.id], step.unit, "en", digits)]
        for _, key, step, _ in task.questions
        if step.is_numeric
    }


def graded(paper: Paper, given: dict[str, list[str]]) -> StudentResult:
    return score(HandIn(paper, "", given, []), Rules(), {})


def simulate(library: Library, size: int, ask: Ask, chance: random.Random) -> tuple[bool, bool, bool]:
    """Whether anybody honest is listed, and whether one who copies one task, or all of them, is."""
    results = []
    for number in range(size):
        variants = [make_variant(library.exercise(name), chance.getrandbits(60)) for name in EXERCISES]
        tasks = [
            make_task(n, str(n), v, asked_steps(v.exercise, ask), 10) for n, v in enumerate(variants, start=1)
        ]
        care = chance.uniform(0.6, 1)
        given = {key: texts for task in tasks for key, texts in answers(task, care, chance).items()}
        results.append(graded(Paper(Student(str(number), ""), "en", tasks), given))
    copier, source, *others = results

    def is_found(tasks: list[Task]) -> bool:
        copied = {key: texts for task in tasks for key, texts in answers(task, 1, chance).items()}
        matches = find_copies([graded(copier.paper, copier.hand_in.answers | copied), source, *others], 0.01)
        return any(match.other is source for match in matches)

    tasks = source.paper.tasks
    return bool(find_copies(results, 0.01)), is_found([chance.choice(tasks)]), is_found(tasks)


if __name__ == "__main__":
    library, chance = Library(), random.Random(1)
    asks: tuple[Ask, ...] = ("steps", "results")
    for size, classes in SIZES.items():
        for ask in asks:
            honest, one, whole = map(
                sum, zip(*(simulate(library, size, ask, chance) for _ in range(classes)), strict=True)
            )
            print(
                f"{classes} classes of {size}, asking {ask}: honest listed in {honest}; "
                f"found copying one task in {one}, all in {whole}",
                flush=True,
            )
