"""What a step asks, and the answer that earns `correct`."""

from string import ascii_lowercase

from tutor.catalog.exercise.model import Step
from tutor.catalog.exercise.variants import Variant
from tutor.catalog.formats.schema import (
    ChoiceSpec,
    DecisionSpec,
    FormulaSpec,
    MatchSpec,
    OrderSpec,
    QuantitySpec,
    RecallSpec,
    SketchSpec,
    VerdictSpec,
)
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import capitalised, say, show_value, verdict_label
from tutor.catalog.text.formula_text import typeset
from tutor.files.documents import Words
from tutor.language import Lang, Text
from tutor.quantities.symbols import symbol_for


def heading(variant: Variant, step: Step, lang: Lang) -> str:
    symbol = f" {step.symbol}" if step.has_symbol else ""
    return f"{step.part}{capitalised(say(step.name, variant, lang))}{symbol}"


def lettered(variant: Variant, step: Step) -> dict[str, Words]:
    """The options, items or right-hand sides under the letters that this variant gives them."""
    shown = _in_shown_order(variant, step)
    if variant.issued and step.id in variant.issued.steps:
        printed = _in_shown_order(variant, variant.issued.steps[step.id])
        shown = printed if set(printed) == set(shown) else shown
    return dict(zip(ascii_lowercase, shown, strict=False))


def _in_shown_order(variant: Variant, step: Step) -> list[Words]:
    match step.spec:
        case ChoiceSpec(options=options, shuffle=shuffle):
            shown = variant.shuffled(step, list(options.values())) if shuffle else list(options.values())
        case OrderSpec(items=items):
            shown = _out_of_order(variant, step, items)
        case MatchSpec(pairs=pairs):
            shown = _out_of_order(variant, step, list(dict.fromkeys(pair.right for pair in pairs)))
        case _:
            shown = []
    return shown


def _out_of_order(variant: Variant, step: Step, items: list[Words]) -> list[Words]:
    """So that "a b c d" is not the answer. Two items must be free to stand either way."""
    shown = variant.shuffled(step, items)
    return [*shown[1:], shown[0]] if shown == items and len(items) > 2 else shown


def right_letters(variant: Variant, step: Step, values: Values) -> list[str]:
    letter_of = {words: letter for letter, words in lettered(variant, step).items()}
    if isinstance(step.spec, OrderSpec):
        return [letter_of[item] for item in step.spec.items]
    if isinstance(step.spec, MatchSpec):
        return [letter_of[pair.right] for pair in step.spec.pairs]
    right = values[step.id]
    return sorted(letter_of[step.options[key]] for key in ([right] if isinstance(right, str) else right))


def option_lines(variant: Variant, step: Step, lang: Lang) -> list[str]:
    pairs = step.spec.pairs if isinstance(step.spec, MatchSpec) else []
    numbered = [f"{index}. {say(pair.left, variant, lang)}" for index, pair in enumerate(pairs, start=1)]
    return numbered + [
        f"{letter}) {say(words, variant, lang)}" for letter, words in lettered(variant, step).items()
    ]


def instruction(step: Step, lang: Lang) -> str:
    """How to answer."""
    match step.spec:
        case VerdictSpec() as spec:
            yes, no = verdict_label(spec, True, lang), verdict_label(spec, False, lang)
            text = Text(f"„{yes}“ oder „{no}“", f"“{yes}” or “{no}”")
        case ChoiceSpec(right=right) if right and len(right) > 1:
            text = Text(
                "alle zutreffenden Buchstaben, durch Komma getrennt", "every letter that applies, with commas"
            )
        case ChoiceSpec():
            text = Text("ein Buchstabe", "one letter")
        case OrderSpec():
            text = Text("die Buchstaben in der richtigen Reihenfolge", "the letters in the right order")
        case MatchSpec():
            text = Text("zu jeder Zahl ein Buchstabe, z. B. 1x 2y", "a letter for each number, as in 1x 2y")
        case RecallSpec(count=count):
            text = Text(f"{count} Stichpunkte, durch ; getrennt", f"{count} short points, separated by ;")
            text = text if count > 1 else Text("in Stichworten", "in key words")
        case FormulaSpec(symbols=symbols):
            listed = ", ".join(map(symbol_for, symbols))
            text = Text(f"eine Formel aus {listed}", f"a formula in {listed}")
        case SketchSpec():
            text = Text("Skizze auf Papier", "sketch on paper")
        case DecisionSpec():
            return "; ".join(filter(None, (_value_instruction(step)(lang), _decision_rule(step)(lang))))
        case _:
            text = _value_instruction(step)
    return text(lang)


def _value_instruction(step: Step) -> Text:
    if step.type.kind == "row":
        title = step.type.detail.spec.title
        return Text(f"Bezeichnung aus „{title.de}“", f"a designation from “{title.en}”")
    if not step.is_numeric:
        return Text("wie in der Tabelle", "as in the table")
    if step.kind == "integer" or (step.decision and step.decision.whole):
        return Text("eine ganze Zahl", "a whole number")
    unit = step.unit.text
    text = (
        Text(f"mit Einheit, z. B. {unit}", f"with a unit, such as {unit}")
        if unit
        else Text("eine Zahl", "a number")
    )
    if isinstance(step.spec, QuantitySpec) and step.spec.sign == "signed":
        return Text(f"{text.de}, mit Vorzeichen", f"{text.en}, with its sign")
    return text


def _decision_rule(step: Step) -> Text:
    decision = step.decision
    assert decision is not None
    if decision.sizes is None or decision.spare is None:
        return Text("jede sinnvolle Wahl zählt", "any sensible choice counts")
    if decision.spare == 0:
        return Text("die kleinste ausreichende Größe", "the smallest size that suffices")
    count = decision.spare + 1
    return Text(
        f"eine der {count} kleinsten ausreichenden Größen", f"one of the {count} smallest sizes that suffice"
    )


def answer(variant: Variant, step: Step, lang: Lang, values: Values | None = None) -> str | None:
    """Text that, typed back, earns `correct`. A sketch has none."""
    known = variant.values if values is None else values
    match step.spec:
        case SketchSpec():
            return None
        case ChoiceSpec() | OrderSpec():
            return ", ".join(right_letters(variant, step, known))
        case MatchSpec():
            return " ".join(
                f"{n}{letter}" for n, letter in enumerate(right_letters(variant, step, known), start=1)
            )
        case RecallSpec(ideas=ideas, count=count):
            return "; ".join(say(idea, variant, lang) for idea in ideas[:count])
        case FormulaSpec():
            assert step.formula is not None
            return typeset(step.formula, {}, {}, lang)
    return show_value(step, known[step.id], lang).replace("\u00a0", " ")
