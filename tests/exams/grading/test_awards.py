import pytest

from tutor.exams import regrading
from tutor.language import Refusal


def override(course, *arguments):
    return course.command("exam", "override", course.exam, *arguments)


def test_a_students_decision_outlasts_one_for_everybody(graded):
    override(graded, "0001", "2.3", "1")
    override(graded, "all", "2.3", "100%")
    assert set(graded.scores.values()) == {14}
    override(graded, "all", "2.3", "none")
    assert graded.scores == {"0001": 13, "0002": 12, "0003": 12, "0004": 12}


def test_a_later_decision_on_one_student_holds_until_it_is_taken_back(graded):
    override(graded, "all", "2.3", "100%")
    override(graded, "0001", "2.3", "0")
    assert (graded.scores["0001"], graded.scores["0002"]) == (12, 14)
    assert "still holds" in override(graded, "0001", "2.3", "none").err
    assert graded.scores["0001"] == 14


def test_a_student_can_be_left_out_of_a_decision_for_everybody(graded):
    override(graded, "all", "2.3", "100%")
    assert "left out" in override(graded, "0001", "2.3", "none").err
    assert (graded.scores["0001"], graded.scores["0002"]) == (12, 14)


def test_a_decision_for_everybody_reaches_a_student_who_is_added_by_a_rebuild(graded):
    override(graded, "0001", "1.1", "0")
    override(graded, "all", "2.3", "100%")
    graded.build(5, "--force")
    graded.hand_in(graded.scripts[4])
    graded.grade()
    assert graded.scores == {"0001": 12, "0002": 14, "0003": 14, "0004": 14, "0005": 14}


@pytest.mark.parametrize("has_earlier", [False, True])
def test_a_decision_is_not_kept_if_the_results_cannot_be_written(graded, monkeypatch, has_earlier):
    def disk_full(*arguments):
        raise Refusal("Kein Platz.", "No space left.")

    if has_earlier:
        override(graded, "0002", "2.3", "1")
    before = graded.scores
    with monkeypatch.context() as patch:
        patch.setattr(regrading, "refresh", disk_full)
        assert override(graded, "0001", "2.3", "2").status != 0
    graded.grade()
    assert graded.scores == before


def test_held_credit_cannot_be_decided_where_there_is_none(graded):
    outcome = override(graded, "0001", "1.held", "100%")
    assert outcome.status != 0 and "Nothing is held" in outcome.err
