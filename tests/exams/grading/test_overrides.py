import shutil


def test_a_decision_holds_only_for_the_paper_that_it_was_made_on(graded):
    """The sketch's answer is the same empty text on both papers. Only the code tells them apart."""
    graded.command("exam", "override", graded.exam, "0001", "2.3", "100%")
    assert graded.scores["0001"] == 14
    decisions = (graded.exam / "private" / "decisions.json").read_bytes()
    graded.spec.write_text(graded.spec.read_text("utf-8").replace("a-secret", "another-secret"), "utf-8")
    assert graded.build(4, "--force").status == 0
    (graded.exam / "private" / "decisions.json").write_bytes(decisions)
    shutil.rmtree(graded.inbox)
    graded.inbox.mkdir()
    graded.hand_in(graded.scripts[0])
    [student] = graded.grade()["students"]
    assert (student["score"], student["pending"]) == (12, 1)
    assert "not applied" in student["remarks"][0]
