"""Marks answers that name one of a few things: a verdict, an option or a table's row."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from tutor.catalog.exercise.model import Step
from tutor.catalog.exercise.variants import Variant
from tutor.catalog.formats.schema import ChoiceSpec, VerdictSpec
from tutor.catalog.formats.tables import Table, label_key
from tutor.catalog.text.questions import lettered
from tutor.language import Refusal, excerpt
from tutor.marking.earlier_values import EarlierValues
from tutor.marking.kinds.outcomes import carried, correct, mark_decision, unstated_choice
from tutor.marking.kinds.selections import read_letters
from tutor.marking.kinds.verdicts import read_verdict
from tutor.marking.marks import WRONG, Mark
from tutor.quantities import dimensions
from tutor.quantities.phrasing import refuse_if_long, result_part
from tutor.quantities.reading import read_plain

_BRACKETED = re.compile(r" \(.*\)$")
_COUNT = re.compile(r"^\d ?[x*]? ?(?=[^\W\d]|\[)")  # 2 × IPN 300
_NOUNS = re.compile(r"^(?:[^\W\d][a-zäöüß]{3,} )+|(?: [^\W\d][a-zäöüß]{3,})+$")


def read_key(variant: Variant, step: Step, text: str) -> Any:
    if isinstance(step.spec, VerdictSpec):
        return read_verdict(step, step.spec, text)
    if isinstance(step.spec, ChoiceSpec):
        options, key_of = lettered(variant, step), {words: key for key, words in step.options.items()}
        keys = frozenset(key_of[options[letter]] for letter in read_letters(variant, step, text))
        return keys if len(keys) > 1 or len(step.spec.right or "") > 1 else min(keys)
    if step.type.kind == "row":
        return _read_row(step.type.detail, text)
    expected = variant.values[step.id]
    return expected if label_key(result_part(text)) == label_key(expected) else result_part(text)


def _designations(text: str) -> Iterator[str]:
    """`M12`, `Schraube M12 (gewählt)`, or a size that the table names in mm, given in another unit."""
    yield text
    yield (text := _BRACKETED.sub("", text.strip()))
    yield (text := result_part(text))
    yield _NOUNS.sub("", text)
    yield _COUNT.sub("", text)
    with suppress(Refusal):
        if (size := read_plain(text, "en", dimensions.LENGTH)) and not size.other:
            yield f"{size.si * 1000:g} mm"


def _read_row(table: Table, text: str) -> str:
    refuse_if_long(text)
    if key := next(filter(None, map(table.find, _designations(text))), None):
        return key
    title, example = table.spec.title, next(iter(table.rows))
    raise Refusal(
        f"„{excerpt(text)}“ steht nicht in „{title.de}“. Schreibe es wie dort, z. B. {table.label(example, 'de')}.",
        f"“{excerpt(text)}” is not in “{title.en}”. Write it as there, such as {table.label(example, 'en')}.",
    )


def mark_keyed(step: Step, key: Any, earlier: EarlierValues, tolerance: float) -> Mark:
    if step.decision:
        return mark_decision(step, key, earlier, tolerance)
    # A student's own choices can bring a comparison within the tolerance; then either side counts.
    slacks = (0.0, tolerance, -tolerance) if step.kind == "verdict" else (0.0,)
    if any(key in earlier.results(earlier.accepted(), slack) for slack in slacks):
        return correct(key)
    if any(key in earlier.results(earlier.carried(), slack) for slack in slacks):
        return carried(earlier, key)
    if step.kind == "lookup" and key in earlier.results(earlier.unstated()):
        return unstated_choice(key)
    return Mark("wrong", WRONG, value=None if isinstance(key, frozenset) else key)
