"""How often honest students are listed as "to look into", and how often those who copied are.

Each class sits five exercises drawn from the whole catalog. Its students make slips, arbitrary errors and
misreadings of a given, carry them on, and round to three or four digits. A few copy one task from a classmate, a few
the whole paper. A copy counts only where one of its results is wrong for the own paper. Usage: copying.py [SEED]
"""

import random
import sys
from collections import Counter

from students import Answers, draw_task, hand_in, ordinary

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.library import Library
from tutor.exams.grading.grader import grade_class
from tutor.exams.grading.overrides import Decisions
from tutor.exams.grading.scoring import ScoredAnswer
from tutor.exams.papers import Task
from tutor.exams.spec import Ask, Rules

CLASSES: list[tuple[int, Ask, int]] = [
    (30, "steps", 100),
    (30, "results", 100),
    (500, "steps", 30),
    (500, "results", 10),
]
COPIERS_PER_HUNDRED = 4


def answers_to(tasks: list[Task], care: float, chance: random.Random) -> Answers:
    return {key: texts for task in tasks for key, texts in ordinary(task, care, chance).items()}


def is_other_result(scored: ScoredAnswer, sources: list[Task]) -> bool:
    """Options that only carry other letters on the source's paper are the same result."""
    step, own = scored.question.step, scored.task
    source = next(task for task in sources if task.label == own.label)
    differs = source.variant.values.get(step.id) != own.variant.values.get(step.id)
    return step.spec.asked and differs and scored.mark.status != "correct"


def simulate(exercises: list[Exercise], size: int, ask: Ask, chance: random.Random) -> Counter[str]:
    papers = [[draw_task(e, chance, n, ask) for n, e in enumerate(exercises, start=1)] for _ in range(size)]
    given = [answers_to(tasks, chance.uniform(0.6, 1), chance) for tasks in papers]
    count, copied = max(size * COPIERS_PER_HUNDRED // 100, 2), dict[int, tuple[str, list[Task]]]()
    for copier in range(count + count // 4 + 1):
        tasks = papers[chance.randrange(2 * count, size)]
        copied[copier] = ("one task", [chance.choice(tasks)]) if copier < count else ("a paper", tasks)
        given[copier] |= answers_to(copied[copier][1], 1, chance)
    hand_ins = [hand_in(number, *work) for number, work in enumerate(zip(papers, given, strict=True))]
    results, matches = grade_class(hand_ins, Rules(), Decisions())
    tally = Counter[str]()
    for number, result in enumerate(results):
        listed = {
            scored.task.label for match in matches if match.student is result for scored in match.answers
        }
        kind, tasks = copied.get(number, ("honest", result.paper.tasks))
        labels = {task.label for task in tasks}
        answers = [scored for scored in result.scored if scored.task.label in labels]
        if kind == "honest" or any(is_other_result(scored, tasks) for scored in answers):
            tally[kind] += 1
            tally[f"{kind} listed"] += bool(listed & labels)
            tally[f"{kind} listed or held"] += bool((listed | result.holds.keys()) & labels)
    return tally


if __name__ == "__main__":
    library, chance = Library(), random.Random(int(sys.argv[1]) if sys.argv[1:] else 1)
    catalog = [found for found in map(library.exercise, sorted(library.folders.exercises)) if found.varies]
    for size, ask, classes in CLASSES:
        tally = sum(
            (simulate(chance.sample(catalog, 5), size, ask, chance) for _ in range(classes)), Counter[str]()
        )
        print(f"{classes} classes of {size}, asking {ask}", flush=True)
        for kind in ("honest", "one task", "a paper"):
            listed, either = (
                tally[f"{kind} {outcome}"] / tally[kind] for outcome in ("listed", "listed or held")
            )
            print(
                f"  {kind}: of {tally[kind]} students, listed {listed:.2%}, listed or held {either:.1%}",
                flush=True,
            )
