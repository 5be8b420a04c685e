"""What foreign and invented numbers earn without review, and what an honest slip loses to it.

Every exercise with random givens is one task, and is graded alone: no classmate's paper helps to
recognise the foreign answers. Usage: carried_credit.py [SEED] [TRIALS]
"""

import random
import sys
from collections import Counter
from typing import get_args

from students import SLIPS, Answers, arbitrary, draw_task, hand_in, worked, written

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.exams.grading.grader import grade_class
from tutor.exams.grading.overrides import Decisions
from tutor.exams.grading.scoring import ScoredAnswer
from tutor.exams.papers import Task
from tutor.exams.spec import Ask, Rules


def graded(task: Task, answers: Answers) -> list[ScoredAnswer]:
    (result,), _ = grade_class([hand_in(1, [task], answers)], Rules(), Decisions())
    return result.scored


def trial(exercise: Exercise, ask: Ask, chance: random.Random, tally: Counter[tuple[str, str]]) -> None:
    task = draw_task(exercise, chance, ask=ask)
    calculated = [step for step in exercise.steps.values() if step.is_continuous]
    other, book = make_variant(exercise, chance.getrandbits(60)), make_variant(exercise, None)
    invented = {
        step.id: arbitrary for step in calculated if not exercise.givens.keys().isdisjoint(step.needs)
    }
    for name, answers in {
        "another variant's answers": written(task, other.values, chance, other),
        "the book's answers": written(task, book.values, chance, book),
        "invented numbers": written(task, worked(task.variant, invented, chance), chance),
    }.items():
        for scored in graded(task, answers):
            tally.update([(name, "all"), (name, "held" if scored.held else scored.status)])
    for name, slip in SLIPS.items() if calculated else ():
        values = worked(task.variant, {chance.choice(calculated).id: slip}, chance)
        scored_answers = graded(task, written(task, values, chance))
        if any(scored.mark.status == "wrong" for scored in scored_answers):
            tally[name, "all"] += 1
            tally[name, "kept"] += not any(scored.held for scored in scored_answers)


def report(tally: Counter[tuple[str, str]]) -> None:
    for name in dict.fromkeys(name for name, _ in tally):
        outcomes, unit = (("kept",), "tasks") if name in SLIPS else (("correct", "carried", "held"), "steps")
        shares = ", ".join(
            f"{outcome} {tally[name, outcome] / tally[name, 'all']:.1%}" for outcome in outcomes
        )
        print(f"  {'one slip, ' * (name in SLIPS)}{name}: {shares} of {tally[name, 'all']} {unit}")


if __name__ == "__main__":
    seed, trials = map(int, (*sys.argv[1:], *("1", "10")[len(sys.argv) - 1 :]))
    library, chance = Library(), random.Random(seed)
    exercises = [found for found in map(library.exercise, sorted(library.folders.exercises)) if found.varies]
    for ask in get_args(Ask):
        tally = Counter[tuple[str, str]]()
        for exercise in exercises * trials:
            trial(exercise, ask, chance, tally)
        print(f"{len(exercises)} exercises, {trials} trials each, asking {ask}")
        report(tally)
