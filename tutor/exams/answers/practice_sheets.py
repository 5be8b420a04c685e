"""The paper that a practice sheet stands for: its header names the exercises and the seed."""

import re
from collections.abc import Sequence
from functools import cache, partial

from tutor.catalog.exercise.model import Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.folders import Folders
from tutor.catalog.library import Library
from tutor.exams.answers.sheet_reading import Sheet, unquoted
from tutor.exams.papers import Paper, asked_steps, make_task
from tutor.exams.roster import Student
from tutor.exams.spec import Ask
from tutor.language import Lang, Refusal, excerpt

MAX_EXERCISES = 500


def practice_paper(variants: Sequence[Variant], lang: Lang, ask: Ask, student: Student) -> Paper:
    tasks = [
        make_task(number, variant.exercise.id, variant, asked_steps(variant.exercise, ask), None)
        for number, variant in enumerate(variants, start=1)
    ]
    return Paper(student, lang, tasks)


class SheetPapers:
    def __init__(self, folders: Folders) -> None:
        self.ids = {exercise_id.casefold(): exercise_id for exercise_id in folders.exercises}
        self.folders, self.library = folders, cache(partial(Library, folders))

    def paper_of(self, sheet: Sheet) -> Paper:
        header = {key: value.casefold() for key, value in sheet.header.items()}
        if "paper" in header:
            raise Refusal(
                "Das ist die Antwortdatei einer Klausur. Geben Sie deren Ordner mit --exam an.",
                "This is an exam's answer file. Name the exam's folder with --exam.",
            )
        library = self.library(
            "si" if header.get("units") == "si" else "book", 2 if "edition" in header else 1
        )
        exercises = [library.exercise(exercise_id) for exercise_id in self._exercise_ids(sheet)]
        seed = _seed(header)
        return practice_paper(
            [make_variant(exercise, seed) for exercise in exercises],
            "en" if header.get("language") == "en" else "de",
            "results" if header.get("ask") == "results" else "steps",
            Student(
                excerpt(sheet.header.get("student", ""), 100), excerpt(sheet.header.get("name", ""), 200)
            ),
        )

    def _exercise_ids(self, sheet: Sheet) -> list[str]:
        """A name that is damaged in the header or in its heading is known from the other."""
        listed = [unquoted(name) for name in sheet.header.get("exercises", "").strip("[] ").split(",")]
        headings = [line.value for line in sheet.lines if line.key == "["]
        known = list(
            dict.fromkeys(filter(None, (self.ids.get(name.casefold()) for name in listed + headings)))
        )
        for name in headings:
            if name.casefold() not in self.ids and (name in listed or not known):
                self.folders.path_of(name)
        if not 0 < len(known) <= MAX_EXERCISES:
            raise Refusal(
                f"Das ist keine Antwortdatei mit 1 bis {MAX_EXERCISES} Aufgaben. „tutor sheet“ schreibt eine.",
                f"This is not an answer file with 1 to {MAX_EXERCISES} exercises. “tutor sheet” writes one.",
            )
        return known


def _seed(header: dict[str, str]) -> int | None:
    for text in (header.get("seed", ""), header.get("spare seed", "")):
        if text == "book":
            return None
        if re.fullmatch(r"-?[0-9]{1,19}", text):
            return int(text)
    raise Refusal(
        'Die Zeile „seed = …“ fehlt oder ist unlesbar. Trage die Zahl ein, oder "book" für die Buchwerte.',
        'The line “seed = …” is missing or unreadable. Enter the number, or "book" for the book\'s values.',
    )
