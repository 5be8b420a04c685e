import math
import re
from pathlib import Path

import pytest
from tutor.solutions.beams import Beam, PointLoad, Support

from tutor.figures.drawing import ELEMENTS
from tutor.language import Refusal

BEAM = Beam(2, (Support(0, "pin"), Support(2, "roller")), (PointLoad(0.5, 100), PointLoad(1, 200)))


def test_the_gallery_uses_every_element(gallery):
    assert {call.element for calls in gallery.values() for call in calls} == set(ELEMENTS)


def test_the_reference_lists_every_element():
    reference = (Path(__file__).parents[2] / "docs" / "drawings.md").read_text(encoding="utf-8")
    assert [name for name in ELEMENTS if not re.search(rf"`{name}[(`]", reference)] == []


@pytest.mark.parametrize(
    ("element", "args", "kwargs", "cause"),
    [
        ("rectangle", (0, 0, 1, 1), {}, "Unknown element"),
        ("rect", (0, 0, 1), {}, "'h'"),
        ("rect", (0, 0, 1, 1), {"colour": "red"}, "colour"),
        ("rect", (0, 0, 1, 1), {"fill": "red"}, "fill"),
        ("rect", (0, 0, -1, 1), {}, "w = -1"),
        ("rect", (math.nan, 0, 1, 1), {}, "x = nan"),
        ("circle", (0, 0, math.inf), {}, "d = inf"),
        ("circle", (0, 1e300, 1), {}, "y = "),
        ("force", (0, 0, "F"), {}, "angle"),
        ("text", (0, 0, "x" * 500), {}, "label"),
        ("polyline", ([[0, 0], [1]],), {}, "points"),
        ("bolt_circle", (0, 0, 100, 10**9, 5), {}, "n = "),
        ("dim", (1, 1, 1, 1), {}, "coincide"),
        ("dim", (0, 0, 10, 0), {"side": "left"}, "length of 0"),
        ("beam", (3.0,), {}, "model"),
        ("beam", (BEAM,), {"loads": ["F"]}, "needs 2 labels"),
        ("beam", (BEAM,), {"points": [[2500, "C"]]}, "not on the beam"),
        ("shaft", ([[50, 20]],), {"bearings": [60]}, "not on the shaft"),
    ],
)
def test_a_bad_call_is_refused_by_name(draw, call, element, args, kwargs, cause):
    with pytest.raises(Refusal) as refusal:
        draw(call(element, *args, **kwargs))
    assert refusal.value.text.de.startswith(f"{element}(")
    assert cause in refusal.value.text.en


def test_an_empty_drawing_is_refused(draw, call):
    with pytest.raises(Refusal, match="empty"):
        draw(call("view", "title"))
