"""What goes wrong in a real course must not cost points or results unnoticed."""

import datetime
import math
import re
import shutil
from pathlib import Path

import openpyxl
import pytest


def without_line(text, key):
    return re.sub(rf"(?m)^{key} = .*\n", "", text)


def test_a_late_file_graded_by_itself_keeps_the_earlier_results(graded):
    before = graded.contents(graded.results)
    run = graded.command("grade", graded.inbox / "0004.toml", "--exam", graded.exam)
    assert "Graded before, but not now: 3" in run.err
    assert graded.contents(graded.exam / "results.old-1") == before
    graded.grade()
    assert not (graded.exam / "results.old-2").exists()


def test_points_for_everybody_reach_a_late_submission(course):
    course.build(2)
    early, late = course.scripts
    course.hand_in(early)
    course.grade()
    course.command("exam", "override", course.exam, "all", "2.1", "100%")
    course.hand_in(late, late.right() | {"M": "1 Nm"})
    assert [student["score"] for student in course.grade()["students"]] == [12, 12]


def test_points_for_everybody_need_a_name_where_a_pool_mixes_questions(course):
    spec = course.spec.read_text().partition("[[tasks]]")[0]
    course.spec.write_text(f'{spec}[[tasks]]\npool = ["rod", "lever"]\npoints = 12\n')
    course.build(8)
    course.grade(source=course.exam / "answers")
    refused = course.command("exam", "override", course.exam, "all", "1.1", "100%")
    assert refused.status == 1 and "lever.M, rod.A" in refused.err
    course.command("exam", "override", course.exam, "all", "rod.A", "100%")
    assert set(course.scores.values()) == {0, 3}


@pytest.mark.parametrize(
    ("factor", "award", "statuses"),
    [(1000, "0", ["wrong", "carried"]), (1, "0", ["wrong", "correct"]), (1, "100%", ["correct", "correct"])],
)
def test_later_steps_follow_the_decision_on_an_ambiguous_number(graded, factor, award, statuses):
    script = graded.scripts[0]
    stress = 1000 * script.given["F"] / (math.pi * script.given["d"] ** 2 / 4)
    extension = factor * stress * script.given["l"] / 210_000
    graded.hand_in(script, {"sigma": f"{stress:.3f} MPa".replace(".", ","), "dl": f"{extension:.4f} mm"})
    assert graded.grade()["students"][0]["tasks"][0]["steps"][1]["status"] == "review"
    graded.command("exam", "override", graded.exam, "1", "1.2", award)
    assert [step["status"] for step in graded.grade()["students"][0]["tasks"][0]["steps"][1:]] == statuses


def test_half_the_points_are_not_called_wrong(graded):
    graded.command("exam", "override", graded.exam, "1", "2.3", "50%")
    assert "[partly right, 1 / 2]" in (graded.results / "feedback/0001.txt").read_text(encoding="utf-8")


def test_a_refused_override_is_not_stored(graded):
    (graded.results / "notes.txt").write_text("mine")
    assert graded.command("exam", "override", graded.exam, "1", "2.3", "1").status == 1
    assert not (graded.exam / "private/decisions.json").exists()


def test_earlier_exams_and_results_are_no_submissions(graded):
    (graded.inbox / "0004.toml").unlink()
    shutil.copytree(graded.exam, graded.inbox / "exam.old-1")
    shutil.copytree(graded.results, graded.inbox / "first results")
    assert [(p["kind"], p["student"]) for p in graded.grade()["problems"]] == [("missing", "0004")]


def test_a_lost_code_and_a_classmates_file_name_are_pointed_out(course):
    course.build(3)
    first, second, third = course.scripts
    (course.inbox / first.name).write_text(without_line(first.filled(first.right()), "paper"), "utf-8")
    course.hand_in(second, name=third.name)
    lost, renamed = course.grade()["students"]
    assert lost["score"] == 12 and "code is missing" in lost["remarks"][0]
    assert "another student id" in renamed["remarks"][0]


def test_a_rebuild_says_what_it_changes(graded):
    assert "Changed papers" not in graded.build(5, "--force").out
    graded.grade()
    graded.command("exam", "regrade", graded.exam)
    graded.spec.write_text(graded.spec.read_text().replace("a-secret", "another-secret"))
    rebuilt = graded.build(6, "--force").out
    assert "Changed papers: 5" in rebuilt and "Corrections" in rebuilt


def test_a_regrade_refuses_a_spec_whose_tasks_have_moved(graded):
    head, rod, lever = graded.spec.read_text().split("[[tasks]]")
    graded.spec.write_text("[[tasks]]".join([head, lever, rod]))
    refused = graded.command("exam", "regrade", graded.exam, "--spec", graded.spec)
    assert refused.status == 1 and "task 1 of the exam is rod" in refused.err


def typed_table(course, headings):
    """The prepared table with the first student's right answers, and with other headings."""
    book = openpyxl.load_workbook(course.exam / "private/answer-table.xlsx")
    for column, text in enumerate(course.scripts[0].right().values(), start=3):
        book.active.cell(2, column, text)
    for cell, heading in headings.items():
        book.active[cell] = heading
        if not isinstance(heading, str):
            book.active[cell].number_format = "General" if isinstance(heading, float) else "d-mmm"
    book.save(table := course.folder / "typed.xlsx")
    return table


def test_headings_as_people_type_them_and_a_lost_column(course):
    course.build(1)
    table = typed_table(course, {"C1": "Aufg. 1.1", "D1": "1,2", "E1": "A1-3", "F1": "Moment"})
    (student,) = course.grade(source=table)["students"]
    assert (student["score"], student["remarks"]) == (10, ["No column for 2.1."])


@pytest.mark.parametrize("headings", [{"E1": datetime.date(2026, 3, 1)}, {"C1": 1.1, "D1": 1.10}])
def test_a_heading_that_excel_has_changed_is_refused(course, headings):
    course.build(1)
    refused = course.command("grade", typed_table(course, headings), "--exam", course.exam)
    assert refused.status == 1 and "Excel has turned a heading" in refused.err


def test_the_table_of_an_earlier_build_is_not_marked_on_new_givens(course):
    course.build(1)
    table = typed_table(course, {})
    course.spec.write_text(course.spec.read_text().replace("a-secret", "another-secret"))
    course.build(1, "--force")
    refused = course.command("grade", table, "--exam", course.exam)
    assert refused.status == 1 and "another exam" in refused.err


def test_odd_ids_keep_their_own_files(course):
    course.roster.write_text("Student ID;Name\nA/12;One\nA_12;Two\nuni\\jo;Three\n", encoding="utf-8")
    course.command("exam", "build", course.spec, "--roster", course.roster, "--out", course.exam, "--no-pdf")
    scripts = {script.name: script for script in course.scripts}
    (course.inbox / "A_12.toml").write_bytes(b"%PDF-1.7\x00\x01")
    course.hand_in(scripts["A_12-2.toml"])
    course.hand_in(scripts["uni_jo.toml"])
    assert [(p["kind"], p["student"]) for p in course.grade()["problems"]] == [("broken", "A/12")]
    assert course.scores == {"A_12": 12, "uni\\jo": 12}
    assert {path.name for path in (course.results / "feedback").iterdir()} == {"A_12-2.txt", "uni_jo.txt"}


def test_wrong_paths_and_unused_options_are_explained(graded):
    def complaint(*arguments):
        return graded.command("grade", *arguments, "--exam", graded.exam).err

    assert "No submission was found" in complaint(graded.exam)
    assert complaint(graded.roster).count("roster.csv") == 1
    assert "exam regrade" in complaint(graded.inbox, "--exercises", graded.folder / "own")


def test_a_heading_lost_with_its_first_line_costs_only_that_answer(graded):
    script = graded.scripts[0]
    text = without_line(script.filled(script.right()), "M").replace("[2]\n", "")
    (graded.inbox / script.name).write_text(text, encoding="utf-8")
    assert graded.grade()["students"][0]["score"] == 10


def test_answers_may_go_by_the_numbers_of_their_boxes(graded):
    script = graded.scripts[0]
    boxes = zip(("1.1 =", "1.2:", "A1.3 =", "2.1 =", "2.2 ="), script.right().values(), strict=True)
    text = script.text.partition("[1]")[0] + "".join(f"{box} {answer}\n" for box, answer in boxes)
    (graded.inbox / script.name).write_text(text, encoding="utf-8")
    assert graded.grade()["students"][0]["score"] == 12


def test_a_run_with_nothing_but_a_mismatch_writes_a_gradebook_without_points(course):
    course.build(2, name="Person {}")
    (course.inbox / "typed.csv").write_text("Student ID;Name;A1.1\n0002;Person 1;314 mm2\n")
    assert course.command("grade", course.inbox, "--exam", course.exam).status == 0
    assert (course.results / "gradebook.csv").read_text("utf-8-sig").count("mismatch,,") == 2


def test_answers_edited_in_the_results_are_pointed_out_although_no_score_changes(graded):
    path = graded.results / "answers.json"
    path.write_text(path.read_text("utf-8").replace("N/mm2", "MPa"), "utf-8")
    assert "answers.json was edited by hand" in graded.command("exam", "regrade", graded.exam).err


def test_a_fault_in_a_correction_is_reported_in_the_instructors_own_file(graded):
    graded.edit("rod.toml", "points = 2", "weight = 2")
    assert str(Path("own", "rod.toml")) in graded.command("exam", "regrade", graded.exam).err
