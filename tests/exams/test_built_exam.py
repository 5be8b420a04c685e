import pytest


def test_a_folder_without_an_exam_is_refused(course):
    refused = course.command("grade", course.inbox, "--exam", course.folder)
    assert refused.status == 1 and "there is no exam here" in refused.err


def test_later_gradings_keep_the_points_of_a_regrade(graded):
    graded.spec.write_text(graded.spec.read_text().replace("points = 8", "points = 16"))
    graded.command("exam", "regrade", graded.exam, "--spec", graded.spec)
    assert [student["score"] for student in graded.grade()["students"]] == [20] * 4


@pytest.mark.parametrize("name", ["exam", "exam/private/corrected", "exam/results"])
def test_a_folder_whose_replacement_was_cut_short_is_brought_back(graded, name):
    graded.spec.write_text(graded.spec.read_text().replace("points = 8", "points = 16"))
    graded.command("exam", "regrade", graded.exam, "--spec", graded.spec)
    folder = graded.folder / name
    folder.rename(folder.with_name(f".{folder.name}.previous"))
    assert graded.command("exam", "regrade", graded.exam).status == 0
    assert list(graded.scores.values()) == [20] * 4
