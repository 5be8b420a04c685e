"""`tutor grade` beside a bare pint loop: python benchmarks/grading.py [--small]

Every student has other givens, and a fifth of the answers are wrong. The baseline only parses and converts as
many plain answers; pint's import and registry are not counted.
"""

import random
import re
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from classes import write_course
from timing import TUTOR, Cost, best_of, report, run

ANSWERS, WRONG = 50, 0.2
UNITS = (
    ("MPa", "Pa"),
    ("N/mm^2", "Pa"),
    ("mm", "m"),
    ("kN", "N"),
    ("N*m", "J"),
    ("cm^4", "m^4"),
    ("mm^2", "m^2"),
)


def sit_exam(folder: Path, students: int) -> None:
    from tutor.catalog.text.questions import answer
    from tutor.exams.answers.sheet_writing import exam_sheet
    from tutor.exams.building.builder import build_exam
    from tutor.exams.built_exam import Exam

    build_exam(*write_course(folder, students), folder / "exam", pdfs=False)
    exam, chance = Exam.open(folder / "exam"), random.Random(1)
    (folder / "inbox").mkdir()
    for issued in exam.file.papers:
        paper = exam.paper(issued)
        asked = [(task.variant, question.step) for task in paper.tasks for question in task.questions]
        assert len(asked) == ANSWERS, len(asked)
        wrong = chance.sample([pair for pair in asked if pair[1].is_continuous], round(WRONG * ANSWERS))
        text = exam_sheet(paper, "Benchmark")
        for variant, step in asked:
            factor = chance.choice((2, 10, chance.uniform(0.3, 0.9), chance.uniform(1.1, 3)))
            values = {step.id: variant.values[step.id] * factor} if (variant, step) in wrong else None
            text = re.sub('= ""', f'= "{answer(variant, step, "de", values)}"', text, count=1)
        (folder / "inbox" / f"{issued.file}.toml").write_text(text, encoding="utf-8")


def pint_loop() -> Cost:
    import pint

    registry, chance = pint.UnitRegistry(), random.Random(1)
    answers = [
        (f"{chance.uniform(1, 999):.4g} {unit}", to) for unit, to in chance.choices(UNITS, k=1000 * ANSWERS)
    ]
    wall, cpu = time.perf_counter(), time.process_time()
    for text, unit in answers:
        registry.Quantity(text).to(unit)
    return Cost(time.perf_counter() - wall, time.process_time() - cpu, 0)


def grading_of(folder: Path, students: int) -> partial[Cost]:
    with ProcessPoolExecutor(1) as pool:  # elsewhere, as a child inherits its parent's peak of memory
        pool.submit(sit_exam, folder, students).result()
    return partial(run, *TUTOR, "grade", folder / "inbox", "--exam", folder / "exam")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sizes = (1000,) if "--small" in sys.argv else (1000, 10_000)
        baseline, small, *large = best_of(
            3, [pint_loop, *(grading_of(Path(scratch, str(n)), n) for n in sizes)]
        )
        report("tutor grade, 1,000 files", small, baseline, 1)
        for cost in large:
            report("tutor grade, 10,000 files", cost, small, 11)
