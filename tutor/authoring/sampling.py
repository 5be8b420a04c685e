"""How far an exercise's values spread over its variants."""

from collections import Counter

from tutor.catalog.exercise.model import Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.types import NOTHING
from tutor.catalog.text.display import show_value
from tutor.language import Lang, Text

SAMPLES = 200


def span_lines(book: Variant, lang: Lang) -> list[str]:
    exercise, rejections = book.exercise, Counter[str]()
    variants = [make_variant(exercise, seed, rejections) for seed in range(1, SAMPLES + 1)]
    lines = []
    for entry in exercise.entries.values():
        if entry.type is NOTHING:
            continue
        values = [variant.values[entry.id] for variant in variants]
        if entry.is_numeric:
            span = " … ".join(show_value(entry, value, lang) for value in sorted({min(values), max(values)}))
        else:
            span = ", ".join(
                f"{show_value(entry, value, lang)[:20]} ×{n}" for value, n in Counter(values).most_common(6)
            )
        lines.append(f"{entry.id} = {show_value(entry, book.values[entry.id], lang)[:30]}  [{span}]")
    share = SAMPLES / (SAMPLES + rejections.total())
    reasons = "".join(f"; {count} × {reason}" for reason, count in rejections.most_common(2))
    return [
        *lines,
        f"{exercise.id}: {share:.0%} {Text('der Ziehungen brauchbar', 'of draws usable')(lang)}{reasons}",
    ]
