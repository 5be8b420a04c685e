"""Puts the slips that fit into words: each mistake once, and where it was made."""

from tutor.catalog.exercise.model import Step, Variant
from tutor.language import LANGUAGES, Lang, Text
from tutor.marking.diagnosis.tracing import Suspect
from tutor.marking.marks import Diagnosis
from tutor.marking.slips.naming import named
from tutor.marking.slips.slip import Slip

MOST_NAMED = 3
RIVAL = 0.32
"""A slip is named beside the likeliest if it is at least this likely, as a share of it."""

_SAME_IN_OTHER_WORDS = [
    {"sibling"},
    {"radius"},
    {"exponent"},
    {"inverse", "swap"},
    {"term", "exponent"},  # without its exponent, a term all but vanishes
]
COARSE = Text("Zu grob gerundet. Gib mehr Stellen an.", "Rounded too coarsely. Give more digits.")

_OF_MODELS = ("beam", "section")
_OR = Text(" Oder: ", " Or: ")
_OR_HERE = Text(" Oder in diesem Schritt: ", " Or in this step: ")
_EARLIER = Text("Wohl schon bei {}: ", "Probably earlier, in {}: ")
_OR_EARLIER = Text(" Oder schon bei {}: ", " Or earlier, in {}: ")
_POSSIBLY = Text("Mögliche Ursache: ", "A possible cause: ")
_POSSIBLY_EARLIER = Text("Mögliche Ursache, schon bei {}: ", "A possible cause, earlier in {}: ")
_UNEXPLAINED = Text(
    "Das stimmt nicht, und kein bekannter Fehler erklärt deinen Wert.",
    "That is not right, and no known slip explains your value.",
)
_WORK_FIRST = Text(
    " Rechne zuerst {}: Schritt für Schritt zeigt sich, wo es abweicht.",
    " Work out {} first: step by step you will see where it goes astray.",
)


def distinct(suspects: list[Suspect]) -> list[Suspect]:
    """Of suspects in order of likelihood, the few that are different mistakes."""
    kept: list[Suspect] = []
    for suspect in suspects:
        if suspect.likelihood < RIVAL * suspects[0].likelihood:
            break
        if not any(_repeats(suspect, other) for other in kept):
            kept.append(suspect)
    return kept[:MOST_NAMED]


def worded(suspects: list[Suspect], variant: Variant, is_possibility: bool = False) -> Diagnosis:
    first = (_POSSIBLY, _POSSIBLY_EARLIER) if is_possibility else (Text("", ""), _EARLIER)
    texts = [suspect.slip.text(variant) for suspect in suspects]

    def sentence(index: int, lang: Lang) -> str:
        origins = suspects[index].origins
        if index and origins == suspects[index - 1].origins:
            return _OR(lang) + texts[index](lang)
        here, earlier = (_OR_HERE, _OR_EARLIER) if index else first
        return (earlier(lang).format(_places(origins, variant, lang)) if origins else here(lang)) + texts[
            index
        ](lang)

    words = ("".join(sentence(index, lang) for index in range(len(suspects))) for lang in LANGUAGES)
    return Diagnosis(suspects[0].slip.kind, Text(*words))


def unexplained(first_skipped: Step | None, variant: Variant) -> Text:
    if first_skipped is None:
        return _UNEXPLAINED
    return Text(
        *(
            _UNEXPLAINED(lang) + _WORK_FIRST(lang).format(named(first_skipped, variant, lang))
            for lang in LANGUAGES
        )
    )


def _repeats(suspect: Suspect, likelier: Suspect) -> bool:
    slip, other = suspect.slip, likelier.slip
    if slip.cause is not None and slip.cause == other.cause:
        return True
    if (slip.wording, slip.quoted) == (other.wording, other.quoted):
        return True
    if slip.wording is COARSE:
        return False
    # A model's slip is the same mistake that a formula's slip describes, in whichever step.
    if (slip.kind in _OF_MODELS and other.is_written) or (other.kind in _OF_MODELS and _is_generated(slip)):
        return True
    if suspect.origins != likelier.origins and set(suspect.origins).isdisjoint(likelier.origins):
        return False
    # What a person wrote for a value stands for what is generated for it.
    if (other.kind == "author" and slip.kind != "author") or (other.kind == "law" and _is_generated(slip)):
        return True
    return {slip.kind, other.kind} in _SAME_IN_OTHER_WORDS


def _is_generated(slip: Slip) -> bool:
    return not slip.is_written and slip.kind not in _OF_MODELS


def _places(origins: tuple[Step, ...], variant: Variant, lang: Lang) -> str:
    if len(origins) == 1:
        return named(origins[0], variant, lang)
    return ", ".join(step.symbol for step in origins)
