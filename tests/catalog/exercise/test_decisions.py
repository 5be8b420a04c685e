import pytest

from tutor.catalog.exercise.variants import make_variant


@pytest.fixture
def decided(small_exercise):
    """A decision over the given n, and the values that it is judged by."""

    def build(n, **keys):
        exercise = small_exercise({"n": n}, {"x": {"kind": "decision", **keys}})
        return exercise.steps["x"].decision, make_variant(exercise, None).values

    return build


@pytest.mark.parametrize(
    ("low", "high", "ends"),
    [("n + 0.2", "n + 9.8", [101, 109]), ("n", "n + 10", [100, 110]), ("1.1 * n", "1.15 * n", [110, 115])],
)
def test_a_span_of_whole_numbers_ends_at_the_outermost_that_count(decided, low, high, ends):
    decision, values = decided(100, min=low, max=high, whole=True)
    assert decision.choices(values) == ends and values["x"] == ends[0]
    judgements = [decision.judge(choice, values, 0.01) for choice in (ends[0] - 1, *ends, ends[1] + 1)]
    assert judgements == ["insufficient", "admissible", "admissible", "excessive"]


@pytest.mark.parametrize("choice", [104.3, 104.7])
def test_a_fraction_on_either_side_of_a_whole_number_is_no_choice(decided, choice):
    decision, values = decided(100, min="n", max="n + 10", whole=True)
    assert decision.judge(choice, values, 0.01) == "not_standard"


@pytest.mark.parametrize(
    ("choice", "judgement"),
    [(98, "insufficient"), *((near, "admissible") for near in (99, 99.5, 200.5, 201)), (203, "excessive")],
)
def test_the_ends_of_a_span_have_the_tolerance(decided, choice, judgement):
    decision, values = decided(100, min="n", max="2 * n")
    assert decision.judge(choice, values, 0.01) == judgement


def test_a_size_that_falls_short_within_the_tolerance_counts_and_uses_up_no_spare(decided):
    decision, values = decided(100.5, series="[90, 100, 110, 120, 130]", min="n", spare=1)
    judgements = [decision.judge(size, values, 0.01) for size in (90, 100, 110, 120, 130)]
    assert judgements == ["insufficient", "admissible", "admissible", "admissible", "excessive"]
