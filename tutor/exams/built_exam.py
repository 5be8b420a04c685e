"""A built exam: the folder that `tutor exam build` writes and grading reads."""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Literal

from tutor.catalog.exercise.variants import solve_givens
from tutor.catalog.formats.unit_systems import System
from tutor.catalog.library import Library
from tutor.exams.frozen_catalog import frozen_library
from tutor.exams.json_files import read_json
from tutor.exams.papers import Paper, make_task
from tutor.exams.roster import Student, id_key
from tutor.exams.spec import Cover, Rules
from tutor.files.atomic import recover_folder
from tutor.files.documents import Strict
from tutor.language import Lang, Refusal, excerpt

EXAM_FILE = Path("private/exam.json")
CATALOG = Path("private/catalog")
CORRECTED = Path("private/corrected")
OVERRIDES_FILE = Path("private/decisions.json")
MARKING_FILE = "marking.json"
RESULTS = "results"
CODE_PATTERN = "[A-Z2-7]{8}"


class IssuedTask(Strict):
    exercise: str
    seed: int
    givens: dict[str, float | str]


class IssuedPaper(Strict):
    id: str
    name: str
    email: str
    code: str
    file: str
    tasks: list[IssuedTask]

    @property
    def student(self) -> Student:
        return Student(self.id, self.name, self.email)


class MarkingRules(Strict):
    """What a regrade may change, besides the exercises."""

    format: Literal[1] = 1
    rules: Rules
    points: list[float]
    folders: list[str]  # where a regrade looks for corrected exercises, relative to the exam


class ExamFile(Strict):
    """The formats have the same keys. Format 1 is marked by the first rules, which hold no credit back."""

    format: Literal[1, 2]
    cover: Cover
    language: Lang
    units: System
    marking: MarkingRules
    questions: list[dict[str, list[str]]]  # per task: the steps asked of each exercise
    papers: list[IssuedPaper]

    @property
    def keeps_first_rules(self) -> bool:
        return self.format == 1


def relative_names(folders: Iterable[Path], exam: Path) -> list[str]:
    """Relative, so that a course's folder can move as a whole."""
    names = []
    for folder in map(Path.resolve, folders):
        with suppress(ValueError):  # another drive
            folder = Path(os.path.relpath(folder, exam.resolve()))
        names.append(folder.as_posix())
    return list(dict.fromkeys(names))


class Exam:
    def __init__(self, folder: Path, file: ExamFile, correction: Path | None = None) -> None:
        """`correction` holds the exercises and the marking to use in place of the issued ones."""
        self.folder, self.file, self.lang = folder, file, file.language
        self.issued_library = frozen_library(folder / CATALOG, file.units, file.format)
        self.library: Library = (
            frozen_library(correction, file.units, file.format) if correction else self.issued_library
        )
        self.marking = read_json(correction / MARKING_FILE, MarkingRules) if correction else file.marking

    @classmethod
    def open(cls, folder: Path) -> "Exam":
        recover_folder(folder)
        if not (folder / EXAM_FILE).is_file():
            raise Refusal(
                f"{folder}: Hier liegt keine Klausur. Geben Sie den Ordner aus „tutor exam build --out“ an.",
                f"{folder}: there is no exam here. Name the folder from “tutor exam build --out”.",
            )
        recover_folder(corrected := folder / CORRECTED)
        return cls(folder, read_json(folder / EXAM_FILE, ExamFile), corrected if corrected.is_dir() else None)

    @property
    def exercise_ids(self) -> list[str]:
        return sorted({exercise_id for task in self.file.questions for exercise_id in task})

    @cached_property
    def by_id(self) -> dict[str, IssuedPaper]:
        return {id_key(paper.id): paper for paper in self.file.papers}

    @cached_property
    def by_code(self) -> dict[str, IssuedPaper]:
        return {paper.code: paper for paper in self.file.papers}

    @cached_property
    def by_file(self) -> dict[str, IssuedPaper]:
        return {paper.file: paper for paper in self.file.papers}

    def issued_to(self, student_id: str) -> IssuedPaper:
        if id_key(student_id) not in self.by_id:
            raise Refusal(
                f"Die Matrikelnummer „{excerpt(student_id)}“ gehört nicht zu dieser Klausur. Prüfen Sie sie.",
                f"The student id “{excerpt(student_id)}” is not in this exam. Check it.",
            )
        return self.by_id[id_key(student_id)]

    def paper(self, issued: IssuedPaper) -> Paper:
        tasks = []
        for index, task in enumerate(issued.tasks):
            variant = solve_givens(self.library.exercise(task.exercise), task.seed, task.givens)
            if self.library is not self.issued_library:
                variant = replace(variant, issued=self.issued_library.exercise(task.exercise))
            steps = self.file.questions[index][task.exercise]
            tasks.append(make_task(index + 1, str(index + 1), variant, steps, self.marking.points[index]))
        return Paper(issued.student, self.lang, tasks, issued.code)
