import pytest

from tutor.exams.answers.heading_units import bare_result, heading_unit
from tutor.exams.answers.typed_in_tables import read_rows


@pytest.fixture
def force(small_exercise):
    return small_exercise({"F": "1250 N"}, {"F_R": {"formula": "2 * F", "unit": "N"}}).steps["F_R"]


def graded(course, heading, cell, units=None):
    """One student's area, in cm²."""
    course.build(1)
    area = f"{float(course.scripts[0].right()['A'].split()[0]) / 100:.4f}"
    rows = [
        f"Student ID;{heading};A1.2;A1.3;A2.1;A2.2",
        *([f";{units}"] if units else []),
        f"0001;{cell.format(area)}",
    ]
    (course.inbox / "typed.csv").write_text("\n".join(rows), encoding="utf-8")
    return course.grade()


def test_a_unit_is_found_however_it_is_written(force):
    notes = [
        " [kN]",
        " (kN)",
        "(kN)",
        " in kN",
        " / kN",
        "/kN",
        " kN",
        "_kN",
        ", kN",
        ": kN",
        " {kN}",
        " <kN>",
    ]
    notes += [" [in kN]", " (Einheit: kN)", " F_R [kN]", " F_R/kN", " [kN] (2 P.)", "\n[ kN ]", " （kN）"]
    notes += [" Reibkraft in kN", " a) in kN", "_in_kN", " in [kN]", " in kN (2 Punkte)", " (kN, gerundet)"]
    notes += [' "kN"', " «kN»", " in kN.", " [kN", " Einheit=kN"]
    assert {note: found for note in notes if (found := heading_unit(note, force).text) != "kN"} == {}


@pytest.mark.parametrize(
    ("text", "cut"),
    [
        ("ca. 48,89", ("ca. 48,89", "")),
        ("≈ 305,56", ("≈ 305,56", "")),
        ("F_a = 70,08", ("F_a = 70,08", "")),
        ("２７,０２", ("２７,０２", "")),
        ("48,9 (Zug)", ("48,9", " (Zug)")),
        ("40 + 8,9", ("(40 + 8,9)", "")),
        ("48900 N", None),
        ("siehe Blatt", None),
    ],
)
def test_only_a_result_without_a_unit_is_completed(force, text, cut):
    assert bare_result(text, force, "de") == cut


@pytest.mark.parametrize(
    ("heading", "cell", "units"),
    [
        ("A1.1 (cm²)", "{}", None),
        ("A1.1 in cm^2", "about {}", None),
        ("A1.1 / cm2", "A = {}", None),
        ("A1.1 [10² mm²]", "{}", None),
        ("A1.1 [mm²]", "{} cm²", None),
        ("A1.1", "{}", "cm²"),
        ("A1.1 (section) [cm²]", "{}", None),
        ("A1.1 (section)", "{} cm²", None),
    ],
)
def test_the_heading_gives_a_right_number_its_points(course, heading, cell, units):
    (student,) = graded(course, heading, cell, units)["students"]
    assert (student["score"], student["remarks"]) == (2, [])


@pytest.mark.parametrize("heading", ["A1.1 [kN]", "A1.1 (Kästchen)", "A1.1 [cm²] [mm²]"])
def test_a_heading_that_is_not_understood_is_not_charged_to_the_student(course, heading):
    report = graded(course, heading, "{}")
    assert not report["students"] and [problem["kind"] for problem in report["problems"]] == ["broken"]


def test_a_label_over_a_plain_number_is_no_unit(small_exercise):
    step = small_exercise({"F": "1250 N"}, {"S": {"formula": "F / 500[N]", "unit": ""}}).steps["S"]
    assert not any(heading_unit(" (Sicherheit)", step)) and heading_unit(" [kN]", step).unreadable


def test_an_exercise_id_with_digits_is_not_taken_for_the_number_of_a_box(tmp_path):
    (tmp_path / "typed.csv").write_text("Student ID;k26-1.sigma_b in MPa\n1;42\n")
    (row,) = read_rows(tmp_path / "typed.csv")
    assert row.boxes == {"k26-1.sigma_b"}
