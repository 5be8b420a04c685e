"""The few lines that say how a grading went."""

from statistics import fmean, median

from tutor.exams.grading.copy_detection import SuspectedCopy
from tutor.exams.grading.grader import Grading
from tutor.exams.papers import write_points
from tutor.language import Lang, Text


def key_figures(grading: Grading, lang: Lang) -> dict[str, str]:
    results = grading.results
    percents = [result.percent for result in results]
    figures = {Text("Bewertet", "Graded"): str(len(results))}
    if results:
        figures[Text("Mittelwert", "Mean")] = f"{write_points(round(fmean(percents), 1), lang)} %"
        figures[Text("Median", "Median")] = f"{write_points(round(median(percents), 1), lang)} %"
    figures[Text("Zu prüfende Antworten", "Answers to review")] = str(
        sum(result.pending for result in results)
    )
    if held := sum(len(result.waiting) for result in results):
        figures[Text("Aufgaben mit zurückgehaltenen Punkten", "Tasks with held credit")] = str(held)
    unreadable = sum(scored.status == "unreadable" for result in results for scored in result.scored)
    figures[Text("Nicht lesbare Antworten", "Unreadable answers")] = str(unreadable)
    figures[Text("Probleme", "Problems")] = str(len(grading.problems))
    return {name(lang): value for name, value in figures.items()}


def summary_lines(grading: Grading, lang: Lang) -> list[str]:
    lines = [
        grading.title,
        " · ".join(f"{name}: {value}" for name, value in key_figures(grading, lang).items()),
    ]
    lines += (problem.line(lang) for problem in grading.problems)
    lines += (f"{result.label}: {remark(lang)}" for result in grading.results for remark in result.remarks)
    return lines + [_match_line(match)(lang) for match in grading.matches]


def _match_line(match: SuspectedCopy) -> Text:
    student, source = match.student.label, match.source
    numbers = ", ".join(scored.question.number for scored in match.answers)
    return Text(
        f"Nachsehen: Die Antworten {numbers} von {student} passen {source.de}, nicht zum eigenen Bogen.",
        f"To look into: answers {numbers} of {student} fit {source.en}, and not their own paper.",
    )
