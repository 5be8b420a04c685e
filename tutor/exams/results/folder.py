"""The folder of results. It is replaced whole, or not at all."""

from collections.abc import Iterable
from pathlib import Path

from tutor.exams.grading.grader import ANSWERS_FILE, Grading, StoredAnswers, read_answers, stored_hand_in
from tutor.exams.pdf.typesetter import Typesetter
from tutor.exams.results.feedback import feedback_booklet, feedback_text
from tutor.exams.results.gradebook import grade_rows, json_pieces, workbook
from tutor.exams.results.hand_edits import CHECKSUMS, edited_files, is_edited, record_contents
from tutor.exams.results.html_report import report_html
from tutor.exams.results.moodle_worksheet import WorksheetGrade, fill_worksheet
from tutor.exams.results.summary import summary_lines
from tutor.exams.tracking import Track, untracked
from tutor.files.archives import is_clutter
from tutor.files.atomic import keep_copy, recover_folder, staged_folder
from tutor.files.spreadsheet_writing import csv_bytes, xlsx_bytes
from tutor.language import Refusal, Text, excerpt

WORKSHEET = "moodle-worksheet.csv"
_GRADES, _FEEDBACK = "grades.json", "feedback"
_OURS = {
    ANSWERS_FILE,
    CHECKSUMS,
    WORKSHEET,
    _GRADES,
    _FEEDBACK,
    "gradebook.csv",
    "gradebook.xlsx",
    "report.html",
    "summary.txt",
}
_EDITED_ANSWERS = Text(
    f"{ANSWERS_FILE} wurde von Hand geändert, und diese Antworten gelten jetzt. „tutor grade“ liest die Abgaben neu.",
    f"{ANSWERS_FILE} was edited by hand, and those answers now count. “tutor grade” reads the submissions anew.",
)


def check_results_folder(folder: Path) -> bool:
    """Whether the folder holds earlier results. One with anything else in it is refused."""
    recover_folder(folder)
    names = (
        {path.name for path in folder.iterdir() if not is_clutter(path.name)} if folder.is_dir() else set()
    )
    if foreign := names - _OURS if _GRADES in names else names:
        raise Refusal(
            f"{folder}: Der Ordner würde ersetzt, enthält aber {min(foreign)}. Räumen Sie das weg oder wählen Sie "
            "einen anderen.",
            f"{folder}: the folder would be replaced, but it holds {min(foreign)}. Move that away, or choose "
            "another folder.",
        )
    return folder.is_dir()


def write_results(
    grading: Grading,
    folder: Path,
    pdfs: bool = False,
    worksheet: Path | None = None,
    track: Track = untracked,
) -> list[Text]:
    """Returns remarks for the instructor. Earlier results are copied aside if something in them would be lost."""
    return _replace(grading, folder, pdfs, worksheet, track, _dropped_students(grading, folder))


def rewrite_results(grading: Grading, folder: Path, track: Track = untracked) -> list[Text]:
    """For the same students, with the extras that the folder had."""
    worksheet = folder / WORKSHEET if (folder / WORKSHEET).is_file() else None
    pdfs = any((folder / _FEEDBACK).glob("*.pdf"))
    remarks = [_EDITED_ANSWERS] if is_edited(folder, ANSWERS_FILE) else []
    return remarks + _replace(grading, folder, pdfs, worksheet, track, [])


def _replace(
    grading: Grading, folder: Path, pdfs: bool, worksheet: Path | None, track: Track, losses: list[Text]
) -> list[Text]:
    lang, remarks = grading.lang, list[Text]()
    with staged_folder(folder, check_results_folder(folder)) as stage:
        if worksheet:
            roster = [paper.student for paper in grading.exam.file.papers] if grading.exam else []
            # The release that kept no checksums went by the participant number alone.
            unchecked = worksheet == folder / WORKSHEET and not (folder / CHECKSUMS).exists()
            filled, remarks = fill_worksheet(worksheet, _worksheet_grades(grading), roster, unchecked)
            (stage / WORKSHEET).write_bytes(filled)
        rows = grade_rows(grading)
        (stage / "gradebook.csv").write_bytes(csv_bytes(rows, decimal_comma=lang == "de"))
        (stage / "gradebook.xlsx").write_bytes(xlsx_bytes(workbook(grading, rows)))
        _write(stage / _GRADES, json_pieces(grading))
        _write(stage / "summary.txt", (f"{line}\n" for line in summary_lines(grading, lang)))
        _write(stage / "report.html", [report_html(grading)])
        if grading.exam:
            _write(stage / ANSWERS_FILE, _answer_pieces(grading))
        _write_feedback(grading, stage / _FEEDBACK, pdfs, track)
        # Last of all, so that an edit made meanwhile is seen and a failure above leaves no copy.
        if losses := [*losses, *_hand_edits(folder, record_contents(stage))]:
            backup = keep_copy(folder)
            place = Text(
                f"Die früheren Ergebnisse liegen in {backup}.", f"The earlier results are in {backup}."
            )
            remarks.insert(0, Text(*map(" ".join, zip(*losses, place, strict=True))))
    return remarks


def _dropped_students(grading: Grading, folder: Path) -> list[Text]:
    """Grading a late file by itself must not cost the class its results."""
    try:
        earlier = read_answers(folder).hand_ins
    except Refusal:
        return []
    graded = {result.paper.code for result in grading.results}
    if not (dropped := [item.student for item in earlier if item.paper not in graded]):
        return []
    names = excerpt(", ".join(dropped), 60)
    return [
        Text(
            f"Zuvor bewertet, jetzt nicht mehr: {len(dropped)} ({names}). Bewerten Sie alle Abgaben zusammen.",
            f"Graded before, but not now: {len(dropped)} ({names}). Grade all submissions together.",
        )
    ]


def _hand_edits(folder: Path, new: dict[str, str]) -> list[Text]:
    if not (edited := edited_files(folder, new)):
        return []
    if not (folder / CHECKSUMS).exists():
        return [
            Text(
                "Ob die Ergebnisse von Hand geändert wurden, ist nicht festzustellen.",
                "There is no telling whether the results were edited by hand.",
            )
        ]
    names = excerpt(", ".join(edited), 120)
    return [
        Text(
            f"Von Hand geändert und jetzt neu geschrieben: {names}. Punkte ändern Sie mit „tutor exam override“.",
            f"Edited by hand, and now written anew: {names}. To change points for good, use “tutor exam override”.",
        )
    ]


def _write(path: Path, pieces: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
        file.writelines(pieces)


def _answer_pieces(grading: Grading) -> Iterable[str]:
    head = StoredAnswers(format=1, language=grading.lang, problems=list(grading.problems), hand_ins=[])
    yield head.model_dump_json().removesuffix("]}")
    for index, result in enumerate(grading.results):
        yield "," * bool(index) + "\n" + stored_hand_in(result).model_dump_json()
    yield "\n]}\n"


def _write_feedback(grading: Grading, folder: Path, pdfs: bool, track: Track) -> None:
    folder.mkdir()
    results, lang = grading.results, grading.lang
    typeset = Typesetter(grading.title, lang).pdfs(feedback_booklet(result, lang) for result in results)
    for name, result in track(
        zip(grading.file_names, results, strict=True), len(results), Text("Rückmeldungen", "Feedback")
    ):
        _write(folder / f"{name}.txt", [grading.title, "\n", feedback_text(result, lang)])
        if pdfs:
            (folder / f"{name}.pdf").write_bytes(next(typeset))


def _worksheet_grades(grading: Grading) -> list[WorksheetGrade]:
    return [
        WorksheetGrade(
            result.hand_in.participant,
            result.paper.student.id,
            result.paper.student.email,
            result.score,
            result.maximum,
            feedback_text(result, grading.lang),
            result.paper.student.name,
        )
        for result in grading.results
    ]
