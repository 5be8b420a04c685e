"""Steps after a decision. In the sample, S may be 1.5 to 2; d is 30 mm for S = 2 and may be 28 mm for S = 1.5."""

import pytest

SPAN = {"kind": "decision", "min": "1.5", "max": "2"}


def test_a_size_left_blank_stays_the_keys_while_that_is_admissible(statuses):
    assert statuses(S="1,5", W="2651 mm³") == "correct correct"
    assert statuses(S="1,5", W="2155 mm³") == "correct review"


def test_a_size_left_blank_grows_with_an_error_that_makes_the_keys_too_small(statuses):
    """900 N·m need 45 mm, which gives 100.6 MPa. The key's 30 mm would give 339.5 MPa."""
    assert statuses(M_b="900 Nm", sigma_b="100,6 MPa") == "wrong carried"
    assert statuses(M_b="900 Nm", sigma_b="339,5 MPa") == "wrong wrong"


@pytest.mark.parametrize(("text", "status"), [("2190 mm³", "review"), ("1800 mm³", "wrong")])
def test_a_span_left_blank_reaches_across_skipped_steps(statuses, text, status):
    assert statuses(W_erf=text) == status


def test_a_value_between_two_sizes_fits_no_choice(statuses, small_exercise):
    size = {"kind": "decision", "series": "[10, 20]", "min": "a"}
    exercise = small_exercise({"a": 8}, {"S": SPAN, "size": size, "x": {"formula": "S * size"}})
    assert statuses(exercise, S="2", x="40") == "correct review"
    assert statuses(exercise, S="2", x="30") == "correct wrong"


def test_a_count_after_a_span_left_blank_must_still_be_whole(statuses, small_exercise):
    exercise = small_exercise({"a": 10}, {"S": SPAN, "n": {"kind": "integer", "formula": "ceil(S * a)"}})
    assert [statuses(exercise, n=text) for text in ("17", "17,5")] == ["review", "wrong"]


def test_a_size_that_suffices_only_for_a_choice_left_blank_goes_to_review(statuses):
    assert [statuses(d=text) for text in ("28 mm", "25 mm")] == ["review", "wrong"]


def test_a_table_entry_that_fits_only_a_choice_left_blank_goes_to_review(statuses, small_exercise):
    steps = {
        "steel": {"kind": "decision", "table": "sample_steels", "admissible": "steel.R_e >= s"},
        "group": {"kind": "lookup", "formula": "steel.group"},
    }
    exercise = small_exercise({"s": "200 MPa"}, steps)
    assert [statuses(exercise, group=text) for text in ("A1", "B2", "C3")] == ["correct", "review", "wrong"]


def test_a_size_may_rest_on_the_students_own_rounded_step(statuses, small_exercise):
    """The size must reach 5.4 by the exact x, and 5 by the rounded one."""
    size = {"kind": "decision", "series": "[4, 5, 6]", "min": "x - 95"}
    exercise = small_exercise({"a": 100.4}, {"x": {"formula": "a"}, "size": size})
    assert statuses(exercise, x="100", size="5") == "correct correct"
    assert statuses(exercise, x="100,4", size="5") == "correct wrong"


def test_a_carried_size_is_followed_with_all_digits_too(statuses, small_exercise):
    steps = {
        "x": {"formula": "a"},
        "size": {"kind": "decision", "series": "[10, 50, 100]", "min": "x", "spare": 1},
        "y": {"formula": "1.004 * size"},
        "gap": {"formula": "y - 95", "sign": "signed"},
    }
    exercise = small_exercise({"a": 8}, steps)
    for gap in ("5", "5,4"):
        assert statuses(exercise, x="40", size="100", y="100", gap=gap) == "wrong carried carried carried"
