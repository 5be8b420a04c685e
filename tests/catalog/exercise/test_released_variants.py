"""A sheet stores only its seed, so no released exercise may draw other givens or letter its options anew.

`UPDATE_SNAPSHOTS=1` records new exercises. To change a released one on purpose, delete its line first.
"""

import os
import zlib
from pathlib import Path

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.questions import answer

RECORD = Path(__file__).parents[2] / "fixtures" / "format1" / "variants.txt"


def fingerprint(exercise):
    facts = []
    for variant in (make_variant(exercise, seed) for seed in (1, 2, 3)):
        facts += (f"{value:.9g}" if isinstance(value, float) else value for value in variant.givens.values())
        lettered = (
            step for step in exercise.steps.values() if step.spec.kind in ("choice", "order", "match")
        )
        facts += (answer(variant, step, "en") for step in lettered)
    return f"{zlib.crc32(repr([*facts, *exercise.steps]).encode()):08x}"


def test_released_exercises_keep_their_variants_and_steps(built_in):
    found = {name: fingerprint(built_in.exercise(name)) for name in built_in.folders.exercises}
    recorded = dict(line.split() for line in RECORD.read_text().splitlines())
    if os.environ.get("UPDATE_SNAPSHOTS"):
        recorded = found | recorded
        RECORD.write_text("".join(f"{name} {digest}\n" for name, digest in recorded.items()))
    assert found == recorded
