import pytest

from tutor.marking.checkers import checker_for


def idea(words, *keys):
    return {"de": words, "en": words, "keys": list(keys)}


@pytest.fixture
def recall(small_exercise):
    return lambda *ideas, count=1: small_exercise(
        {}, {"x": {"kind": "recall", "count": count, "ideas": list(ideas)}}
    )


# For each key: the texts that are (correct, for review, wrong)
KEYS = {
    "oil": ("oil¦use oil", "no oil", "coil¦toilet"),
    "grind": ("grinding¦regrind", "ungrindable", "grand"),
    "polier": ("Unterseitenpolierung", "unpoliert¦nichtpoliert", "Pol"),
    "schleif": ("schlaifen¦schliefen", "schle", "Schmieren"),
    "zentrier": ("zentriren", "zentrum¦Zentrale¦Zentrifuge", "Zentauer"),
    "kugelstrahl": ("kugglstrehlen¦Stahlkugelstrehlen", "unkugelstrehlt", "Kugel"),
    "ohne spiel": ("ohne Spiel¦kein Spiel", "", "Spiel¦viel Spiel¦gewohnes Spiel"),
}


@pytest.mark.parametrize("key", KEYS)
def test_a_key_takes_compounds_and_misspellings_but_no_opposite_or_other_word(statuses, recall, key):
    exercise = recall(idea(key, key))
    expected = {
        text: status
        for status, texts in zip(("correct", "review", "wrong"), KEYS[key], strict=True)
        for text in texts.split("¦")
        if text
    }
    assert {text: statuses(exercise, x=text) for text in expected} == expected


def test_a_negation_in_the_ideas_own_words_casts_no_doubt(statuses, recall):
    assert statuses(recall(idea("does not rust", "rust")), x="Does not rust.") == "correct"


def test_a_negation_reaches_back_only_to_the_last_and(statuses):
    assert statuses(measures="polieren und ausrunden und nicht schweißen") == "correct"
    assert statuses(measures="polieren und nicht ausrunden") == "review"


def test_a_key_without_a_word_matches_nothing(statuses, recall):
    assert statuses(recall(idea("oil", "oil", "+")), x="banana") == "wrong"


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
