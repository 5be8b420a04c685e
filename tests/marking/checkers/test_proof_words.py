"""Verdicts in the words of students and sources."""

import pytest

HOLDS = (
    "keine Bruchgefahr¦Es besteht keine Bruchgefahr.¦Bruchgefahr besteht nicht¦Bruchgefahr: nein¦Bruchgefahr? Nein"
    "¦Bruch ausgeschlossen¦bruchsicher¦sicher gegen Bruch¦Sicherheit gegen Bruch ausreichend¦knickt nicht"
    "¦no risk of fracture¦there is no danger of failure¦safe against fracture¦will not break"
    "¦Die zulässige Spannung wird nicht überschritten¦Spannung nicht zu hoch¦Sicherheit ist gegeben¦hält stand"
    "¦S > 1, also keine Bruchgefahr¦hält, keine Bruchgefahr¦buckling check passed¦kein Knicken¦Bruchgefahr - nein"
)
FAILS = (
    "Bruchgefahr besteht¦Es besteht Bruchgefahr!¦Bruchgefahr¦Bruchgefahr: ja¦Bruch droht¦bruchgefährdet¦Knickgefahr"
    "¦nicht bruchsicher¦Sicherheit gegen Bruch zu gering¦Spannung zu hoch¦zu schwach¦risk of fracture¦it buckles"
    "¦Bindefestigkeit überschritten¦allowable stress exceeded¦Sicherheit nicht gegeben¦überbeansprucht"
    "¦Nein, es besteht Bruchgefahr¦hält nicht, erlaubt sind 200 MPa"
)
NEITHER = "kaum Bruchgefahr¦Bruch nicht ausgeschlossen¦hält, Bruchgefahr besteht¦low risk of failure"


def expected(holds, fails):
    groups = {holds: HOLDS, fails: FAILS, "unreadable": NEITHER}
    return {text: status for status, texts in groups.items() for text in texts.split("¦")}


def test_a_proof_takes_them_with_their_negations(statuses, small_exercise):
    exercise = small_exercise({"a": 1}, {"v": {"kind": "verdict", "formula": "a < 2"}})
    wanted = expected("correct", "wrong") | {"Hält es? Nein": "wrong", "hält: ja": "correct"}
    assert {text: statuses(exercise, v=text) for text in wanted} == wanted


def test_a_question_for_the_failure_turns_them(statuses, small_exercise):
    step = {
        "kind": "verdict",
        "formula": "a < 2",
        "name": {"de": "Besteht Bruchgefahr?", "en": "Is there a risk of fracture?"},
        "yes": {"de": "ja", "en": "yes"},
        "no": {"de": "nein", "en": "no"},
    }
    exercise = small_exercise({"a": 1}, {"v": step})
    wanted = expected("wrong", "correct") | {
        "Nein, es besteht Bruchgefahr": "unreadable",
        "Ja, es besteht Bruchgefahr": "correct",
    }
    assert {text: statuses(exercise, v=text) for text in wanted} == wanted


@pytest.mark.parametrize(
    ("exercise", "step", "yes", "no"),
    [
        ("gk19-07", "holds", "keine Bruchgefahr", "Bruchgefahr besteht"),
        ("mz-254", "elastic", "elastischer Bereich¦elastic buckling", "unelastisch¦nicht elastisch"),
        ("mz-249", "strong", "nicht überschritten¦erfüllt¦ja", "überschritten¦Grenze wird überschritten"),
        ("dose-wheel-slip", "grips", "rutscht nicht¦dreht nicht durch", "Das Rad rutscht¦haftet nicht"),
        ("dose-crowned-wheel", "lasting", "infinite life¦dauerfest", "nur zeitfest¦finite life"),
    ],
)
def test_a_step_may_list_further_wordings(built_in, marks, exercise, step, yes, no):
    for value, texts in ((True, yes), (False, no)):
        for text in texts.split("¦"):
            assert marks(built_in.exercise(exercise), **{step: text})[step].value is value, text
