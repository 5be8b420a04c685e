"""The class report: one HTML file that needs nothing else."""

from collections import Counter
from itertools import groupby
from pathlib import Path

from tutor.catalog.formats.placeholders import PLACEHOLDER
from tutor.catalog.typesetting.mathml import mathml
from tutor.exams.grading.grader import Grading
from tutor.exams.papers import write_grade
from tutor.exams.results.item_statistics import StepFigures, common_slips, score_distribution, step_figures
from tutor.exams.results.summary import key_figures
from tutor.language import Lang, Text
from tutor.marking.marks import SLIP_NAMES
from tutor.quantities.symbols import subscript_runs, symbol_for


def report_html(grading: Grading) -> str:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    lang, steps = grading.lang, step_figures(grading.results)
    templates = FileSystemLoader(Path(__file__).parent / "templates")
    environment = Environment(loader=templates, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    earned = Counter(result.grade for result in grading.results)
    scale = sorted(grading.rules.grades, key=grading.rules.grades.__getitem__)
    tasks = groupby(steps, key=lambda figures: (figures.number.partition(".")[0], figures.exercise))
    return environment.get_template("report.html").render(
        grading=grading,
        lang=lang,
        say=lambda de, en: Text(de, en)(lang),
        runs=lambda text: subscript_runs(PLACEHOLDER.sub(lambda found: symbol_for(found[1]), text)),
        formulas=lambda figures: _formulas(figures, lang),
        decimal=lambda value: f"{value + 0:.2f}".replace(".", "," if lang == "de" else ".").replace("-", "−"),
        figures=key_figures(grading, lang),
        scores=[
            (f"{10 * n}–{10 * n + 10}", count) for n, count in enumerate(score_distribution(grading.results))
        ],
        grades=[(write_grade(grade, lang), earned[grade]) for grade in scale],
        tasks=[(number, exercise, list(members)) for (number, exercise), members in tasks],
        waiting=[(result.label, *hold) for result in grading.results for hold in result.waiting.items()],
        slips=common_slips(steps)[:10],
        slip_names=SLIP_NAMES,
    )


def _formulas(figures: StepFigures, lang: Lang) -> list[str]:
    """The key in symbols, as MathML that is already escaped."""
    step, variant = figures.step, figures.sample
    lines = step.calculation(variant, lang, variant.values).formula
    if not step.evaluate:  # the result is no value, but may be a formula or an equation
        lines = step.result(variant, lang, variant.values)[:1]
    return [mathml(line) for line in lines if not isinstance(line, str)]
