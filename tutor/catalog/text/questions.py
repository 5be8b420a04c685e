"""What a step asks, and the answer that earns `correct`."""

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import capitalised, say
from tutor.language import Lang


def heading(variant: Variant, step: Step, lang: Lang) -> str:
    symbol = f" {step.symbol}" if step.has_symbol else ""
    return f"{step.part}{capitalised(say(step.name, variant, lang))}{symbol}"


def option_lines(variant: Variant, step: Step, lang: Lang) -> list[str]:
    numbered = [f"{n}. {say(words, variant, lang)}" for n, words in enumerate(step.numbered(), start=1)]
    return numbered + [
        f"{letter}) {say(words, variant, lang)}" for letter, words in step.lettered(variant).items()
    ]


def answer(variant: Variant, step: Step, lang: Lang, values: Values | None = None) -> str | None:
    """The step's answer for `values`, or else for the reference solution."""
    return step.answer(variant, lang, variant.values if values is None else values)
