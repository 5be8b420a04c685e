import base64
import html
import math
import re
from xml.etree import ElementTree

from tutor.catalog.exercise.variants import make_variant
from tutor.exams.moodle_cloze import cloze_xml
from tutor.marking.earlier_values import EarlierValues

GAP = re.compile(r"\{(\d+):([A-Z_]+):([^}]*)\}")


def questions(command, path, *arguments):
    outcome = command("moodle", *arguments, "--out", path, "--seed", 1)
    assert outcome.status == 0, outcome.err
    return ElementTree.parse(path).findall("question[@type='cloze']"), outcome.err


def test_cloze_gaps_hold_each_variants_result_with_an_absolute_tolerance(course):
    found, _ = questions(
        course.command, course.folder / "q.xml", "rod", "--variants", 3, "--exercises", course.folder / "own"
    )
    assert len(found) == 3
    for question in found:
        text = question.findtext("questiontext/text")
        area = math.pi * float(re.search(r"d\s=\s(\d+)", text)[1]) ** 2 / 4
        weight, kind, body = GAP.search(text).groups()
        value, band = map(float, body.removeprefix("=").split(":"))
        assert (weight, kind) == ("1", "NUMERICAL") and "} mm²" in text
        assert math.isclose(value, area, rel_tol=1e-6) and math.isclose(band, area / 100, rel_tol=1e-3)
        picture = question.find("questiontext/file")
        assert f"@@PLUGINFILE@@/{picture.get('name')}" in text
        assert ElementTree.fromstring(base64.b64decode(picture.text)).tag.endswith("svg")


def test_cloze_options_stay_text_and_sketches_are_left_out(course):
    own = course.folder / "own"
    (question,), remarks = questions(
        course.command, course.folder / "q.xml", "lever", "--variants", 1, "--exercises", own
    )
    options = GAP.findall(question.findtext("questiontext/text"))[1][2].split("~")
    assert sorted(map(html.unescape, options)) == ["=root", "middle", "tip ~ #1 = 100 %"]
    assert "diagram" in remarks


def test_cloze_states_decisions_and_accepts_shortcuts(command, tmp_path):
    (question,), _ = questions(command, tmp_path / "q.xml", "mz-259", "--variants", 1)
    text = question.findtext("questiontext/text")
    exact, short = (float(option[1:].split(":")[0]) for option in GAP.search(text)[3].split("~"))
    assert math.isclose(short / exact, math.pi**2 / 10, rel_tol=1e-5) and "chosen:" in text


def test_the_worked_solution_is_mathml(course):
    own = course.folder / "own"
    (question,), _ = questions(
        course.command, course.folder / "q.xml", "rod", "--variants", 1, "--exercises", own
    )
    feedback = ElementTree.fromstring(f"<div>{question.findtext('generalfeedback/text')}</div>")
    (stress,) = feedback.findall(".//math[@alttext='σ = F/A']")
    assert [part.text for part in stress.find(".//mfrac")] == ["F", "A"]


def test_a_gap_lists_a_value_once_where_routes_differ_only_by_noise(small_exercise, monkeypatch):
    variant = make_variant(small_exercise({"a": "3 N"}, {"x": {"formula": "a", "unit": "N"}}), None)
    monkeypatch.setattr(EarlierValues, "results", lambda *_: iter((3.0, 3.0 + 1e-15)))
    assert b"NUMERICAL:=3:0.03}" in cloze_xml([[variant]], "en", "steps")[0]
