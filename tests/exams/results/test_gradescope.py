import json


def test_gradescope_gets_one_test_per_answer(graded):
    path = graded.folder / "results.json"
    graded.command("grade", graded.inbox / "0001.toml", "--exam", graded.exam, "--gradescope", path)
    report = json.loads(path.read_bytes())
    assert (report["score"], report["visibility"]) == (12, "after_published")
    assert [(test["number"], test["score"], test["max_score"]) for test in report["tests"]][1::4] == [
        ("1.2", 4, 4),
        ("2.3", 0, 2),
    ]
    assert len(graded.scores) == 4


def test_gradescope_tells_the_student_why_nothing_was_graded(graded):
    (empty := graded.folder / "mine.toml").write_text("")
    graded.command("grade", empty, "--exam", graded.exam, "--gradescope", graded.folder / "results.json")
    report = json.loads((graded.folder / "results.json").read_bytes())
    assert (
        "empty" in report["output"] and report["visibility"] == "visible" and "0002" not in report["output"]
    )


def test_gradescope_files_for_a_whole_class(graded):
    graded.grade("--gradescope", graded.folder / "scope")
    assert len(list(graded.folder.glob("scope/*/results.json"))) == 4
