import io
import re
import unicodedata

import pytest
from pypdf import PdfReader

from tutor.catalog.exercise.variants import make_variant
from tutor.exams.papers import Paper, make_task
from tutor.exams.pdf.booklets import key_booklet
from tutor.exams.pdf.typesetter import Typesetter
from tutor.exams.roster import Student

LONGEST = ["mz-192", "mz-258", "mz-270", "dose-flange-bolts", "gk19-09"]
RIGHT_EDGE = 595.3 - 56.7 - 12  # in points: the page, less its margin and the narrowest column of points


def key_of(exercise, lang):
    """Only the worked steps, without their points, so that nothing else comes near the margin."""
    task = make_task(1, "1", make_variant(exercise, None), list(exercise.steps), None)
    booklet = key_booklet(Paper(Student("1", ""), lang, [task]))
    blocks = [block | {"heading": [], "remarks": []} for block in booklet.blocks if block["kind"] == "worked"]
    (pdf,) = Typesetter("", lang).pdfs([booklet._replace(owner="", blocks=blocks)])
    return PdfReader(io.BytesIO(pdf))


def text_of(reader):
    return unicodedata.normalize("NFKC", "".join(page.extract_text() for page in reader.pages))


def runs_of(reader):
    """The text, the place and the size of every run."""
    found = []

    def note(text, matrix, inner, _, size):
        if text.strip() and not re.search(r"\d P\.", text):
            x, y = matrix[4] + matrix[0] * inner[4], matrix[5] + matrix[3] * inner[5]
            found.append((text.strip(), x, y, abs(size * matrix[0] * inner[0])))

    for page in reader.pages:
        page.extract_text(visitor_text=note)
    return found


def test_a_fraction_is_stacked_and_a_decimal_comma_stays_in_its_number(small_exercise):
    exercise = small_exercise({"F": "12.5 kN", "A": "37 mm^2"}, {"s": {"formula": "F / A", "unit": "MPa"}})
    key = key_of(exercise, "de")
    top, bottom = (next(y for text, _, y, _ in runs_of(key) if part in text) for part in ("12,5", "37"))
    assert top > bottom + 8 and "337,8 MPa" in text_of(key)


@pytest.mark.parametrize("exercise_id", LONGEST)
def test_the_longest_formulas_stay_on_the_page(built_in, exercise_id):
    assert max(x for _, x, _, _ in runs_of(key_of(built_in.exercise(exercise_id), "de"))) < RIGHT_EDGE


@pytest.mark.parametrize("shape", ["{}", "({}) / 2", "2 * ({})", "sqrt(({})^2 / 2)"])
def test_a_long_sum_is_broken_and_keeps_its_size(small_exercise, shape):
    formula = shape.format(" + ".join(["a"] * 24))
    key = key_of(small_exercise({"a": "1234.5 mm"}, {"x": {"formula": formula, "unit": "mm"}}), "en")
    terms = [(x, size) for text, x, _, size in runs_of(key) if "1234.5" in text]
    assert text_of(key).count("1234.5") == 24
    assert all(x < RIGHT_EDGE - 40 and size > 10 for x, size in terms)


def test_what_cannot_be_broken_is_scaled_down(small_exercise):
    givens = {"a": {"value": "3 mm", "symbol": "W" * 30}}
    key = key_of(small_exercise(givens, {"x": {"formula": "a^2", "unit": "mm^2", "symbol": "M" * 30}}), "en")
    ((x, size),) = [(x, size) for text, x, _, size in runs_of(key) if "WWW" in text]
    assert x + 30 * 0.9 * size < RIGHT_EDGE


@pytest.mark.parametrize("symbol", ['#panic("12")', "$ 12 \\ & $", "12] #[", "_12_", "12^^{}", "力12"])
def test_a_symbol_stays_text(small_exercise, symbol):
    givens = {"a": {"value": "3 mm", "symbol": symbol}}
    key = key_of(small_exercise(givens, {"x": {"formula": "a / 7", "unit": "mm"}}), "en")
    assert re.sub(r"[ 力]", "", symbol) in re.sub(r"\s", "", text_of(key))
