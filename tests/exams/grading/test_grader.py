import csv
import os
import random
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from pypdf import PdfReader


def with_mistakes(script, chance):
    """Answers, and the points they earn with half credit for carried errors. The sketch earns none yet."""
    answers, points = script.right(), 12
    match chance.choice(["none", "radius", "no unit", "gave up", "last step"]):
        case "radius":
            answers, points = script.right(area_factor=4), points - 2 - 4 / 2 - 2 / 2
        case "no unit":
            answers["sigma"], points = answers["sigma"].split()[0], points - 4
        case "gave up":
            answers["sigma"], answers["dl"], points = "", "?", points - 6
        case "last step":
            answers["dl"], points = answers["dl"].replace("mm", "cm"), points - 2
    if chance.random() < 0.3:
        answers["M"], points = (
            f"{script.given['P'] * script.given['a'] * chance.uniform(0.3, 0.9):.0f} Nmm",
            points - 2,
        )
    if chance.random() < 0.3:
        answers["place"], points = "a" if script.root != "a" else "b", points - 2
    return answers, points


def test_a_simulated_class_gets_the_scores_worked_out_here(course):
    course.set_rules('carried_credit = "50 %"\ngrades = { good = 75, pass = 50, fail = 0 }')
    course.build(60)
    chance, expected = random.Random(5), []
    for script in course.scripts:
        answers, points = with_mistakes(script, chance)
        course.hand_in(script, answers)
        expected.append((points, "good" if points >= 10.5 else "pass" if points >= 7 else "fail"))
    assert [(student["score"], student["grade"]) for student in course.grade()["students"]] == expected
    rows = list(csv.DictReader((course.results / "gradebook.csv").open(encoding="utf-8-sig")))
    assert [(float(row["Points"]), row["Grade"]) for row in rows] == expected
    cells = openpyxl.load_workbook(course.results / "gradebook.xlsx").active.iter_rows(
        min_row=2, values_only=True
    )
    assert [(row[0], row[3]) for row in cells] == [
        (f"{n:04}", p) for n, (p, _) in enumerate(expected, start=1)
    ]


def test_nobody_is_flagged_in_an_honest_class_of_500(course):
    course.build(500)
    chance = random.Random(6)
    for script in course.scripts:
        course.hand_in(script, with_mistakes(script, chance)[0])
    assert course.grade()["matches"] == []


def test_answers_that_fit_another_paper_are_listed(course):
    course.build(40)
    chance, scripts = random.Random(7), course.scripts
    for script in scripts:
        course.hand_in(script, with_mistakes(script, chance)[0])
    course.hand_in(scripts[7], scripts[30].right())
    assert [(match["student"], match["other"]) for match in course.grade()["matches"]] == [("0008", "0031")]
    assert "0031 Student 31" in (course.results / "report.html").read_text(encoding="utf-8")


def test_the_exams_tolerance_and_credit_for_a_missing_unit_apply(course):
    course.set_rules('tolerance = "5 %"\nmissing_unit_credit = 0.5')
    course.build(1)
    (script,) = course.scripts
    course.hand_in(
        script, {"A": script.right(1.04)["A"], "M": f"{script.given['P'] * script.given['a'] / 1000:.4f}"}
    )
    assert course.grade()["students"][0]["score"] == 2 + 1


def test_results_only_asks_and_counts_just_the_results(course):
    course.set_rules('ask = "results"')
    course.build(1)
    course.hand_in(course.scripts[0])
    assert '\nA = ""' not in course.scripts[0].text
    assert course.grade()["students"][0]["score"] == 14


def test_troubled_submissions_are_listed_and_never_score_zero(course):
    course.build(7)
    good, twice, differing, broken, _, stranger, empty = course.scripts
    for script in (good, twice, differing):
        course.hand_in(script)
    course.hand_in(twice, name="copy.txt")
    course.hand_in(differing, {"A": "1 mm2"}, name="other.toml")
    (course.inbox / broken.name).write_bytes(b"%PDF-1.7\x00\x01")
    (course.inbox / "who.toml").write_text(stranger.text.replace('"0006"', '"9999"'), encoding="utf-8")
    course.hand_in(empty, {})
    report = course.grade()
    assert {student["id"]: student["score"] for student in report["students"]} == {
        "0001": 12,
        "0002": 12,
        "0007": 0,
    }
    assert [(problem["kind"], problem["student"]) for problem in report["problems"]] == [
        ("broken", "0004"),
        ("duplicate", "0002"),
        ("duplicate", "0003"),
        ("empty", "0007"),
        ("missing", "0005"),
        ("missing", "0006"),
        ("unknown", ""),
    ]
    rows = list(csv.DictReader((course.results / "gradebook.csv").open(encoding="utf-8-sig")))
    assert [(row["Status"], row["Points"]) for row in rows[2:5]] == [
        ("duplicate", ""),
        ("broken", ""),
        ("missing", ""),
    ]


def test_a_file_with_a_classmates_id_is_not_graded_as_theirs(course):
    course.build(2)
    first, second = course.scripts
    course.hand_in(second)
    (course.inbox / "x.toml").write_text(
        first.filled({"A": "1 mm2"}).replace('"0001"', '"0002"'), encoding="utf-8"
    )
    report = course.grade()
    assert [student["score"] for student in report["students"]] == [12]
    assert "unknown" in [problem["kind"] for problem in report["problems"]]


def test_a_moodle_zip_is_graded_and_the_worksheet_filled(course):
    course.build(2)
    archive, worksheet = course.folder / "all.zip", course.folder / "grades.csv"
    with zipfile.ZipFile(archive, "w") as zipped:
        for number, script in zip((71, 72), course.scripts, strict=True):
            answers = script.right() if number == 71 else {"M": script.right()["M"]}
            zipped.writestr(f"Some Name_{number}_assignsubmission_file/a.txt", script.filled(answers))
        zipped.writestr("../../escape.toml", "x")
    worksheet.write_text(
        "Identifier,Grade,Maximum grade,Feedback comments\nParticipant 72,,14.00,\nParticipant 71,,14.00,\n"
    )

    def entered():
        with (course.results / "moodle-worksheet.csv").open(encoding="utf-8-sig") as file:
            return [float(row["Grade"]) for row in csv.DictReader(file)]

    course.grade("--worksheet", worksheet, source=archive)
    assert entered() == [2, 12] and not list(course.folder.parent.rglob("escape*"))
    course.command("exam", "override", course.exam, "0001", "2.3", "100%")
    assert entered() == [2, 14]


def test_answers_typed_into_the_prepared_table(course):
    course.build(3)
    book = openpyxl.load_workbook(course.exam / "private/answer-table.xlsx")
    for row, script in enumerate(course.scripts[:2], start=2):
        for column, text in enumerate(script.right().values(), start=3):
            book.active.cell(row, column, text)
    book.active["F1"], book.active["F2"] = (
        "A2.1 [N*mm]",
        course.scripts[0].given["P"] * course.scripts[0].given["a"],
    )
    book.active["G3"] = None
    book.save(table := course.folder / "typed.xlsx")
    report = course.grade(source=table)
    assert [student["score"] for student in report["students"]] == [12, 10]
    assert [(problem["kind"], problem["student"]) for problem in report["problems"]] == [("missing", "0003")]


def test_names_and_answers_stay_text(course):
    course.build(1, name="=1+1 <b>")
    course.hand_in(course.scripts[0], {"A": "#read(x) *y*", "M": "<script>"})
    (course.inbox / "<img src=x>.toml".replace("<", "&lt").replace(">", "&")).write_text("nothing")
    course.grade("--pdf")
    assert "'=1+1" in (course.results / "gradebook.csv").read_text(encoding="utf-8")
    cell = openpyxl.load_workbook(course.results / "gradebook.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1 <b>", "s")
    assert "#read(x) *y*" in PdfReader(course.results / "feedback/0001.pdf").pages[0].extract_text()
    report = (course.results / "report.html").read_text(encoding="utf-8")
    assert "&amp;ltimg src=x&amp;" in report and "http" not in report


def test_grading_twice_is_identical_whatever_the_locale(graded):
    graded.hand_in(graded.scripts[0], graded.scripts[0].right(4))
    runs = []
    for locale in ("de_DE.UTF-8", "C"):
        environment = os.environ | {
            "LC_ALL": locale,
            "TUTOR_LANG": locale[:2],
            "PYTHONHASHSEED": str(len(locale)),
        }
        arguments = [sys.executable, "-m", "tutor", "grade", graded.inbox, "--exam", graded.exam]
        subprocess.run(arguments, env=environment, check=True, capture_output=True)
        runs.append(graded.contents(graded.results))
    assert runs[0] == runs[1]


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_an_interrupted_grading_leaves_the_earlier_results(graded, monkeypatch, failure):
    def failing(*_):
        raise failure

    before = graded.contents(graded.exam)
    graded.hand_in(graded.scripts[0], {"A": "1 mm2"})
    monkeypatch.setattr("tutor.exams.results.folder.feedback_text", failing)
    assert graded.command("grade", graded.inbox, "--exam", graded.exam).status != 0
    assert graded.contents(graded.exam) == before


def test_results_never_replace_other_files(graded):
    (graded.results / "my notes.txt").write_text("keep")
    for folder in (graded.results, graded.inbox):
        before = graded.contents(folder)
        assert graded.command("grade", graded.inbox, "--exam", graded.exam, "--out", folder).status == 1
        assert graded.contents(folder) == before


def test_the_report_counts_difficulty_and_slips(course):
    course.build(8)
    for index, script in enumerate(course.scripts):
        course.hand_in(script, script.right(100) | {"M": ""} if index < 2 else None)
    course.grade()
    report = (course.results / "report.html").read_text(encoding="utf-8")
    area = report[report.index("<td>1.1 area A") :].partition("</tr>")[0]
    assert "75 %" in area and "1.00" in area and "a power of ten (2)" in area


def test_a_mistyped_path_stops_the_grading_before_results_are_replaced(graded):
    before = graded.contents(graded.exam)
    refused = graded.command(
        "grade", graded.inbox / "0001.toml", graded.folder / "lat", "--exam", graded.exam
    )
    assert refused.status == 1 and graded.contents(graded.exam) == before


@pytest.mark.parametrize(("options", "word"), [((), "points"), (("--lang", "de"), "Punkte")])
def test_results_are_in_the_exams_language_unless_another_is_given(graded, options, word):
    assert graded.grade(*options)["title"] == "Test exam"
    assert f"12 / 14 {word}" in (graded.results / "feedback/0001.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(("options", "word"), [((), "Punkte"), (("--lang", "en"), "points")])
def test_each_homework_sheet_gets_feedback_under_its_id_or_file_name(command, tmp_path, options, word):
    sheet = command("sheet", "k26-1", "--seed", 7, "--lang", "de").out
    (inbox := tmp_path / "inbox").mkdir()
    (inbox / "unsigned.toml").write_text(sheet, encoding="utf-8")
    (inbox / "signed.toml").write_text(sheet.replace('student = ""', 'student = "42"'), encoding="utf-8")
    command("grade", inbox, "--out", tmp_path / "out", *options)
    feedback = {path.stem: path.read_text(encoding="utf-8") for path in (tmp_path / "out/feedback").iterdir()}
    assert feedback.keys() == {"42", "unsigned"}
    assert word in feedback["42"] and "unsigned.toml" in feedback["unsigned"]


def test_an_override_before_any_grading_is_refused(course):
    course.build(1)
    refused = course.command("exam", "override", course.exam, "1", "2.3", "1")
    assert refused.status == 1 and "there are no results of an exam here" in refused.err


def test_the_results_of_another_exam_are_not_regraded(graded):
    earlier = graded.results.rename(graded.folder / "earlier")
    graded.spec.write_text(graded.spec.read_text().replace("a-secret", "another-secret"))
    graded.build(4, "--force")
    refused = graded.command("exam", "regrade", graded.exam, "--results", earlier)
    assert refused.status == 1 and "belong to another exam" in refused.err
