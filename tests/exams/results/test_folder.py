import pytest


def test_a_gradebook_of_your_own_is_not_taken_for_earlier_results(graded):
    (mine := graded.folder / "mine").mkdir()
    (mine / "gradebook.xlsx").write_text("last term")
    assert graded.command("grade", graded.inbox, "--exam", graded.exam, "--out", mine).status == 1
    assert (mine / "gradebook.xlsx").read_text() == "last term"


def test_notes_among_results_whose_replacement_was_cut_short_are_kept(graded):
    (graded.results / "notes.txt").write_text("mine")
    graded.results.rename(graded.exam / ".results.previous")
    refused = graded.command("grade", graded.inbox, "--exam", graded.exam)
    assert refused.status == 1 and "it holds notes.txt" in refused.err
    assert (graded.results / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize(("options", "endings"), [((), {".txt"}), (("--pdf",), {".txt", ".pdf"})])
def test_an_override_rewrites_the_files_that_the_grading_wrote(course, options, endings):
    course.build(1)
    course.hand_in(course.scripts[0])
    course.grade(*options)
    course.command("exam", "override", course.exam, "1", "2.3", "100%")
    assert course.scores == {"0001": 14} and (course.results / "summary.txt").read_text(encoding="utf-8")
    assert {path.suffix for path in (course.results / "feedback").iterdir()} == endings


@pytest.mark.parametrize("name", ["gradebook.csv", "gradebook.xlsx", "feedback/0001.txt"])
@pytest.mark.parametrize("action", ["grade", "override", "regrade"])
def test_a_file_that_was_edited_by_hand_is_kept_aside_once(graded, name, action):
    arguments = {
        "grade": ("grade", graded.inbox, "--exam", graded.exam),
        "override": ("exam", "override", graded.exam, "1", "2.3", "1"),
        "regrade": ("exam", "regrade", graded.exam),
    }[action]
    (graded.results / name).write_text("my change")
    done = graded.command(*arguments)
    assert done.status == 0 and name in done.err and "results.old-1" in done.err
    assert (graded.exam / "results.old-1" / name).read_text() == "my change"
    assert not graded.command(*arguments).err and not (graded.exam / "results.old-2").exists()


def test_results_without_checksums_are_kept_aside_if_they_change(graded):
    (graded.results / "checksums.json").unlink()
    assert "no telling" in graded.command("exam", "override", graded.exam, "1", "2.3", "1").err
    assert (graded.exam / "results.old-1/gradebook.csv").exists()
