import re

import pytest


def hand_in_with_header(course, script, name, **header):
    """The right answers, with other values in the file's first lines."""
    text = script.filled(script.right())
    for key, value in header.items():
        text = re.sub(rf"(?m)^{key} = .*", f'{key} = "{value}"', text)
    (course.inbox / name).write_text(text, encoding="utf-8")


def outcome(report):
    scores = {student["id"]: student["score"] for student in report["students"]}
    return scores, [(problem["kind"], problem["student"]) for problem in report["problems"]]


@pytest.mark.parametrize("name", ["0000.toml", "copy.toml"])
def test_a_blank_file_beside_the_filled_one_costs_nothing(course, name):
    course.build(1)
    (script,) = course.scripts
    course.hand_in(script)
    course.hand_in(script, {}, name=name)
    report = course.grade()
    assert outcome(report) == ({"0001": 12}, [("duplicate", "0001")])
    assert "0001.toml was graded" in report["problems"][0]["message"]


def test_submissions_that_differ_are_not_said_to_be_graded(course):
    course.build(1)
    course.hand_in(course.scripts[0])
    course.hand_in(course.scripts[0], {"A": "1 mm2"}, name="other.toml")
    report = course.grade()
    assert outcome(report) == ({}, [("duplicate", "0001")])
    assert "none was graded" in report["problems"][0]["message"]


@pytest.mark.parametrize(
    ("name", "header", "known_by"),
    [
        ("answers.toml", {}, "the paper's code"),
        ("0001.toml", {}, "the paper's code"),
        ("0002.toml", {"paper": ""}, "the file's name"),
        ("2.toml.txt", {"paper": ""}, "the file's name"),
    ],
)
def test_a_file_without_an_id_is_known_by_its_code_or_else_by_its_name(course, name, header, known_by):
    course.build(2)
    hand_in_with_header(course, course.scripts[1], name, student="", **header)
    report = course.grade()
    assert outcome(report) == ({"0002": 12}, [("missing", "0001")])
    assert known_by in report["students"][0]["remarks"][0]


def test_a_file_that_nothing_identifies_is_nobodys(course):
    course.build(1)
    hand_in_with_header(course, course.scripts[0], "answers.toml", student="", paper="")
    assert outcome(course.grade()) == ({}, [("missing", "0001"), ("unknown", "")])


def test_a_mistyped_id_is_listed_with_the_owner_of_the_paper(course):
    course.build(1)
    hand_in_with_header(course, course.scripts[0], "answers.toml", student="9999")
    _, unknown = course.grade()["problems"]
    assert unknown["kind"] == "unknown" and "The paper is 0001's" in unknown["message"]


@pytest.mark.parametrize(
    ("name", "line"), [("0001.toml", ""), ("mine.toml", ""), ("0001.toml", "seed = 7\n")]
)
def test_a_file_with_the_right_id_and_code_is_graded_without_remarks(course, name, line):
    course.build(1)
    (script,) = course.scripts
    (course.inbox / name).write_text(line + script.filled(script.right()), encoding="utf-8")
    (student,) = course.grade()["students"]
    assert (student["score"], student["remarks"]) == (12, [])


def test_a_letter_in_place_of_the_answer_file_is_broken_and_not_a_zero(course):
    course.build(1)
    (course.inbox / "0001.txt").write_text("Dear teacher,\nmy answers follow by post.\n")
    assert outcome(course.grade()) == ({}, [("broken", "0001")])


def test_a_practice_sheet_is_not_marked_on_the_exams_givens(course):
    course.build(1)
    sheet = course.command("sheet", "rod", "--seed", 7, "--exercises", course.folder / "own").out
    (course.inbox / "0001.toml").write_text(sheet.replace('student = ""', 'student = "0001"'), "utf-8")
    assert outcome(course.grade()) == ({}, [("missing", "0001"), ("unknown", "")])


def test_a_faulty_row_of_a_table_costs_no_other_row(course):
    course.build(2)
    area = course.scripts[1].right()["A"]
    (course.inbox / "typed.csv").write_text(f"Student ID,A1.1\n0001,314,2 mm2\n9999,1 mm2\n0002,{area}\n")
    assert outcome(course.grade()) == ({"0002": 2}, [("broken", "0001"), ("unknown", "")])


def test_among_homework_a_table_and_a_blank_sheet_are_listed(command, tmp_path):
    command("sheet", "k26-1", "--seed", 7, "--out", tmp_path / "blank.toml")
    (tmp_path / "typed.csv").write_text("Student ID;A1.1\n0001;1 mm\n")
    assert outcome(command("grade", tmp_path, "--json").json) == ({"": 0}, [("broken", ""), ("empty", "")])
