import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import mark_answers


@pytest.fixture(scope="session")
def marks(axle):
    """Marks answers on the book's values, of the sample axle unless another exercise is given."""

    def mark(exercise=axle, /, *, lang="de", tolerance=0.01, **answers):
        return mark_answers(make_variant(exercise, None), answers, lang, tolerance)

    return mark


@pytest.fixture(scope="session")
def statuses(marks):
    """The statuses in the exercise's order, as one string."""
    return lambda *exercise, **answers: " ".join(mark.status for mark in marks(*exercise, **answers).values())
