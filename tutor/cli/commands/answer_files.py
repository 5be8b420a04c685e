"""Commands for answer files."""

import gc
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tutor.catalog.folders import find_folders, is_path
from tutor.cli.options import (
    ExerciseIds,
    ExercisesOption,
    JsonOption,
    LangOption,
    ResultsOnlyOption,
    SeedOption,
    TablesOption,
    UnitsOption,
    language,
    print_lines,
    print_remarks,
    write_new_file,
)
from tutor.cli.progress_bar import progress_bar
from tutor.language import Lang, Refusal, Text

if TYPE_CHECKING:
    from tutor.exams.grading.grader import Grading

_FULL_FEEDBACK_UP_TO = 20
_FROZEN = Text(
    "--exercises und --tables bleiben unbeachtet: Eine Klausur hat eigene Kopien. Siehe „tutor exam regrade“.",
    "--exercises and --tables are not used: an exam has its own copies. See “tutor exam regrade”.",
)
_FRACTIONS = Text(
    "Die Notengrenzen sehen aus wie Anteile, gelten aber als Prozent. Berichtigen Sie sie mit "
    "„tutor exam regrade --spec“.",
    "The grade limits look like fractions, but count as percentages. Correct them with “tutor exam regrade --spec”.",
)
_NO_SUBMISSION = Text(
    "Keine Abgabe gefunden. Leere Tabellenzeilen und Ordner mit einer Klausur oder Ergebnissen zählen nicht.",
    "No submission was found. Empty table rows and folders with an exam or results do not count.",
)


def sheet(
    exercise_ids: ExerciseIds,
    seed: SeedOption = None,
    out: Annotated[Path | None, typer.Option("--out", metavar="FILE", help="Default: print it.")] = None,
    results_only: ResultsOnlyOption = False,
    units: UnitsOption = "book",
    lang: LangOption = None,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Write a blank answer file."""
    from tutor.catalog.exercise.variants import make_variant
    from tutor.catalog.library import load_exercises
    from tutor.exams.answers.practice_sheets import practice_paper
    from tutor.exams.answers.sheet_writing import practice_sheet
    from tutor.exams.roster import Student
    from tutor.exams.spec import Ask

    variants = [make_variant(found, seed) for found in load_exercises(exercise_ids, units, exercises, tables)]
    ask: Ask = "results" if results_only else "steps"
    text = practice_sheet(practice_paper(variants, language(lang), ask, Student("", "")), ask)
    if out:
        write_new_file(out, text)
    else:
        print(text, end="")
    if own := dict.fromkeys(Path(name).parent for name in exercise_ids if is_path(name)):
        options = " ".join(f'--exercises "{folder}"' for folder in own)
        remark = Text(
            f"Das Blatt nennt nur Kennungen, keine Pfade. Zum Bewerten: tutor grade DATEI {options}",
            f"The sheet names only ids, not paths. To grade it: tutor grade FILE {options}",
        )
        print_remarks([remark], language(lang))


def grade(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files, folders, zips or tables.")],
    exam_folder: Annotated[Path | None, typer.Option("--exam", metavar="DIR", help="The built exam.")] = None,
    out: Annotated[
        Path | None, typer.Option("--out", metavar="DIR", help="Default: the exam's folder `results`.")
    ] = None,
    pdf: Annotated[bool, typer.Option("--pdf", help="Write the feedback as PDFs too.")] = False,
    worksheet: Annotated[
        Path | None,
        typer.Option("--worksheet", metavar="FILE", help="Moodle's grading worksheet, to fill in."),
    ] = None,
    gradescope: Annotated[
        Path | None, typer.Option("--gradescope", metavar="PATH", help="results.json, or a folder for many.")
    ] = None,
    lang: LangOption = None,
    as_json: JsonOption = False,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Grade answer files."""
    from tutor.exams.built_exam import RESULTS, Exam
    from tutor.exams.grading.grader import grade_files
    from tutor.exams.results.folder import check_results_folder, write_results
    from tutor.exams.results.gradebook import json_pieces
    from tutor.exams.results.gradescope import write_gradescope
    from tutor.exams.spec import looks_like_fractions

    gc.disable()  # a class is millions of small objects that all stay alive
    context.call_on_close(gc.enable)
    spoken = language(lang)
    source = Exam.open(exam_folder) if exam_folder else find_folders(exercises or (), tables or ())
    if out is None and exam_folder and (pdf or worksheet or not gradescope):
        out = exam_folder / RESULTS
    if out:
        check_results_folder(out)
    elif pdf or worksheet:
        raise Refusal("--pdf und --worksheet brauchen --out.", "--pdf and --worksheet need --out.")
    track = progress_bar(spoken)
    grading = grade_files(paths, source, lang, filter(None, (out, exam_folder, worksheet)), track)
    if gradescope:
        write_gradescope(grading, gradescope)
    remarks = [_FROZEN] if exam_folder and (exercises or tables) else []
    if looks_like_fractions(grading.rules.grades):
        remarks.append(_FRACTIONS)
    # Work that waits for its owner to be settled is an outcome, and no failure of the run.
    has_outcome = bool(grading.results) or any(problem.kind == "mismatch" for problem in grading.problems)
    if out and has_outcome:
        remarks += write_results(grading, out, pdf, worksheet, track)
    if as_json:
        sys.stdout.writelines(json_pieces(grading, (sys.stdout.encoding or "").lower() != "utf-8"))
    elif has_outcome:
        print_lines(_outcome(grading, out, lang or (spoken if out else grading.lang)))
    print_remarks(remarks, spoken)
    if not has_outcome and not gradescope:
        causes = [Text(p.line("de"), p.line("en")) for p in grading.problems if p.kind != "missing"]
        lines = [*(causes or [_NO_SUBMISSION]), Text("Nichts wurde bewertet.", "Nothing was graded.")]
        raise Refusal("\n".join(line.de for line in lines), "\n".join(line.en for line in lines))


def _outcome(grading: "Grading", out: Path | None, lang: Lang) -> list[str]:
    from tutor.exams.built_exam import RESULTS
    from tutor.exams.results.feedback import feedback_text, verdict
    from tutor.exams.results.summary import summary_lines

    results, exam = grading.results, grading.exam
    if len(results) == 1 or (out is None and len(results) <= _FULL_FEEDBACK_UP_TO):
        lines = [feedback_text(result, lang) for result in results]
    else:
        lines = [f"{result.label}: {verdict(result, lang)}" for result in results if out is None]
    lines += summary_lines(grading, lang)
    if out:
        lines.append(f"{Text('Ergebnisse', 'Results')(lang)}: {out}")
    if out and exam and any(s.is_doubtful and not s.override for result in results for s in result.scored):
        option = f' --results "{out}"' * (out != exam.folder / RESULTS)
        lines.append(f'{Text("Weiter mit", "Next")(lang)}: tutor exam review "{exam.folder}"{option}')
    return lines
