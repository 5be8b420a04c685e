"""Variants as Moodle XML cloze questions.

Moodle compares each gap with fixed values. So decisions are stated instead of asked, a carried error earns
nothing, and steps that need judgement are left out.
"""

import base64
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from html import escape
from typing import assert_never
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tutor.catalog.exercise.model import DEFAULT_TOLERANCE, Step, Variant
from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.types import RowType
from tutor.catalog.kinds import by_kind
from tutor.catalog.kinds.decision import DecisionStep
from tutor.catalog.kinds.equation import EquationStep
from tutor.catalog.kinds.formula import FormulaStep
from tutor.catalog.kinds.lettered import ChoiceStep, MatchStep, OrderStep
from tutor.catalog.kinds.quantity import IntegerStep, LookupStep, QuantityStep
from tutor.catalog.kinds.rubric import RecallStep, SketchStep
from tutor.catalog.kinds.verdict import VerdictStep
from tutor.catalog.text.display import capitalised, equation, say, show_value, statement
from tutor.catalog.text.questions import heading
from tutor.catalog.text.worked_solution import work_step
from tutor.catalog.typesetting.mathml import mathml
from tutor.exams.papers import asked_steps
from tutor.exams.spec import Ask
from tutor.figures.binding import task_figure
from tutor.figures.svg import to_svg
from tutor.language import Lang, Refusal, Text
from tutor.marking.checkers.numeric import allowance
from tutor.marking.earlier_values import EarlierValues
from tutor.quantities.symbols import subscript_runs, with_lowered_subscripts

_CLOZE_SIGNS = {ord(sign): f"&#{ord(sign)};" for sign in "{}~#\\=%"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def cloze_xml(groups: Sequence[Sequence[Variant]], lang: Lang, ask: Ask) -> tuple[bytes, list[Text]]:
    """Each group holds one exercise's variants and becomes a category, from which a quiz draws at random."""
    quiz, remarks = Element("quiz"), []
    for variants in groups:
        exercise = variants[0].exercise
        steps = [exercise.steps[step_id] for step_id in asked_steps(exercise, ask)]
        if left_out := [step.id for step in steps if _gaps(variants[0], step, lang) is None]:
            listed = ", ".join(left_out)
            remarks.append(
                Text(
                    f"{exercise.id}: ausgelassen, weil Moodle das nicht bewerten kann: {listed}.",
                    f"{exercise.id}: left out, since Moodle cannot mark it: {listed}.",
                )
            )
        steps = [step for step in steps if step.id not in left_out]
        if any(not step.decision for step in steps):
            _text(
                SubElement(quiz, "question", type="category"),
                "category",
                f"$course$/top/Mechanik/{exercise.id}",
            )
            quiz.extend(_question(variant, n, steps, lang) for n, variant in enumerate(variants, start=1))
    if not len(quiz):
        raise Refusal(
            "Keine dieser Aufgaben hat einen Schritt, den Moodle bewerten kann. Wählen Sie andere.",
            "None of these exercises has a step that Moodle can mark. Choose others.",
        )
    indent(quiz)
    return tostring(quiz, encoding="utf-8", xml_declaration=True) + b"\n", remarks


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = _NOT_XML.sub(" ", text)
    return element


def _question(variant: Variant, number: int, steps: list[Step], lang: Lang) -> Element:
    exercise, drawing = variant.exercise, task_figure(variant, lang)
    parts = [f"<p>{_html(line)}</p>" for line in statement(variant, lang).split("\n") if line]
    if drawing:
        parts.append(
            f'<p><img src="@@PLUGINFILE@@/figure.svg" alt="{Text("Zeichnung", "Drawing")(lang)}"></p>'
        )
    givens = (
        f"{given.name(lang)}: {equation(given, variant.values[key], lang)}"
        for key, given in exercise.givens.items()
    )
    parts.append(f"<ul>{''.join(f'<li>{_html(line)}</li>' for line in givens)}</ul>")
    parts += (f"<p>{_html(heading(variant, step, lang))}: {_gaps(variant, step, lang)}</p>" for step in steps)
    parts += (_table(table, lang) for table in exercise.tables.values())
    worked = (_worked(variant, step, lang) for step in exercise.steps.values())
    question = Element("question", type="cloze")
    _text(question, "name", f"{exercise.id} {exercise.spec.title(lang)} ({number})")
    body = _text(question, "questiontext", "\n".join(parts), format="html")
    if drawing:
        picture = SubElement(body, "file", name="figure.svg", path="/", encoding="base64")
        picture.text = base64.b64encode(to_svg(drawing).encode()).decode()
    _text(question, "generalfeedback", "".join(f"<p>{lines}</p>" for lines in worked), format="html")
    return question


def _worked(variant: Variant, step: Step, lang: Lang) -> str:
    """Moodle shows a question's HTML uncleaned, so the MathML reaches the browser."""
    lines = [heading(variant, step, lang), *work_step(variant, step, lang).working]
    return "".join(
        f'<span style="display:block">{_html(line)}</span>' if isinstance(line, str) else _inert(mathml(line))
        for line in lines
    )


def _plain(text: str) -> str:
    """Safe in HTML and inside a gap."""
    return escape(text, quote=False).translate(_CLOZE_SIGNS)


def _inert(html: str) -> str:
    """Moodle finds no gap and no file's address in it."""
    return html.replace("{", "&#123;").replace("@@", "@&#64;")


def _html(text: str) -> str:
    escaped = (_inert(escape(run)) for run in subscript_runs(text))
    return "".join(f"<sub>{run}</sub>" if index % 2 else run for index, run in enumerate(escaped))


def _gaps(variant: Variant, step: Step, lang: Lang) -> str | None:
    """None for a step that needs judgement."""
    value, weight = variant.values.get(step.id), max(round(step.spec.points), 1)
    options = {letter: say(words, variant, lang) for letter, words in step.lettered(variant).items()}

    def one_of(keys: Iterable[object]) -> str:
        return _choice(
            f"{weight}:MULTICHOICE", {str(key): step.label(key, lang) for key in keys}, [str(value)]
        )

    match kind := by_kind(step):
        case QuantityStep() | IntegerStep() | LookupStep():
            if isinstance(step.type, RowType):
                return one_of(step.type.table.rows)
            if not step.is_numeric:
                return f"{{{weight}:SHORTANSWER:={_plain(str(value))}}}"
            numbers = "~".join(dict.fromkeys(_numbers(variant, step)))  # routes may differ only by noise
            return f"{{{weight}:NUMERICAL:{numbers}}} {_html(step.unit.text)}".rstrip()
        case DecisionStep():
            return _html(f"{Text('gewählt', 'chosen')(lang)}: {show_value(step, value, lang)}")
        case VerdictStep():
            return one_of((True, False))
        case ChoiceStep():
            right = kind.right_letters(variant, variant.values)
            return _choice(
                f"{weight}:{'MULTIRESPONSE' if len(right) > 1 else 'MULTICHOICE_V'}", options, right
            )
        case OrderStep() | MatchStep():
            right = kind.right_letters(variant, variant.values)
            places = [f"{n}." for n in range(1, len(right) + 1)]
            leads = [say(words, variant, lang) for words in step.numbered()] or places
            gaps = (_choice("1:MULTICHOICE", options, [letter]) for letter in right)
            return "".join(f"<br>{_html(lead)} {gap}" for lead, gap in zip(leads, gaps, strict=True))
        case FormulaStep() | EquationStep() | RecallStep() | SketchStep():
            return None
    assert_never(kind)


def _choice(kind: str, options: dict[str, str], right: list[str]) -> str:
    listed = ("=" * (key in right) + _plain(with_lowered_subscripts(text)) for key, text in options.items())
    return f"{{{kind}:{'~'.join(listed)}}}"


def _numbers(variant: Variant, step: Step) -> Iterator[str]:
    """The exact result first, then those of the collection's shortcuts."""
    earlier = EarlierValues(variant, step, {})
    values = list(dict.fromkeys(earlier.results(earlier.accepted())))
    if step.either_sign_counts:
        values += [-value for value in values if value]
    for value in values:
        band = 0 if step.is_whole else allowance(step, value, DEFAULT_TOLERANCE) / step.unit.factor
        digits = max(7, math.ceil(math.log10(abs(step.unit.from_si(value)) / band + 1)) + 3) if band else 12
        yield f"={_decimal(step.unit.from_si(value), digits)}:{_decimal(band, 4)}"


def _decimal(value: float, digits: int) -> str:
    return f"{Decimal(f'{value + 0:.{digits}g}'):f}"


def _table(table: Table, lang: Lang) -> str:
    head, *body = table.grid(lang)
    rows = ["".join(f"<th>{_html(cell)}</th>" for cell in head)]
    rows += ("".join(f"<td>{_html(cell)}</td>" for cell in row) for row in body)
    return (
        f"<details><summary>{_html(capitalised(table.spec.title(lang)))}</summary>"
        f'<table class="table table-sm">{"".join(f"<tr>{row}</tr>" for row in rows)}</table>'
        f"{''.join(f'<p>{_html(note)}</p>' for note in table.notes(lang))}</details>"
    )
