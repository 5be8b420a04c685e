"""Fits in standard notation."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import Marker
from tutor.quantities.iso_fits import CLEARANCE, INTERFERENCE, TRANSITION, as_fit

ANSWERS = {
    "correct": "H8/e8¦27 H8/e8¦Ø27 H8/e8¦⌀ 27 mm H8 / e8¦27H8/e8¦27H8e8¦H8-e8¦H8 e8¦d = 27 H8/e8¦Ø27H8/Ø27e8"
    "¦H8/e8 (Spielpassung)¦Passung H8/e8, merkliches Spiel¦clearance fit H8/e8¦H8/e8 nach ISO 286"
    "¦Bohrung H8, Welle e8¦Welle e8, Bohrung H8¦H8/e8 (Einheitsbohrung)¦H8/e8 (TB 2-9)¦d 27 H8/e8",
    "wrong": "h8/E8¦h8/e8¦H8/E8¦E8/h8¦H7/f7¦25 H8/e8¦Ø68 H8/e8¦H8/e8 (Presspassung)¦H8/e8 transition fit"
    "¦H8/e8 (Einheitswelle)¦27 H7/f7¦H8/e8 (Ø 40)",
    "review": "30 H8/e8",
    "unreadable": "H8¦H8/e8 oder H7/f7¦H8/e8, H7/f7¦nicht H8/e8¦Spielpassung¦H8/e8 (keine Spielpassung)",
}


def test_a_fit_is_read_with_its_size_case_and_kind(built_in, statuses):
    expected = {text: status for status, texts in ANSWERS.items() for text in texts.split("¦")}
    assert {text: statuses(built_in.exercise("gk19-10"), fit=text) for text in expected} == expected


@pytest.mark.parametrize(
    ("d", "fit", "both"),
    [("30 mm", "30", "correct correct"), ("30 mm", "27", "correct wrong"), ("20 mm", "20", "wrong correct")],
)
def test_the_nominal_size_is_the_students_own_diameter(built_in, statuses, d, fit, both):
    assert statuses(built_in.exercise("gk19-10"), d=d, fit=f"{fit} H8/e8") == both


@pytest.mark.parametrize(("text", "status"), [("h8/e8", "correct"), ("h8/E8", "wrong")])
def test_the_first_rules_forgive_one_case_throughout(built_in, text, status):
    exercise = built_in.exercise("gk19-10")
    marker = Marker(make_variant(exercise, None), keeps_first_rules=True)
    assert marker.mark(exercise.steps["fit"], text, "de").status == status


@pytest.mark.parametrize(
    ("kind", "fits"),
    [
        (CLEARANCE, "H7/h6 H11/c11 F8/h6"),
        (TRANSITION, "H7/js6 H7/n6 K7/h6"),
        (INTERFERENCE, "H7/p6 H8/u8 S7/h6"),
    ],
)
def test_the_kind_follows_from_the_letters(kind, fits):
    for fit in map(as_fit, fits.split()):
        assert list(filter(fit.allows, (CLEARANCE, TRANSITION, INTERFERENCE))) == [kind]
