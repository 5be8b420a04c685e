import shutil
from pathlib import Path

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import load_exercises
from tutor.marking.marker import mark_answers

ROOT = Path(__file__).parents[4]


@pytest.fixture(scope="session")
def bracket():
    """A beam on a pin and a rope: F = 12.5 kN, l = 3 m, a = e = 0.7 m, γ = 25.02°, S = 6.897 kN, A = 9.583 kN."""
    return load_exercises([str(ROOT / "tests/catalog/kinds/wall-bracket.toml")], "book")[0]


@pytest.fixture(scope="session")
def mark():
    """The mark of one answer, after any earlier ones."""

    def marked(exercise, step, text, seed=None, **earlier):
        return mark_answers(make_variant(exercise, seed), earlier | {step: text}, "en")[step]

    return marked


@pytest.fixture
def one_step(small_exercise, axle_file):
    """An own exercise with the step `law`, under the built-in rules for signs."""
    shutil.copy(ROOT / "exercises/glossary/signs.toml", axle_file.with_name("glossary"))

    def build(formula, symbols, unit=None, givens=(), system="book", **keys):
        kind = {"kind": "equation"} if unit is None else {"kind": "formula", "unit": unit}
        return small_exercise(
            dict(givens), {"law": {"formula": formula, "symbols": symbols, **kind, **keys}}, system
        )

    return build
