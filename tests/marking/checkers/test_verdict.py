"""How a step's labels and question decide which words name a side. In each case the first label is right."""

import pytest


@pytest.fixture
def status_of(statuses, small_exercise):
    def mark(labels, question, text):
        yes, no, name = ({"de": words, "en": words} for words in (*labels.split("/"), question))
        step = {"kind": "verdict", "formula": "a < 2", "yes": yes, "no": no, "name": name}
        return statuses(small_exercise({"a": 1}, {"v": step}), v=text)

    return mark


@pytest.mark.parametrize(("text", "status"), [("Fall I", "correct"), ("fall ii.", "wrong")])
def test_a_label_counts_as_it_stands_even_without_a_telling_word(status_of, text, status):
    assert status_of("Fall I/Fall II", "Lastfall", text) == status


@pytest.mark.parametrize(
    ("labels", "text"),
    [
        ("zulässig/zu hoch", "zu niedrig"),
        ("zulässig/zu hoch", "hochfest"),
        ("elastisches Knicken/plastisches Knicken", "Knicken"),
        ("ist sinnvoll/ist nicht sinnvoll", "ist egal"),
        ("haftet/rutscht", "behaftet"),
        ("hält/versagt", "nicht wahr"),
        ("hält/versagt", "nicht ohne Bruch"),
    ],
)
def test_a_stray_word_of_a_label_or_a_twisted_negation_names_no_side(status_of, labels, text):
    assert status_of(labels, "Ergebnis", text) == "unreadable"


@pytest.mark.parametrize(
    ("question", "text", "status"),
    [
        ("Hält der Zapfen?", "er hält", "correct"),
        ("Hält der Zapfen?", "er versagt", "wrong"),
        ("Bricht der Zapfen, der als sicher gilt?", "er hält", "unreadable"),
    ],
)
def test_holds_means_yes_only_where_the_question_asks_whether_it_holds(status_of, question, text, status):
    assert status_of("ja/nein", question, text) == status


@pytest.mark.parametrize(
    "question", ["Zustand, in dem das Rad haftet", "Haftet das Rad oder dreht es durch?"]
)
def test_yes_answers_neither_a_heading_nor_a_question_with_or(status_of, question):
    assert status_of("haftet/rutscht", question, "ja") == "unreadable"
