"""A percentage has no dimension, so a bare number may be the fraction or may lack its sign."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import Marker


@pytest.fixture
def strained(small_exercise):
    def build(strain):
        percent = {"unit": "%", "sign": "signed"}
        steps = {"strain": percent | {"formula": "a"}, "twice": percent | {"formula": "2 * strain"}}
        return small_exercise({"a": strain}, steps)

    return build


@pytest.mark.parametrize(
    ("key", "strain", "twice"),
    [
        ("12 %", "2", "4 %"),
        ("12 %", "0,9", "180 %"),
        ("12 %", "-15", "-30 %"),
        ("-12 %", "-15", "-30 %"),
        ("-12 %", "-0,15", "-30 %"),
        ("12 %", "a / 2", "12 %"),
    ],
)
def test_a_wrong_bare_number_is_carried_in_the_reading_nearer_to_the_key(
    statuses, strained, key, strain, twice
):
    assert statuses(strained(key), strain=strain, twice=twice) == "wrong carried"


@pytest.mark.parametrize(("key", "text"), [("12 %", "0"), ("0 %", "5"), ("12 %", "1200 %")])
def test_a_number_that_fits_in_neither_reading_earns_nothing(marks, strained, key, text):
    mark = marks(strained(key), strain=text)["strain"]
    assert (mark.status, mark.share) == ("wrong", 0)


def test_a_carried_percentage_without_its_sign_lacks_only_that(marks, strained):
    mark = marks(strained("12 %"), strain="0,1 %", twice="0,2")["twice"]
    assert (mark.status, mark.share) == ("wrong", 1)


def test_the_echo_of_a_bare_number_adds_no_percent_sign(strained):
    exercise = strained("12 %")
    assert Marker(make_variant(exercise, None)).read_back(exercise.steps["strain"], "12", "en") == "12"
