import csv
import io

import pytest

from tutor.exams.results.moodle_worksheet import WorksheetGrade, fill_worksheet
from tutor.language import Refusal

ENGLISH = """\
Identifier,"Full name","ID number","Email address",Grade,"Maximum grade","Grade can be changed",\
"Last modified (grade)","Feedback comments"
"Participant 11",=A,007,a@example.org,,100.00,Yes,-,
"Participant 12","B Ü",8,b@example.org,,100.00,Yes,-,earlier
"Participant 13",C,,c@example.org,,100.00,Yes,-,
"Participant 14","D D",10,d@example.org,55.00,100.00,No,"Monday, 1 June","two
lines"
"""
GERMAN = (
    'ID,"Vollständiger Name",Bewertung,Bestwertung,"Feedback als Kommentar"\nTeilnehmer/in11,A,,"20,00",\n'
)


@pytest.fixture
def fill(tmp_path):
    def fill(text, *grades):
        (tmp_path / "grades.csv").write_text(text, "utf-8-sig")
        data, remarks = fill_worksheet(tmp_path / "grades.csv", grades)
        return data.decode("utf-8-sig"), [remark.en for remark in remarks]

    return fill


def rows(text):
    return list(csv.reader(io.StringIO(text)))


def grade(participant=None, student_id="x", email=None, score=1.0, feedback=""):
    return WorksheetGrade(participant, student_id, email, score, 3.0, feedback)


def test_only_grade_and_feedback_cells_change(fill):
    text, remarks = fill(
        ENGLISH,
        grade("11", feedback="=σ < 5 & \\\nnext"),
        grade(student_id="008", score=2),
        grade(email="C@example.org", score=3),
    )
    expected = rows(ENGLISH)
    expected[1][4], expected[2][4], expected[3][4] = "33.33", "66.67", "100.00"
    expected[1][8] = "<p>=σ &lt; 5 &amp; &#92;<br>next</p>"
    assert (rows(text), remarks) == (expected, [])
    assert text.endswith(ENGLISH[ENGLISH.index('"Participant 14"') :])


@pytest.mark.parametrize(("score", "entered"), [(1.5, "10,00"), (0, "0,00"), (4, "20,00")])
def test_german_worksheet_gets_a_decimal_comma_and_no_grade_above_the_maximum(fill, score, entered):
    assert rows(fill(GERMAN, grade("11", score=score))[0])[1][2] == entered


@pytest.mark.parametrize(
    ("grades", "cause"),
    [
        ([grade("99", "99", "")], "no row"),
        ([grade("11", "8")], "several rows match (lines 2, 3)"),
        ([grade("11"), grade(student_id="7")], "several grades belong to line 2"),
        ([grade("14")], "locked"),
    ],
)
def test_doubtful_grades_are_reported_and_not_entered(fill, grades, cause):
    text, remarks = fill(ENGLISH, *grades)
    assert text == ENGLISH
    assert [cause in remark for remark in remarks] == [True] * len(grades)


def test_a_worksheet_saved_again_by_excel(fill):
    text, remarks = fill("ID;Bewertung;Bestwertung\r\nTeilnehmer/in11;;30\r\n", grade("11", feedback="x"))
    assert text == "ID;Bewertung;Bestwertung\nTeilnehmer/in11;10,00;30\n"
    assert "separator" in remarks[0] and "no column for feedback" in remarks[1]


@pytest.mark.parametrize(
    ("text", "message"), [("id,name\n1,A\n", "No header row"), (GERMAN.replace("20,00", "gut"), "line 2")]
)
def test_other_tables_are_refused(fill, text, message):
    with pytest.raises(Refusal, match=f"grades.csv: {message}"):
        fill(text, grade("11"))
