import csv
import json
import zipfile

import pytest

NAMES = ["Jörg Müßig", "Anna Lena von Berg", "Şule Yıldız"]
IDS = ["0410001", "0410002", "0410003"]


def enrol(course, names=NAMES):
    rows = "".join(f"{id};{name}\n" for id, name in zip(IDS, names, strict=True))
    course.roster.write_text(f"Student ID;Name\n{rows}", encoding="utf-8")
    course.command("exam", "build", course.spec, "--roster", course.roster, "--out", course.exam, "--no-pdf")
    return [script.filled(script.right()) for script in course.scripts]


def zipped(course, files):
    with zipfile.ZipFile(course.inbox / "all.zip", "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)


def upload(name, participant, file="answers.toml"):
    return f"{name}_{participant}_assignsubmission_file/{file}"


def outcome(report):
    problems = [(p["kind"], p["student"]) for p in report["problems"] if p["kind"] != "missing"]
    return {student["id"]: student["remarks"] for student in report["students"]}, problems


def typed(course, name):
    table = f"Student ID;Name;A1.1;A1.2;A1.3;A2.1;A2.2\n{IDS[0]};{name};{course.scripts[0].right()['A']}\n"
    (course.inbox / "typed.csv").write_text(table, encoding="utf-8")
    return outcome(course.grade())


def entered(course, names):
    """Fills a worksheet that has neither ids nor addresses."""
    rows = "".join(f"Participant {901 + n},{name},,14.00,\n" for n, name in enumerate(names))
    worksheet = course.folder / "worksheet.csv"
    worksheet.write_text(f"Identifier,Full name,Grade,Maximum grade,Feedback comments\n{rows}", "utf-8")
    done = course.command("grade", course.inbox, "--exam", course.exam, "--worksheet", worksheet)
    with (course.results / "moodle-worksheet.csv").open(encoding="utf-8-sig", newline="") as file:
        return [row["Grade"] for row in csv.DictReader(file)], done.err


def test_the_same_name_in_another_spelling_bothers_nobody(course):
    enrol(course)
    for name in ["Müßig, Jörg", "JOERG MUESSIG", "jorg mussig", "Jörg Peter Müßig", "J. Müßig", "Müßig", ""]:
        assert typed(course, name) == ({IDS[0]: []}, []), name


def test_a_row_with_a_classmates_name_is_listed_for_both_until_it_is_corrected(course):
    enrol(course)
    for name in ["Anna Lena von Berg", "von Berg, Anna", "ANNA BERG"]:
        assert typed(course, name) == ({}, [("mismatch", IDS[0]), ("mismatch", IDS[1])]), name
    assert typed(course, NAMES[0]) == ({IDS[0]: []}, [])


def test_a_name_that_is_nobodys_is_graded_with_a_remark(course):
    enrol(course)
    graded, problems = typed(course, "Erika Fremd")
    assert "nobody on the roster" in graded[IDS[0]][0] and not problems


def test_a_file_with_a_classmates_name_in_it_is_listed(course):
    first, *_ = enrol(course)
    (course.inbox / "mine.toml").write_text(first.replace(NAMES[0], "Sule Yildiz"), encoding="utf-8")
    assert outcome(course.grade()) == ({}, [("mismatch", IDS[0]), ("mismatch", IDS[2])])


@pytest.mark.parametrize(
    "path",
    [
        upload("Şule Yıldız", 903, "0410001.toml"),
        "Yildiz, Sule_903_assignsubmission_file_0410001.toml",
        "Exam_0410003_attempt_2025-12-02-10-37-00_0410001.toml",
        "yildizsule_77_12_0410001.toml",
        "Yildiz_Sule_sy_77/0410001.toml",
    ],
)
def test_a_file_that_a_classmate_uploaded_is_listed_for_both(course, path):
    first, *_ = enrol(course)
    zipped(course, {path: first})
    assert outcome(course.grade()) == ({}, [("mismatch", IDS[0]), ("mismatch", IDS[2])])


def test_a_classmates_upload_costs_the_owners_own_nothing(course):
    first, second, _ = enrol(course)
    files = {
        upload("Muessig Joerg", 901): first,
        upload("Anna von Berg", 902, "with Jörg Müßig.toml"): second,
    }
    zipped(course, files | {upload(NAMES[2], 903): first})
    graded, problems = outcome(course.grade())
    assert [len(remarks) for remarks in graded.values()] == [0, 1] and problems == [("mismatch", IDS[2])]
    assert entered(course, NAMES) == (["12.00", "12.00", ""], "")


def test_a_file_counts_once_the_instructor_has_put_it_beside_the_upload(course):
    first, *_ = enrol(course)
    zipped(course, {upload(NAMES[2], 903): first})
    (course.inbox / "0410001.toml").write_text(first, encoding="utf-8")
    assert outcome(course.grade()) == ({IDS[0]: []}, [("mismatch", IDS[2])])
    grades, remarks = entered(course, NAMES)
    assert grades == ["", "", ""] and IDS[0] in remarks


@pytest.mark.parametrize(
    ("uploader", "names"),
    [
        ("Participant", NAMES),
        ("Participant", ["Participant 901", "Participant 902", "Participant 903"]),
        ("Erika Fremd", [*NAMES[:2], "Erika Fremd"]),
    ],
)
def test_points_never_land_in_the_row_of_another_uploader(course, uploader, names):
    first, *_ = enrol(course)
    zipped(course, {upload(uploader, 903): first})
    grades, remarks = entered(course, names)
    assert grades == ["", "", ""] and IDS[0] in remarks


def test_namesakes_get_their_rows_only_when_both_have_uploaded(course):
    first, second, _ = enrol(course, names := ["Kim Lee", "Kim Lee", "Ada Roth"])
    zipped(course, {upload("Kim Lee", 902): first})
    assert entered(course, names)[0] == ["", "", ""]
    zipped(course, {upload("Kim Lee", 901): first, upload("Kim Lee", 902): second})
    assert entered(course, names)[0] == ["12.00", "12.00", ""]


@pytest.mark.parametrize("file", ["Rechenweg.pdf", "photo.jpg", "0410001.pdf"])
def test_an_upload_without_an_answer_file_is_broken_for_its_uploader(course, file):
    first, *_ = enrol(course)
    zipped(course, {upload(NAMES[0], 901): first, upload(NAMES[1], 902, file): b"%PDF-1.7\n\0\xff"})
    problems = [(problem["kind"], problem["student"]) for problem in course.grade()["problems"]]
    assert problems == [("broken", IDS[1]), ("missing", IDS[2])]


@pytest.mark.parametrize(("uploaders", "score"), [([0], 12), ([1], 0), ([1, 0], 12)])
def test_gradescope_gives_points_only_to_the_owners_account_and_names_nobody(course, uploaders, score):
    first, *_ = enrol(course)
    (submission := course.inbox / "submission").mkdir()
    (submission / "mine.toml").write_text(first, encoding="utf-8")
    users = [{"sid": IDS[n], "name": NAMES[n], "email": "x@example.org"} for n in uploaders]
    (course.inbox / "submission_metadata.json").write_text(json.dumps({"users": users}))
    course.grade("--gradescope", path := course.folder / "results.json", source=submission)
    report = json.loads(path.read_bytes())
    assert report["score"] == score and (score or IDS[0] not in report["output"])
