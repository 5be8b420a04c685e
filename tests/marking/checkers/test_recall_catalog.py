"""Recall in the built-in exercises. The answers and their worth are model-labelled."""

import csv
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import Marker

with Path(__file__).with_name("recall_answers.tsv").open(encoding="utf-8", newline="") as file:
    ANSWERS = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))

WELDING, WEIGHT = "gk19-05 advantages", "geringeres Gewicht"


@pytest.fixture(scope="module")
def mark(built_in):
    def mark(where, text, rulings=None, lang="en"):
        exercise_id, step_id = where.split()
        variant = make_variant(built_in.exercise(exercise_id), None)
        return Marker(variant, rulings={step_id: rulings or {}}).mark(
            variant.exercise.steps[step_id], text, lang
        )

    return mark


def standings(mark):
    return " ".join(point.standing for point in mark.points)


@pytest.mark.parametrize("case", ANSWERS, ids=lambda case: f"{case['exercise']} {case['answer'][:30]}")
def test_a_fair_answer_is_correct_and_a_worthless_one_earns_nothing(mark, case):
    found = mark(f"{case['exercise']} {case['step']}", case["answer"], lang=case["lang"])
    assert (
        (found.status == "correct")
        if case["deserves"] == "full"
        else (found.status, found.share) == ("review", 0)
    )


@pytest.mark.parametrize(
    ("where", "fair", "worthless"),
    [
        (WELDING, "lighter, because no overlaps are needed", "heavier, because no overlaps are needed"),
        (WELDING, "leichter als Nieten", "leichter als Schweißen"),
        (WELDING, "cheaper than rivets", "rivets are cheaper"),
        (WELDING, "Gewichtsersparnis", "Gewicht"),
        (WELDING, "leichter zu bauen", "leichter zu prüfen"),
        (WELDING, "welds don't leak", "dicht ist es nicht"),
        (WELDING, "20 % lighter", "lighter, but that is not true"),
        ("gk19-03 features", "ends with the drawings", "starts with the finished product"),
        ("gk19-05 drawbacks", "Risse werden nicht gestoppt", "Risse werden gestoppt"),
        ("gk19-05 drawbacks", "Verzug durch die Hitze", "Verzug beim Nieten"),
        ("gk19-05 drawbacks", "can crack", "can be inspected"),
        ("gk19-05 drawbacks", "verändertes Gefüge", "besseres Gefüge"),
        ("sw-013 process", "laser for thin sheet", "laser for cutting"),
        ("sw-013 process", "I'd use MAG", "anything but MAG"),
        ("k26-8 advantages", "Passfedernut entfällt", "two keys are not enough"),
        ("k26-8 drawback", "hohe Kerbwirkung", "geringere Kerbwirkung, weil die Nut fehlt"),
        ("k26-8 drawback", "hard to assemble and remove", "easy to assemble and remove"),
        ("sw-009 measures", "S355 statt S235", "S235 statt S355"),
        ("sw-009 measures", "switch from S235 to S355", "switch from S355 to S235"),
        ("sw-009 measures", "S235 -> S355", "S355 -> S235"),
        ("sw-009 measures", "Kehlnaht durch Stumpfnaht ersetzen", "replace the butt weld with a fillet"),
        ("sw-009 measures", "Gruppe B statt C", "Gruppe C statt B"),
        ("sw-011 advantages", "thin walls", "only thin walls"),
        ("sw-011 advantages", "leicht zu reparieren", "muss oft repariert werden"),
        ("sw-013 process", "mag, weil Endlosdraht", "das mag ich"),
        ("sw-013 process", "UP", "I give up"),
        ("sw-013 process", "TIG for stainless", "WIG von Hand"),
        ("sw-016 rules", "prefer butt welds to fillets", "prefer fillet welds to butt welds"),
        ("sw-016 rules", "avoid welds in highly stressed zones", "avoid welds in lightly stressed zones"),
    ],
)
def test_a_point_is_told_from_one_that_shares_its_words(mark, where, fair, worthless):
    assert "accepted" in standings(mark(where, fair))
    assert "accepted" not in standings(mark(where, worthless))


@pytest.mark.parametrize(
    "text",
    [
        "GMAW; FCAW; SAW",
        "1. MIG 2. WIG 3. Laser",
        "MIG, TIG and laser welding",
        "- MAG\n- UP\n- WIG",
        "MIG TIG SAW",
    ],
)
def test_points_may_be_listed_in_any_way(mark, text):
    assert standings(mark("sw-012 fusion_processes", text)) == "accepted accepted accepted"


@pytest.mark.parametrize(
    ("where", "text", "status"),
    [
        ("sw-009 measures", "concave fillet", "wrong"),
        (WELDING, "lighter; Lighter", "wrong"),
        (WELDING, "lighter; less material", "review"),
        (WELDING, "lighter, because no overlaps are needed", "review"),
    ],
)
def test_one_point_earns_one_idea_and_a_person_decides_whether_it_is_two(mark, where, text, status):
    found = mark(where, text)
    assert (found.status, found.share) == (status, 0.5)


def test_points_are_matched_to_as_many_ideas_as_they_can_have(mark):
    assert mark(WELDING, "lighter, because no overlaps are needed; low weight").status == "correct"


@pytest.mark.parametrize("text", ["low weight; high weight", "low weight; not really"])
def test_a_point_that_the_answer_takes_back_waits(mark, text):
    assert standings(mark(WELDING, text)) == "unknown unknown"


def test_the_same_point_has_the_same_key_in_any_case_and_spacing(mark):
    (one,), (other,) = (mark(WELDING, text).points for text in ("Schöne  Banane.", "schoene banane"))
    assert (one.text, one.key, one.standing) == ("Schöne  Banane", other.key, "unknown")


@pytest.mark.parametrize(
    ("rulings", "status", "expected"),
    [
        ({}, "review", "accepted unknown unknown"),
        ({"banana": "billiger"}, "correct", "accepted accepted unknown"),
        ({"banana": "banana"}, "correct", "accepted accepted unknown"),
        ({"banana": "low weight"}, "review", "accepted repeated unknown"),
        ({"banana": "mango", "mango": WEIGHT}, "wrong", "accepted repeated repeated"),
        ({"banana": "mango", "mango": "banana"}, "correct", "accepted accepted repeated"),
        ({"banana": WEIGHT, "mango": ""}, "wrong", "accepted repeated rejected"),
        ({"low weight": "", "banana": "banana", "mango": "banana"}, "wrong", "rejected accepted repeated"),
        ({"low weight": "", "banana": "banana", "mango": "mango"}, "correct", "rejected accepted accepted"),
    ],
)
def test_a_persons_rulings_decide(mark, rulings, status, expected):
    found = mark(WELDING, "low weight; banana; mango", rulings)
    assert (found.status, standings(found)) == (status, expected)


WORDS = [
    "lighter",
    "no holes",
    "not",
    "because",
    "and",
    "than",
    "rivets",
    "banana",
    "cheap",
    ",",
    ";",
    "(",
    "→",
    "to",
]


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=12), st.booleans())
def test_deciding_the_unknown_points_settles_any_answer(mark, words, accepts):
    text, rulings = " ".join(words), {}
    for _ in range(2):  # accepting a point may raise the question whether it is two
        unknown = [point.key for point in mark(WELDING, text, rulings).points if point.standing == "unknown"]
        rulings |= {key: key * accepts for key in unknown}
    assert mark(WELDING, text, rulings).status != "review"
