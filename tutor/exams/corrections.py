"""Whether corrected exercises can still mark the papers as they were printed."""

from collections.abc import Iterator
from dataclasses import replace

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.exercise.variants import solve_givens
from tutor.catalog.formulas.types import kind_of
from tutor.catalog.library import Library
from tutor.exams.built_exam import Exam
from tutor.language import Refusal, Text

_CHANGED = Text("fehlt oder ist nicht mehr das, was gedruckt wurde", "is gone, or no longer what was printed")
_NEVER_PRINTED = Text(
    "geht jetzt in die Lösung ein, wurde aber nie gedruckt", "now enters the solution, but was never printed"
)


def conflicts(exam: Exam, exercise_id: str) -> Iterator[Refusal]:
    old, new = exam.issued_library.exercise(exercise_id), exam.library.exercise(exercise_id)
    asked = [
        key for key in old.steps if any(key in task.get(exercise_id, ()) for task in exam.file.questions)
    ]
    changed = [*_changed_givens(old, new)]
    changed += (k for k in asked if not (k in new.steps and old.steps[k].asks_the_same_as(new.steps[k])))
    # A renamed given is reported once, under the name that was printed.
    unprinted = [] if changed else _unprinted(old, new, asked)
    if not changed and not unprinted:
        changed += _changed_tables(exam, old, new, asked)
    for name in changed or unprinted:
        cause = _CHANGED if changed else _NEVER_PRINTED
        yield Refusal(
            f"{exercise_id}: {name} {cause.de}. Berichtigen Sie nur die Lösung, oder vergeben Sie Punkte mit "
            "„tutor exam override“.",
            f"{exercise_id}: {name} {cause.en}. Correct only the solution, or award points with "
            "“tutor exam override”.",
        )


def _changed_givens(old: Exercise, new: Exercise) -> Iterator[str]:
    """The stored values would be misread under another id or dimension."""
    for key, given in old.givens.items():
        now = new.givens.get(key)
        if now is None or (kind_of(now.type), now.unit.dimension) != (
            kind_of(given.type),
            given.unit.dimension,
        ):
            yield key


def _unprinted(old: Exercise, new: Exercise, asked: list[str]) -> list[str]:
    needed = frozenset[str]().union(*(new.ancestors[key] for key in asked))
    givens = [key for key in new.givens if key in needed and key not in old.givens]
    return givens + [key for key in new.tables if key not in old.tables]


def _changed_tables(exam: Exam, old: Exercise, new: Exercise, asked: list[str]) -> list[str]:
    """Only where a result moves: an upgrade that mends a row that nobody needed must not block a regrade."""
    issued, corrected = exam.issued_library.folders, exam.library.folders
    # Compared as text, since an empty cell is NaN.
    differing = [key for key, table in new.tables.items() if repr(table.rows) != repr(old.tables[key].rows)]
    if not differing:
        return []
    folders = replace(corrected, tables=corrected.tables | {key: issued.tables[key] for key in differing})
    try:
        as_printed = Library(folders, exam.file.units, exam.library.edition).exercise(new.id)
        for task in (task for paper in exam.file.papers for task in paper.tasks if task.exercise == new.id):
            first, second = (solve_givens(e, task.seed, task.givens).values for e in (as_printed, new))
            if any(first.get(key) != second.get(key) for key in asked):
                return differing
    except Refusal:  # it needs a column or a row that was not printed
        return differing
    return []
