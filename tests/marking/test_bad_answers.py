import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal
from tutor.marking.marker import Marker

JUNK = {
    "tower": "9^9^9^9",
    "python": "__import__('os').getcwd()",
    "10 MB": "1" * 10_000_000,
    "brackets": "(" * 499 + "1" + ")" * 499,
    "roots": "√" * 900 + "2",
    "powers of a function": "sin²" * 200 + "1",
    "list": "a," * 1900,
    "markup": "[bold]\x1b[31m\x00",
    "half a character": "\udc80 N",
    "other digits": "٣ ৪/৫ in",
    "vanishing unit": "1 " + "nm^9 " * 6,
    "huge unit": "1 " + "km^9 " * 14,
}


@pytest.mark.parametrize("name", JUNK)
def test_junk_earns_nothing_and_breaks_nothing_in_any_kind_of_step(axle, name):
    marker = Marker(make_variant(axle, None))
    for step in axle.steps.values():
        mark = marker.submit(step, JUNK[name], "de")
        assert mark.status in ("unreadable", "wrong", "review") and mark.share == 0
        assert len(mark.feedback.de) < 300
        try:
            marker.read_back(step, JUNK[name], "de")
        except Refusal:
            assert mark.status == "unreadable"


def test_an_unknown_step_is_refused_with_a_suggestion(marks):
    with pytest.raises(Refusal, match="Did you mean sigma_b"):
        marks(sigmab="1 MPa")
