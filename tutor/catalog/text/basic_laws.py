"""The basic law from which a step's formula is rearranged, as its term in the glossary states it."""

from contextlib import suppress

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.laws import substitute
from tutor.catalog.formulas.types import BOOL, Values
from tutor.catalog.text.formula_text import lay_out
from tutor.catalog.typesetting.layout import Layout
from tutor.language import Lang, Refusal
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.quantities.grammar.tree import Call, Name, Syntax, names_used


def basic_law(exercise: Exercise, step: Step, values: Values, lang: Lang) -> Layout | None:
    """In the step's own symbols, and only if it holds for them."""
    text = getattr(step.spec, "formula", None)
    if not text or not step.is_continuous:
        return None
    formula = parse_formula(text)
    for key in (formula.function if isinstance(formula, Call) else None, step.spec.term):
        for pattern, law in exercise.terms[key].basic_laws.items() if key in exercise.terms else ():
            with suppress(Refusal, *FAILURES):
                parts: dict[str, Syntax] = {}
                if _matches(parse_formula(pattern), formula, parts):
                    written = parse_formula(law)
                    own: dict[str, Syntax] = {
                        name: Name(step.id) for name in names_used(written) if name != "pi"
                    }
                    equation = exercise.resolver.tree(substitute(written, own | parts), BOOL)[0]
                    if compile_tree(equation)(values):
                        return lay_out(equation, exercise.entries, values, lang)
    return None


def _matches(pattern: Syntax, formula: Syntax, parts: dict[str, Syntax]) -> bool:
    """Each name of the pattern stands for a part of the formula, which is left in `parts`."""
    if isinstance(pattern, Name):
        return parts.setdefault(pattern.id, formula) == formula
    return pattern.map(_blank) == formula.map(_blank) and all(
        _matches(*pair, parts) for pair in zip(pattern.children, formula.children, strict=True)
    )


def _blank(_: Syntax) -> Syntax:
    return Name("")
