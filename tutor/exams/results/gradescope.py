"""Gradescope's results.json."""

import json
from pathlib import Path
from typing import Any

from tutor.catalog.text.questions import heading
from tutor.exams.grading.attribution import Problem
from tutor.exams.grading.grader import Grading
from tutor.exams.grading.scoring import StudentResult
from tutor.exams.papers import rounded
from tutor.exams.results.feedback import explanation, verdict
from tutor.files.atomic import write_file
from tutor.language import Lang, Refusal, Text, excerpt

_NOT_YOURS = Text(
    "Name, Matrikelnummer, Bogen, Dateiname und dein Konto passen nicht zusammen. Lade deine eigene "
    "Antwortdatei hoch.",
    "The name, the student id, the paper, the file's name and your account do not agree. Upload your own "
    "answer file.",
)


def write_gradescope(grading: Grading, target: Path) -> None:
    """A target ending in .json takes one submission; any other is a folder with one file per student."""
    if target.suffix.lower() != ".json":
        for name, result in zip(grading.file_names, grading.results, strict=True):
            _write(target / name / "results.json", _graded(grading, result))
    elif len(grading.results) > 1:
        raise Refusal(
            f"{target}: Die Datei fasst eine Abgabe, es sind aber {len(grading.results)}. Nennen Sie einen Ordner.",
            f"{target}: the file takes one submission, but there are {len(grading.results)}. Name a folder.",
        )
    elif grading.results:
        _write(target, _graded(grading, grading.results[0]))
    else:
        # The student must see at once why nothing was graded. The causes may name classmates, so only the kind shows.
        causes = dict.fromkeys(_cause(p, grading.lang) for p in grading.problems if p.kind != "missing")
        _write(target, {"score": 0, "output": "\n".join(causes), "visibility": "visible", "tests": []})


def _cause(problem: Problem, lang: Lang) -> str:
    if problem.kind in ("mismatch", "unknown"):
        return f"{problem.name(lang)}: {_NOT_YOURS(lang)}"
    return problem._replace(student="").line(lang) if problem.kind == "broken" else problem.name(lang)


def _graded(grading: Grading, result: StudentResult) -> dict[str, Any]:
    lang, visibility = grading.lang, "after_published" if grading.exam else "visible"
    tests = [
        {
            "name": heading(scored.task.variant, scored.question.step, lang),
            "number": scored.question.number,
            "score": round(scored.points, 4),
            "max_score": round(scored.question.points, 4),
            "output": "\n".join([excerpt(scored.answer, 300), *explanation(scored, lang)]).strip(),
            "visibility": visibility,
        }
        for scored in result.scored
    ]
    output = "\n".join([result.label, verdict(result, lang), *(remark(lang) for remark in result.remarks)])
    return {"score": rounded(result.score), "output": output, "visibility": visibility, "tests": tests}


def _write(path: Path, document: dict[str, Any]) -> None:
    write_file(path, json.dumps(document, indent=1) + "\n")
