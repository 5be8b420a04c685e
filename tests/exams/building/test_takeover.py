import json
import shutil
from pathlib import Path

import pytest

from tutor.data_folder import BUILT_IN
from tutor.exams.built_exam import Exam

SAMPLE = Path(__file__).parents[2] / "fixtures" / "format1" / "course"


def rebuilt(course, students=5):
    """Everybody hands in the right answers again."""
    built = course.build(students, "--force")
    assert built.status == 0, built.err
    for script in course.scripts:
        course.hand_in(script)
    course.grade()
    return built.out


def regrade(course, *options):
    done = course.command("exam", "regrade", course.exam, *options)
    assert done.status == 0, done.err
    return done.out


def fix_folder(course, name, *edits):
    (fix := course.folder / "fix").mkdir(exist_ok=True)
    text = (course.folder / "own" / name).read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    (fix / name).write_text(text, encoding="utf-8")
    return fix


@pytest.fixture
def corrected(course):
    """Built with a wrong formula for the moment, which a folder of its own has put right."""
    course.edit("lever.toml", '"P * a"', '"P * a / 2"')
    course.build()
    for script in course.scripts:
        course.hand_in(script)
    course.grade()
    assert set(course.scores.values()) == {10}
    regrade(course, "--exercises", fix_folder(course, "lever.toml", ("P * a / 2", "P * a")))
    return course


@pytest.fixture
def old(course):
    """The exam that the first release stored."""
    shutil.copytree(SAMPLE, course.folder, dirs_exist_ok=True)
    return course


def test_a_correction_survives_rebuilds_and_reaches_added_students(corrected):
    for students in (5, 6):
        assert "still hold for: lever." in rebuilt(corrected, students)
        assert list(corrected.scores.values()) == [12] * students
    assert "Changed: 0" in regrade(corrected)


def test_a_correction_survives_although_its_folder_is_gone(corrected):
    shutil.rmtree(corrected.folder / "fix")
    rebuilt(corrected)
    assert set(corrected.scores.values()) == {12}


def test_a_correction_does_not_hide_an_edit_to_another_exercise(corrected):
    corrected.edit("rod.toml", "210000", "105000")
    rebuilt(corrected)
    assert set(corrected.scores.values()) == {10}
    assert "105000" in Exam.open(corrected.exam).library.exercise("rod").steps["dl"].spec.formula


def test_a_later_edit_of_the_same_exercise_wins_and_says_so(corrected):
    corrected.edit("lever.toml", "P * a / 2", "P * a * 3")
    assert "newer version of: lever." in rebuilt(corrected)
    assert set(corrected.scores.values()) == {10}


def test_a_correction_that_cannot_mark_the_new_questions_is_dropped_aloud(course):
    course.set_rules('ask = "results"')
    course.build(1)
    course.hand_in(course.scripts[0])
    course.grade()
    fix_folder(course, "lever.toml", ('"P * a"', '"a * P"'))
    regrade(course, "--exercises", fix_folder(course, "rod.toml", ('"A"', '"A_0"'), ("F / A", "F / A_0")))
    course.set_rules("")
    out = rebuilt(course, 1)
    assert "still hold for: lever." in out and "newer version of: rod." in out
    assert course.scores == {"0001": 12}


def test_an_upgrade_does_not_undo_the_correction_of_a_built_in_exercise(course):
    course.spec.write_text(course.spec.read_text().replace('"rod"', '"k26-7"'))
    course.build(1)
    course.hand_in(course.scripts[0], {})
    course.grade()
    (issued,) = course.exam.glob("private/catalog/*/k26-7.toml")
    issued.write_bytes(b"# as an earlier release had it\n" + issued.read_bytes())
    (fix := course.folder / "fix").mkdir()
    shutil.copy(BUILT_IN / "exercises/k26/collection.toml", fix)
    (fix / issued.name).write_bytes(b"# mended\n" + issued.read_bytes())
    regrade(course, "--exercises", fix)
    assert "still hold for: k26-7." in course.build(2, "--force").out
    assert Exam.open(course.exam).library.exercise("k26-7").path.read_bytes().startswith(b"# mended")


def test_corrected_rules_and_points_stay_where_the_spec_has_not_changed(graded):
    other = graded.folder / "other.toml"
    graded.set_rules('tolerance = "2 %"\ngrades = { pass = 50, fail = 0 }')
    other.write_text(graded.spec.read_text().replace("points = 8", "points = 16"))
    regrade(graded, "--spec", other)
    graded.set_rules('tolerance = "3 %"')
    head, rod, lever = graded.spec.read_text().split("[[tasks]]")
    graded.spec.write_text("[[tasks]]".join([head, lever, rod]))
    out = graded.build(5, "--force").out
    assert "still hold for: grades, tasks.2.points." in out and "newer version of: tolerance." in out
    marking = Exam.open(graded.exam).marking
    assert (marking.points, marking.rules.tolerance, marking.rules.grade(1, 1)) == ([6, 16], 0.03, "pass")


def test_decisions_survive_and_one_for_all_reaches_an_added_student(graded):
    graded.command("exam", "override", graded.exam, "all", "2.3", "100%")
    graded.command("exam", "override", graded.exam, "2", "2.3", "50%")
    assert "Decisions for all still hold: lever.diagram." in rebuilt(graded)
    assert list(graded.scores.values()) == [14, 13, 14, 14, 14]


def test_a_decision_for_all_in_format_1_reaches_an_added_student(old):
    copies = {
        key: {"2.diagram": {"share": 1, "note": "", "answer": None, "paper": paper.code}}
        for key, paper in Exam.open(old.exam).by_id.items()
    }
    (old.exam / "private/decisions.json").write_text(json.dumps({"format": 1, "students": copies}))
    rebuilt(old, 3)
    assert list(old.scores.values()) == [14] * 3


def test_an_exam_of_format_1_keeps_its_rules_while_its_papers_stay(old):
    assert "keeps the marking rules" in old.build(3, "--force").out
    assert Exam.open(old.exam).file.format == 1
    assert [student["score"] for student in old.grade()["students"]] == [13, 10]


def test_other_papers_get_the_rules_of_today(old):
    old.set_rules("")
    assert "has today's" in old.build(3, "--force").out
    assert Exam.open(old.exam).file.format == 2


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("exam.json", "not taken over"),
        ("corrected/marking.json", "not taken over"),
        ("decisions.json", "damaged"),
    ],
)
def test_a_damaged_exam_can_be_rebuilt_and_says_what_is_lost(old, name, said):
    (old.exam / "private" / name).write_text("{")
    built = old.build(2, "--force")
    assert built.status == 0 and said in built.out and (old.exam / "private/decisions.json").exists()


def test_recall_answers_are_still_understood_after_a_rebuild_that_keeps_a_correction(course):
    course.spec.write_text(course.spec.read_text().replace('"rod"', '"gk19-05"'))
    course.build(1)
    (course.inbox / "typed.csv").write_text("Student ID,1.advantages\n1,saves weight; watertight\n")
    (before,) = course.grade()["students"]
    regrade(course, "--exercises", fix_folder(course, "lever.toml", ('"P * a"', '"P * a / 2"')))
    assert "still hold for: lever." in course.build(2, "--force").out
    assert course.grade()["students"][0]["score"] == before["score"] > 0


def test_the_signs_of_symbols_still_count_after_a_rebuild_that_keeps_a_correction(course):
    course.spec.write_text(course.spec.read_text().replace('"rod"', '"mz-001"'))
    course.build(1)
    (course.inbox / "typed.csv").write_text("Student ID,1.law\n1,abs(F)/A\n")
    course.grade()
    regrade(course, "--exercises", fix_folder(course, "lever.toml", ('"P * a"', '"P * a / 2"')))
    assert "still hold for: lever." in course.build(2, "--force").out
    steps = course.grade()["students"][0]["tasks"][0]["steps"]
    assert [step["status"] for step in steps if step["id"] == "law"] == ["wrong"]


def test_a_rebuilt_exam_in_format_1_gains_no_question_of_a_later_edition(course):
    course.spec.write_text(course.spec.read_text().replace('"rod"', '"sw-015"\nask = "results"'))
    course.build(1)
    stored = json.loads((path := course.exam / "private" / "exam.json").read_text("utf-8"))
    stored["questions"][0]["sw-015"].remove("tau_s")
    path.write_text(json.dumps(stored | {"format": 1}), "utf-8")
    course.build(2, "--force")
    assert Exam.open(course.exam).file.questions == stored["questions"]
