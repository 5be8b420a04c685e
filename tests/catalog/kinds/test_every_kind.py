"""What every kind of step must do. A new kind is tried here as soon as a sample exercise has a step of it."""

import re
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tutor.catalog.formats.step_specs import STEP_KINDS
from tutor.catalog.library import load_variant
from tutor.catalog.text.questions import answer
from tutor.catalog.text.worked_solution import work_step
from tutor.exams.moodle_cloze import cloze_xml
from tutor.json_reports import check_report
from tutor.language import LANGUAGES, Refusal
from tutor.marking.checkers import checker_for
from tutor.marking.marker import Marker

ROOT = Path(__file__).parents[3]
SAMPLES = [ROOT / "tests/fixtures/format1/exercise/stub-axle.toml", *Path(__file__).parent.glob("*.toml")]


@pytest.fixture(scope="module")
def variants():
    return [load_variant(str(path), 3, "book") for path in SAMPLES]


@pytest.fixture(params=STEP_KINDS)
def sample(request, variants):
    for variant in variants:
        for step in variant.exercise.steps.values():
            if step.spec.kind == request.param:
                return variant, step
    pytest.fail(f"Put an exercise with a step of the kind {request.param} into {Path(__file__).parent}.")


@pytest.mark.parametrize("lang", LANGUAGES)
def test_its_answer_is_correct_and_its_wrong_answer_is_not(sample, lang):
    variant, step = sample
    marker, right = Marker(variant), answer(variant, step, lang)
    if step.is_on_paper:
        assert right is None and step.criteria and marker.mark(step, "done", lang).status == "review"
        return
    assert marker.mark(step, right, lang).status == "correct"
    assert marker.mark(step, checker_for(step).wrong_answer(variant, lang), lang).status == "wrong"
    assert marker.read_back(step, right, lang) or step.is_in_own_words


@pytest.mark.parametrize(
    "text", ["xylophon", "sqrt()", "1e999", "0", "((", "a a", "[/x]", "\x00", "9" * 3000], ids=range(9)
)
def test_nonsense_earns_nothing_and_breaks_nothing(sample, text):
    variant, step = sample
    mark = Marker(variant).mark(step, text, "en")
    assert mark.status in ("wrong", "unreadable", "review") and not mark.share
    with suppress(Refusal):
        Marker(variant).read_back(step, text, "en")


def test_it_is_asked_and_solved_in_both_languages(sample):
    variant, step = sample
    assert step.instruction.de != step.instruction.en
    assert all(work_step(variant, step, lang).result for lang in LANGUAGES)
    assert step.asks_the_same_as(step)


def test_it_declares_what_it_reads_or_no_error_would_be_carried_into_it(sample):
    variant, step = sample
    known = {key: variant.values[key] for key in step.needs}
    if step.evaluate:
        known[step.id] = step.evaluate(known)
    assert step.answer(variant, "en", known) == answer(variant, step, "en")


def test_a_value_that_was_read_is_never_shown_as_python_writes_it(sample):
    variant, step = sample
    [marked] = check_report(variant, {step.id: answer(variant, step, "en") or "done"}, "en")["steps"]
    assert not re.match(r"[(\[{]|True|False|frozenset", marked["read"] or "")


def test_it_goes_through_an_answer_file(sample, command, tmp_path):
    variant, step = sample
    filled = command("sheet", variant.exercise.path, "--seed", variant.seed).out
    for given in [*variant.exercise.earlier_steps[step.id], step] if step.is_conclusion else [step]:
        filled = filled.replace(f'\n{given.id} = ""', f'\n{given.id} = "{answer(variant, given, "en")}"')
    (tmp_path / "sheet.toml").write_text(filled, "utf-8")
    graded = command("grade", tmp_path / "sheet.toml", "--exercises", variant.exercise.path.parent, "--json")
    statuses = {found["id"]: found["status"] for found in graded.json["students"][0]["tasks"][0]["steps"]}
    assert statuses[step.id] == ("review" if step.is_on_paper else "correct")


def test_moodle_asks_it_or_says_that_it_is_left_out(sample):
    variant, step = sample
    xml, remarks = cloze_xml([[variant]], "en", "steps")
    text = ElementTree.fromstring(xml).findtext("question/questiontext/text")
    is_asked = step.name.en[1:] in text.partition("</ul>")[2]
    assert is_asked != any(step.id in re.findall(r"\w+", remark.en) for remark in remarks)


@pytest.mark.parametrize("kind", STEP_KINDS)
def test_authors_are_told_of_it(kind):
    assert f"| `{kind}` |" in (ROOT / "docs" / "authoring.md").read_text("utf-8")
