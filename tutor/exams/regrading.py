"""Grades a class again with corrected exercises or rules, on the givens that were issued."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tutor.catalog.folders import find_folders
from tutor.catalog.library import Library
from tutor.exams.built_exam import CORRECTED, MARKING_FILE, Exam, MarkingRules, relative_names
from tutor.exams.corrections import conflicts
from tutor.exams.frozen_catalog import freeze
from tutor.exams.grading.grader import Grading, StoredAnswers, grade_stored, read_answers
from tutor.exams.grading.scoring import StudentResult
from tutor.exams.json_files import write_json
from tutor.exams.papers import rounded
from tutor.exams.results.folder import check_results_folder, rewrite_results
from tutor.exams.spec import ExamSpec, Rules
from tutor.exams.tracking import Track, untracked
from tutor.files.atomic import staged_folder
from tutor.files.documents import read_toml
from tutor.language import Faults, Refusal, Text


class Change(NamedTuple):
    result: StudentResult
    old_score: float
    old_grade: str
    numbers: list[str]  # the answers whose points changed


class Regraded(NamedTuple):
    grading: Grading
    changes: list[Change]
    remarks: list[Text]


def regrade(
    folder: Path, results: Path, own: Sequence[Path] = (), spec: Path | None = None, track: Track = untracked
) -> Regraded:
    """The correction is kept beside the issued exercises, and later gradings use it too."""
    exam, stored = Exam.open(folder), read_answers(results)
    check_results_folder(results)
    sources = _sources(exam, own)
    rules, points = _rules_and_points(spec, exam) if spec else (exam.marking.rules, exam.marking.points)
    marking = MarkingRules(rules=rules, points=points, folders=relative_names(sources, folder))
    library = Library(find_folders(sources), exam.file.units)
    for exercise_id in exam.exercise_ids:
        library.exercise(exercise_id)  # a fault is reported in the instructor's file, not in its copy
    with staged_folder(folder / CORRECTED, replace=True) as stage:
        freeze(library, exam.exercise_ids, stage)
        write_json(stage / MARKING_FILE, marking)
        corrected = Exam(folder, exam.file, stage)
        if faults := [fault for key in exam.exercise_ids for fault in conflicts(corrected, key)]:
            raise Faults(faults)
        grading = grade_stored(corrected, stored, track)
    # If this is interrupted, the old scores still stand in `results`, so a second run lists the same changes.
    return Regraded(grading, _changes(stored, grading), rewrite_results(grading, results, track))


def refresh(exam: Exam, results: Path, track: Track = untracked) -> Regraded:
    """Brings the results up to date with the instructor's decisions."""
    stored = read_answers(results)
    grading = grade_stored(exam, stored, track)
    return Regraded(grading, _changes(stored, grading), rewrite_results(grading, results, track))


def _changes(before: StoredAnswers, after: Grading) -> list[Change]:
    found = []
    for old, result in zip(before.hand_ins, after.results, strict=True):
        pairs = zip(old.points, result.scored, strict=True)
        numbers = [scored.question.number for points, scored in pairs if abs(points - scored.points) > 1e-9]
        if numbers or old.grade != result.grade:
            found.append(Change(result, rounded(sum(old.points)), old.grade, numbers))
    return found


def _sources(exam: Exam, own: Sequence[Path]) -> list[Path]:
    """The folders that are read after the installed catalog."""
    recorded = [(exam.folder / name).resolve() for name in exam.marking.folders]
    if not own and (gone := [path for path in recorded if not path.is_dir()]):
        raise Refusal(
            f"{gone[0]}: Dieser Aufgabenordner der Klausur fehlt. Nennen Sie seinen neuen Ort mit --exercises.",
            f"{gone[0]}: this exercise folder of the exam is gone. Name its new place with --exercises.",
        )
    named = [path.resolve() for path in own]
    return [*(path for path in recorded if path.is_dir() and path not in named), *named]


def _rules_and_points(path: Path, exam: Exam) -> tuple[Rules, list[float]]:
    spec = read_toml(path, ExamSpec)
    if len(spec.tasks) != len(exam.file.questions):
        raise Refusal(
            f"{path}: Die Klausur hat {len(exam.file.questions)} Aufgaben. Ändern Sie nur Punkte und Regeln.",
            f"{path}: the exam has {len(exam.file.questions)} tasks. Change only points and rules.",
        )
    for number, (task, issued) in enumerate(zip(spec.tasks, exam.file.questions, strict=True), start=1):
        if not task.topic and not issued.keys() <= set(task.pool or [task.exercise or ""]):
            names = ", ".join(issued)
            raise Refusal(
                f"{path}: Aufgabe {number} der Klausur ist {names}. Ändern Sie nur Punkte und Regeln.",
                f"{path}: task {number} of the exam is {names}. Change only points and rules.",
            )
    return spec.rules, [task.points for task in spec.tasks]
