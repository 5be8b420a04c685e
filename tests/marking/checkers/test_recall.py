"""Recall with an author's own keys. test_recall_catalog.py has the shared synonyms."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.checkers import checker_for
from tutor.marking.marker import Marker


def idea(words, *keys):
    return {"de": words, "en": words, "keys": list(keys)}


@pytest.fixture
def recall(small_exercise):
    return lambda *ideas, count=1: small_exercise(
        {}, {"x": {"kind": "recall", "count": count, "ideas": list(ideas)}}
    )


# For each key: the texts that are (correct, for review)
KEYS = {
    "oil": ("oil¦use oil", "no oil¦coil¦toilet¦oil on bananas"),
    "grind": ("grinding¦regrind", "ungrindable¦grand"),
    "polier": ("poliert¦Polierung", "unpoliert¦nichtpoliert¦Pol"),
    "schleif": ("schlaifen¦schliefen", "schle¦Schmieren"),
    "zentrier": ("zentriren¦gut zentriert", "zentrum¦Zentrale¦Zentrifuge¦schlecht zentriert"),
    "ohne spiel": ("ohne Spiel¦kein Spiel¦spielfrei", "Spiel¦viel Spiel¦gewohnes Spiel¦nicht ohne Spiel"),
}


@pytest.mark.parametrize("key", KEYS)
def test_a_key_takes_endings_and_misspellings_but_no_opposite_or_other_word(statuses, recall, key):
    exercise = recall(idea(key, key))
    expected = {
        text: status
        for status, texts in zip(("correct", "review"), KEYS[key], strict=True)
        for text in texts.split("¦")
    }
    assert {text: statuses(exercise, x=text) for text in expected} == expected


def test_a_bare_key_has_the_direction_of_its_idea(statuses, recall):
    exercise = recall(idea("low weight", "weight"), idea("laborious assembly", "press"))
    texts = ("less weight", "high weight", "needs a press", "no press")
    assert [statuses(exercise, x=text) for text in texts] == ["correct", "review"] * 2


def test_a_negation_in_the_ideas_own_words_casts_no_doubt(statuses, recall):
    assert statuses(recall(idea("does not rust", "rust")), x="Does not rust.") == "correct"


def test_a_negation_stays_within_its_point(statuses):
    assert statuses(measures="polieren und ausrunden; nicht schweißen") == "correct"
    assert statuses(measures="polieren und nicht ausrunden") == "review"


def test_a_key_without_a_word_matches_nothing(statuses, recall):
    assert statuses(recall(idea("oil", "oil", "+")), x="banana") == "review"


def test_the_numbers_of_a_list_are_not_unknown_points(statuses):
    assert statuses(measures="1. polieren\n2. schleifen") == "wrong"


def test_an_answer_for_review_has_the_share_of_the_ideas_recognised(marks):
    mark = marks(measures="polieren; kugelstrahlen")["measures"]
    assert (mark.status, mark.share) == ("review", 0.5)


@pytest.mark.parametrize(("points", "status"), [(100, "correct"), (101, "unreadable")])
def test_an_answer_may_have_a_hundred_points(statuses, points, status):
    assert statuses(measures="; ".join(["polieren", "ausrunden", *["Banane"] * (points - 2)])) == status


@pytest.mark.parametrize(
    ("second", "count", "is_faulty"),
    [
        (idea("grease, if it is slow", "grease"), 2, False),
        (idea("grease", "wax"), 2, True),
        (idea("oil mist", "mist"), 2, True),
        (idea("oil mist", "mist"), 1, False),
    ],
)
def test_an_idea_must_match_its_own_keys_and_not_earn_two_points(recall, second, count, is_faulty):
    step = recall(idea("oil", "oil"), second, count=count).steps["x"]
    assert any(checker_for(step).faults()) == is_faulty


@pytest.mark.parametrize("where", ["means", "beside", "rivals"])
def test_a_concept_that_no_synonyms_define_is_a_fault(small_exercise, where):
    step = {"kind": "recall", "count": 1, "ideas": [idea("oil", "oil")]}
    if where == "means":
        step["ideas"][0]["means"] = ["lubricant"]
    else:
        step[where] = "lubricant"
    faults = checker_for(small_exercise({}, {"x": step}).steps["x"]).faults()
    assert any("“lubricant” is in no file" in refusal.text.en for _, refusal in faults)


def test_an_author_adds_synonyms_beside_the_exercise(statuses, recall, axle_file):
    folder = axle_file.parent / "glossary" / "synonyms"
    folder.mkdir(parents=True)
    (folder / "own.toml").write_text('format = 1\n[synonyms]\nwear = "wear, abrasion"\n', encoding="utf-8")
    exercise = recall({"de": "no wear", "en": "no wear", "means": ["-wear"]})
    assert [statuses(exercise, x=text) for text in ("less abrasion", "more abrasion")] == [
        "correct",
        "review",
    ]


def first_mark(exercise, text, rulings=None):
    marker = Marker(make_variant(exercise, None), rulings={"x": rulings or {}}, keeps_first_rules=True)
    return marker.mark(exercise.steps["x"], text, "en")


@pytest.mark.parametrize(
    ("text", "is_kept"),
    [
        ("the weight of a banana", True),
        ("weight and inspection", True),
        ("inspection is expensive", True),
        ("a lot of inspection", True),
        ("TIG for stainless", True),
        ("high weight", False),
        ("easy inspection", False),
        ("I give up", False),
    ],
)
def test_an_exam_of_format_1_loses_only_marks_that_were_plainly_wrong(recall, text, is_kept):
    exercise = recall(
        idea("low weight", "weight"), idea("difficult inspection", "inspect"), idea("TIG", "tig", "up")
    )
    assert (first_mark(exercise, text).status == "correct") == is_kept


def test_in_an_exam_of_format_1_a_point_may_earn_two_ideas_and_rulings_hold(recall):
    exercise = recall(idea("oil", "oil"), idea("wax", "wax"), count=2)
    assert first_mark(exercise, "oil wax").status == "correct"
    assert first_mark(exercise, "oil; grease", {"grease": "grease"}).status == "correct"
    assert first_mark(exercise, "oil; wax", {"wax": ""}).share == 0.5
