"""Rewrites examples/submissions/: a simulated class that answers examples/exam.toml.

Run it after changing the spec, the roster or an exercise of that exam.
"""

import random
import re
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.text.questions import answer
from tutor.exams.answers.sheet_writing import exam_sheet
from tutor.exams.building.builder import build_exam
from tutor.exams.built_exam import Exam
from tutor.exams.papers import Paper, Task
from tutor.marking.slips import slips_of

EXAMPLES = Path(__file__).parent.parent / "examples"
ABSENT, COPYING, NO_QUOTES, UNREADABLE, DECIMAL_POINTS = 29, 12, 4, 7, range(0, 30, 5)


def task_answers(task: Task, care: float, chance: random.Random) -> list[str]:
    """Each slip is carried through the later steps."""
    variant, values = task.variant, dict(task.variant.values)
    for step in variant.exercise.steps.values():
        ways: list[Any] = [step.evaluate] if step.evaluate else []
        if step.is_continuous and chance.random() > care:
            ways = [slip.evaluate for slip in slips_of(variant.exercise, step)][:4] or ways
        with suppress(*FAILURES, IndexError):
            values[step.id] = chance.choice(ways)(values)
    texts = [answer(variant, question.step, "de", values) or "" for question in task.questions]
    reached = len(texts) if chance.random() < care else chance.randrange(len(texts))
    return texts[:reached] + [""] * (len(texts) - reached)


def filled(paper: Paper, title: str, texts: list[str]) -> str:
    remaining = iter(texts)
    return re.sub(r'= ""$', lambda _: f'= "{next(remaining)}"', exam_sheet(paper, title), flags=re.MULTILINE)


def write_submissions(exam: Exam, folder: Path) -> None:
    chance, papers = random.Random(1), [exam.paper(issued) for issued in exam.file.papers]
    for index, paper in enumerate(papers):
        care = chance.uniform(0.45, 1)
        answers = [task_answers(task, care, chance) for task in paper.tasks]
        if index == COPYING:
            answers[0] = task_answers(papers[index - 1].tasks[0], 1, chance)
        if index == UNREADABLE:
            answers[0][2] = "siehe Rückseite"
        if index in DECIMAL_POINTS:
            answers = [[text.replace(",", ".") for text in texts] for texts in answers]
        text = filled(paper, exam.file.cover.title, [text for texts in answers for text in texts])
        if index == NO_QUOTES:
            text = text.replace('"', "")
        if index != ABSENT:
            (folder / f"{paper.student.id}.toml").write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        spec = Path(shutil.copy(EXAMPLES / "exam.toml", scratch))
        build_exam(spec, EXAMPLES / "roster.csv", Path(scratch, "exam"), pdfs=False)
        (EXAMPLES / "submissions").mkdir(exist_ok=True)
        write_submissions(Exam.open(Path(scratch, "exam")), EXAMPLES / "submissions")
