"""Commands for building an exam and settling its marks."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tutor.cli.options import (
    ExerciseIds,
    ExercisesOption,
    JsonOption,
    LangOption,
    ResultsOnlyOption,
    TablesOption,
    UnitsOption,
    language,
    print_json,
    print_lines,
    print_remarks,
    write_new_file,
)
from tutor.cli.progress_bar import progress_bar
from tutor.language import Lang, Text

if TYPE_CHECKING:
    from tutor.exams.regrading import Regraded

ExamFolder = Annotated[Path, typer.Argument(metavar="DIR", help="The built exam.")]
ResultsOption = Annotated[
    Path | None,
    typer.Option("--results", metavar="DIR", help="The --out of `tutor grade`, if one was given."),
]


def build(
    spec: Annotated[Path, typer.Argument(metavar="SPEC")],
    roster: Annotated[Path, typer.Option("--roster", metavar="FILE", help="The class list, as CSV or XLSX.")],
    out: Annotated[Path, typer.Option("--out", metavar="DIR")],
    force: Annotated[bool, typer.Option("--force", help="Replace an earlier exam; a copy is kept.")] = False,
    pdf: Annotated[bool, typer.Option(help="Without PDFs, only the answer files are written.")] = True,
    lang: LangOption = None,
    as_json: JsonOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """Build a different paper for every student."""
    from tutor.exams.building.builder import build_exam
    from tutor.exams.building.forecast import summary

    lang = language(lang)
    exam, forecasts, remarks = build_exam(spec, roster, out, exercises or (), force, pdf, progress_bar(lang))
    if as_json:
        papers = [{"id": paper.id, "name": paper.name, "file": paper.file} for paper in exam.papers]
        tasks = [{"task": item.task, "copied_share": item.copied_share} for item in forecasts]
        texts = [remark(lang) for remark in remarks]
        print_json({"out": str(out), "papers": papers, "tasks": tasks, "remarks": texts})
        return
    done = Text(
        f"{len(exam.papers)} Bögen in {out}. Geben Sie {out / 'private'} nicht weiter.",
        f"{len(exam.papers)} papers in {out}. Keep {out / 'private'} to yourself.",
    )
    print_lines([text(lang) for text in (summary(forecasts), *remarks, done)])


def review(folder: ExamFolder, results: ResultsOption = None, lang: LangOption = None) -> None:
    """Go through held credit, sketches, doubtful answers and recall points."""
    from tutor.exams.built_exam import RESULTS, Exam
    from tutor.exams.grading.grader import grade_stored, read_answers
    from tutor.exams.grading.review_queue import ReviewQueue
    from tutor.exams.regrading import refresh
    from tutor.tui.launch import has_terminal, require_terminal

    lang, results = language(lang), results or folder / RESULTS
    exam = Exam.open(folder)
    queue = ReviewQueue(exam, grade_stored(exam, read_answers(results), progress_bar(lang)).results)
    if queue.cases or queue.points.open_points or (queue.points.wordings and has_terminal()):
        require_terminal()
        from tutor.tui.review_app import ReviewApp

        ReviewApp(queue, lang).run()
    else:
        print_lines([Text("Keine Antwort ist zu prüfen.", "No answer needs a review.")(lang)])
    _report(refresh(exam, results, progress_bar(lang)), lang, as_json=False)


def override(
    folder: ExamFolder,
    student: Annotated[str, typer.Argument(metavar="STUDENT", help="An id, or `all`.")],
    box: Annotated[
        str,
        typer.Argument(
            metavar="ANSWER", help="2.3, 2.sigma_b or k26-1.sigma_b; 2.held for a task's held credit."
        ),
    ],
    award: Annotated[str, typer.Argument(metavar="POINTS", help="1.5, 50% or `none` to take it back.")],
    note: Annotated[str, typer.Option("--note", help="Shown to the student.")] = "",
    results: ResultsOption = None,
    lang: LangOption = None,
    as_json: JsonOption = False,
) -> None:
    """Set the points for one answer."""
    from tutor.exams.built_exam import RESULTS, Exam
    from tutor.exams.grading.awards import award_points
    from tutor.exams.grading.grader import grade_stored, read_answers
    from tutor.exams.grading.overrides import all_or_nothing
    from tutor.exams.regrading import refresh
    from tutor.exams.results.folder import check_results_folder

    lang, results = language(lang), results or folder / RESULTS
    exam = Exam.open(folder)
    check_results_folder(results)
    with all_or_nothing(exam):
        remarks = award_points(
            exam, grade_stored(exam, read_answers(results)).results, student, box, award, note
        )
        done = refresh(exam, results, progress_bar(lang))
    _report(done._replace(remarks=remarks + done.remarks), lang, as_json)


def regrade(
    folder: ExamFolder,
    spec: Annotated[
        Path | None,
        typer.Option("--spec", metavar="FILE", help="Take points, tolerance and grades from here."),
    ] = None,
    results: ResultsOption = None,
    lang: LangOption = None,
    as_json: JsonOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """Grade the class again with corrected exercises, and list what changed."""
    from tutor.exams import regrading
    from tutor.exams.built_exam import RESULTS

    lang = language(lang)
    done = regrading.regrade(folder, results or folder / RESULTS, exercises or (), spec, progress_bar(lang))
    _report(done, lang, as_json)


def moodle(
    exercise_ids: ExerciseIds,
    out: Annotated[Path, typer.Option("--out", metavar="FILE.xml")],
    variants: Annotated[int, typer.Option("--variants", min=1, max=1000, metavar="N")] = 20,
    seed: Annotated[
        int | None, typer.Option("--seed", min=0, max=2**61, help="The first seed. Default: a random one.")
    ] = None,
    results_only: ResultsOnlyOption = False,
    units: UnitsOption = "book",
    lang: LangOption = None,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Export variants as Moodle XML cloze questions."""
    import secrets

    from tutor.catalog.exercise.variants import make_variant
    from tutor.catalog.library import load_exercises
    from tutor.exams.moodle_cloze import cloze_xml

    lang = language(lang)
    first = secrets.randbits(60) if seed is None else seed
    groups = [
        [make_variant(exercise, first + index) for index in range(variants)]
        for exercise in load_exercises(exercise_ids, units, exercises, tables)
    ]
    xml, remarks = cloze_xml(groups, lang, "results" if results_only else "steps")
    write_new_file(out, xml)
    print_remarks(remarks, lang)


def _report(done: "Regraded", lang: Lang, as_json: bool) -> None:
    from tutor.exams.papers import write_points

    print_remarks(done.remarks, lang)
    if as_json:
        changes = [
            {
                "id": change.result.paper.student.id,
                "old_score": change.old_score,
                "score": change.result.score,
                "old_grade": change.old_grade,
                "grade": change.result.grade,
                "answers": change.numbers,
            }
            for change in done.changes
        ]
        print_json({"changes": changes})
        return
    lines = [
        f"{result.label}: {write_points(old_score, lang)} → {write_points(result.score, lang)}, "
        f"{Text('Note', 'grade')(lang)} {old_grade} → {result.grade}  [{', '.join(numbers)}]"
        for result, old_score, old_grade, numbers in done.changes
    ]
    count, graded = len(done.changes), done.grading.results
    pending = sum(result.pending for result in graded)
    total = Text(
        f"Geändert: {count} von {len(graded)}. Noch zu prüfen: {pending}.",
        f"Changed: {count} of {len(graded)}. Still to review: {pending}.",
    )
    print_lines([*lines, total(lang)])
