import unicodedata

from pypdf import PdfReader


def test_the_report_shows_the_formula_of_each_step(graded):
    report = (graded.results / "report.html").read_text(encoding="utf-8")
    assert 'alttext="σ = F/A"' in report and "<mfrac><mi>F</mi><mi>A</mi></mfrac>" in report
    assert "<script" not in report


def test_feedback_sets_the_expected_formula_and_leaves_the_answer_as_typed(course):
    path = course.folder / "own" / "lever.toml"
    path.write_text(
        path.read_text(encoding="utf-8")
        + """
[[steps]]
id = "law"
kind = "formula"
asked = true
name = { de = "Gesetz", en = "law" }
hint = { de = "Teile.", en = "Divide." }
symbols = { Q = "N", Z = "mm^2" }
formula = "Q / Z"
unit = "MPa"
""",
        encoding="utf-8",
    )
    course.build(1)
    course.hand_in(course.scripts[0], {"law": "2*Q/Z"})
    course.grade("--pdf")
    text = "".join(page.extract_text() for page in PdfReader(course.results / "feedback/0001.pdf").pages)
    typed, _, expected = unicodedata.normalize("NFKC", text).rpartition("Expected:")
    assert "2*Q/Z" in typed and "".join(expected.split()).startswith("QZ")
