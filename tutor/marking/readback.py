"""Says how an answer is read, and nothing about whether it is right."""

from tutor.catalog.exercise.model import Step
from tutor.catalog.text.display import say, show_value
from tutor.catalog.text.formula_text import typeset
from tutor.catalog.text.questions import lettered
from tutor.language import Lang
from tutor.marking.kinds.formula import read_formula
from tutor.marking.kinds.keyed import read_key
from tutor.marking.kinds.selections import read_letters, read_pairs
from tutor.marking.marker import MAX_ANSWER_LENGTH, Marker
from tutor.quantities.calculator import CALCULATOR_DIGITS, written
from tutor.quantities.phrasing import refuse_if_long
from tutor.quantities.reading import value_in
from tutor.quantities.writing import write_quantity


def read_back(marker: Marker, step: Step, text: str, lang: Lang) -> str:
    """Raises the Refusal that would make the answer unreadable."""
    refuse_if_long(text, MAX_ANSWER_LENGTH)
    variant = marker.variant
    if step.is_numeric:
        reading = marker.read(step, text, lang)
        if reading.dimension != step.unit.dimension or (reading.unit and not reading.unit.text):
            return written(reading, lang)
        converted = write_quantity(value_in(reading, step.unit), step.unit, lang, CALCULATOR_DIGITS)
        return " = ".join(dict.fromkeys((written(reading, lang), converted))) if reading.unit else converted
    match step.kind:
        case "recall" | "sketch":
            return ""
        case "formula":
            return typeset(read_formula(step, text, lang), {}, {}, lang)
        case "match":
            return "  ".join(
                f"{number} → {letter}" for number, letter in read_pairs(variant, step, text).items()
            )
        case "order":
            return " → ".join(read_letters(variant, step, text))
        case "choice":
            options = lettered(variant, step)
            return "; ".join(
                f"{key}) {say(options[key], variant, lang)}" for key in read_letters(variant, step, text)
            )
    return show_value(step, read_key(variant, step, text), lang)
