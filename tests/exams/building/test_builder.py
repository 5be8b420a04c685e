import json
import shutil
from itertools import combinations

import pytest
from pypdf import PdfReader

from tutor.exams.building import handouts


def pdf_text(path):
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


def test_papers_hold_the_task_and_no_answer_or_seed(course):
    assert course.build(2, pdf=True).status == 0
    script = course.scripts[0]
    paper, key = (pdf_text(course.exam / folder / "0001.pdf") for folder in ("papers", "private/keys"))
    stress = f"{float(script.right()['sigma'].split()[0]):.4g}"
    assert "Student 1" in paper and f"{script.given['F']:g}" in paper
    assert stress in key and stress not in paper + script.text
    for task in json.loads((course.exam / "private/exam.json").read_bytes())["papers"][0]["tasks"]:
        assert str(task["seed"]) not in paper + script.text
    assert "a-secret" not in paper + script.text


def test_each_paper_starts_on_a_new_sheet_of_the_print_file(course):
    course.build(3, pdf=True)
    pages = [page.extract_text() for page in PdfReader(course.exam / "print.pdf").pages]
    assert [index for index, text in enumerate(pages) if "Signature" in text] == [0, 4, 8]


def test_names_stay_text_in_pdfs(course):
    course.build(1, pdf=True, name="#read('x') *b* $x_1$ <l> @r")
    assert "#read('x') *b* $x_1$ <l> @r" in pdf_text(course.exam / "papers/0001.pdf")


def test_adding_a_student_changes_no_other_paper(course):
    course.build(range(10, 70))
    before = course.contents(course.exam / "answers")
    shutil.rmtree(course.exam)
    course.build([5, *range(69, 9, -1), 1])
    after = course.contents(course.exam / "answers")
    assert len(after) == 62 and before.items() <= after.items()


def test_results_differ_by_more_than_the_tolerance(course):
    assert "another's results" not in course.build(40).out
    moments = [script.given["P"] * script.given["a"] for script in course.scripts]
    assert all(abs(a - b) > 0.01 * max(a, b) for a, b in combinations(moments, 2))


def test_the_build_reports_where_results_cannot_differ(course):
    course.edit("lever.toml", "range = [100, 900, 5]", "set = [300, 400]")
    course.edit("lever.toml", "range = [100, 400, 5]", "set = [200]")
    assert "Task 2 (lever): 3 of 5 students have another's results" in course.build(5).out


def test_without_a_secret_one_is_made_and_kept(course):
    course.spec.write_text(course.spec.read_text().replace("secret =", "# secret ="))
    builds = []
    for forget in (False, True, False):
        course.build()
        builds.append(course.contents(course.exam / "answers"))
        shutil.rmtree(course.exam)
        if forget:
            (course.folder / "exam.issued.json").unlink()
    assert builds[0] == builds[1] != builds[2]


def test_a_topic_deals_different_exercises(course):
    course.spec.write_text(
        course.spec.read_text().replace('exercise = "rod"', 'topic = "bolts"\ncollection = "k26"')
    )
    course.build(12)
    papers = json.loads((course.exam / "private/exam.json").read_bytes())["papers"]
    assert {paper["tasks"][0]["exercise"] for paper in papers} == {"k26-4", "k26-5"}


def test_an_earlier_exam_is_kept(course):
    course.build(2)
    before = course.contents(course.exam)
    refused = course.build(3)
    assert refused.status == 1 and "--force" in refused.err and course.contents(course.exam) == before
    assert course.build(3, "--force").status == 0
    assert course.contents(course.folder / "exam.old-1") == before and len(course.scripts) == 3


def test_force_never_replaces_a_folder_of_something_else(course):
    course.exam.mkdir()
    (course.exam / "thesis.docx").write_text("years of work")
    assert course.build(2, "--force").status == 1
    assert (course.exam / "thesis.docx").exists()


def test_duplicate_ids_are_refused_before_anything_is_written(course):
    refused = course.build([1, 2, 1])
    assert refused.status == 1 and "2" in refused.err and "4" in refused.err
    assert {path.name for path in course.folder.iterdir()} == {"exam.toml", "roster.csv", "own", "inbox"}


@pytest.mark.parametrize(("name", "is_pointed_out"), [("Jörg Weiß", False), ("Łukasz", True)])
def test_a_guessed_code_page_is_pointed_out_where_it_may_be_wrong(course, name, is_pointed_out):
    course.roster.write_bytes(f"Student ID;Name\n1;{name}\n".encode("cp1250"))
    built = course.command(
        "exam", "build", course.spec, "--roster", course.roster, "--out", course.exam, "--no-pdf"
    )
    assert ("save the file as UTF-8" in built.out) == is_pointed_out


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ('"rod"', '"rood"', "Did you mean rod?"),
        ("points = 8", "pionts = 8", "Did you mean points?"),
        ("points = 8", "points = -1", "tasks.1.points"),
        ("format = 1", "format = 2", "newer"),
        ('language = "en"', "tolerance = 1", "tolerance"),
        ('language = "en"', "grades = { A = 50 }", "from 0 %"),
    ],
)
def test_a_faulty_spec_is_refused_with_its_place(course, old, new, named):
    course.spec.write_text(course.spec.read_text().replace(old, new))
    refused = course.build()
    assert refused.status == 1 and "exam.toml" in refused.err and named in refused.err


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_an_interrupted_build_leaves_nothing(course, monkeypatch, failure):
    def failing(path, data):
        if path.stem == "0003":
            raise failure

    monkeypatch.setattr(handouts, "_write", failing)
    assert course.build().status != 0
    assert {path.name for path in course.folder.iterdir()} == {"exam.toml", "roster.csv", "own", "inbox"}


def test_the_exam_grades_the_same_when_its_exercises_change_or_it_moves(graded):
    graded.edit("rod.toml", "F / A", "2 * F / A")
    graded.exam = graded.exam.rename(graded.folder.parent / "elsewhere")
    assert [student["score"] for student in graded.grade()["students"]] == [12] * 4
