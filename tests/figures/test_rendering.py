import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len
from tutor.solutions.beams import Beam, LineLoad, PointLoad, Support
from tutor.solutions.sections import Section

from tutor.figures.drawing import ElementCall
from tutor.figures.svg import collisions, to_svg
from tutor.figures.terminal import to_terminal
from tutor.quantities.symbols import with_subscripts
from tutor.solutions import shapes

SVG = "{http://www.w3.org/2000/svg}"
SUPPORTS = (Support(0, "pin"), Support(4, "roller"))


def texts(drawing):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(to_svg(drawing)).iter(f"{SVG}text")]


def position(drawing, label):
    """On the page, y downwards."""
    for group in ElementTree.fromstring(to_svg(drawing)).iter(f"{SVG}g"):
        for text in group.iter(f"{SVG}text"):
            if "".join(text.itertext()) == label:
                shifts = (re.findall(r"-?[\d.]+", node.get("transform"))[:2] for node in (group, text))
                return sum(complex(float(x), float(y)) for x, y in shifts)
    raise AssertionError(f"no label {label}")


def test_a_figure_fits_the_page_without_collisions(figure):
    assert float(ElementTree.fromstring(to_svg(figure)).get("width")) <= 640
    assert collisions(figure) == []


@pytest.mark.parametrize(("width", "height"), [(76, 18), (100, 35), (56, 14)])
def test_the_terminal_shows_every_label_within_its_width(figure, width, height):
    picture = to_terminal(figure, width, height).plain
    assert max(map(cell_len, picture.splitlines())) <= width
    plain = [label for label in texts(figure) if re.fullmatch(r"[\d.]+ \w+|[A-Za-z] = .*", label)]
    assert all(picture.count(label) >= plain.count(label) for label in plain)


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.lists(st.integers(0, 80), min_size=1, max_size=6), st.sampled_from([0.01, 1, 50]))
def test_crowded_loads_keep_their_labels(draw, places, scale):
    supports = (Support(0, "pin"), Support(3 * scale, "roller"))
    beam = Beam(4 * scale, supports, tuple(PointLoad(x * scale / 20, 1000) for x in places))
    labels = [f"F_{i} = {i + 1}500 N" for i in range(len(places))]
    drawing = draw(
        ElementCall("beam", (beam,), {"loads": labels}), ElementCall("moment_diagram", (beam,), {})
    )
    picture = to_terminal(drawing, 76, 18).plain
    assert collisions(drawing) == []
    assert all(with_subscripts(label) in picture for label in labels)
    assert picture.count(" mm") == len(beam.breakpoints()) - 1


def test_the_picture_does_not_depend_on_the_scale_of_the_model(draw, call):
    def plate(size):
        return draw(call("rect", 0, 0, 4 * size, size, "hatch"), call("force", 0, size, -90, "F"))

    assert to_svg(plate(1 / 64)) == to_svg(plate(4096))


def test_text_stays_text(draw, call):
    drawing = draw(call("text", 0, 0, "<b>&[red]\x1b\x00x"))
    assert texts(drawing) == ["<b>&[red]  x"]
    assert to_terminal(drawing, 76, 18).plain.strip() == "<b>&[red]  x"


def test_a_subscript_runs_over_inner_commas(draw, call):
    spans = ElementTree.fromstring(to_svg(draw(call("text", 0, 0, "σ_b,zul, F_1")))).iter(f"{SVG}tspan")
    assert [span.text for span in spans if span.get("font-size")] == ["b,zul", "1"]


def test_overlapping_dimensions_stack_with_the_longest_outside(draw, call):
    spans = {"long": (0, 100), "left": (0, 40), "right": (40, 100)}
    drawing = draw(
        call("rect", 0, 0, 100, 20), *(call("dim", a, 20, b, 20, name) for name, (a, b) in spans.items())
    )
    long, left, right = (position(drawing, name).imag for name in spans)
    assert left == right < long - 15


def test_a_later_filled_shape_hides_an_earlier_one_in_the_terminal(draw, call):
    cover = call("rect", 0, 0, 100, 50, "white")
    hidden = to_terminal(draw(call("circle", 50, 25, 30, "hatch"), cover), 76, 18)
    assert hidden == to_terminal(draw(cover), 76, 18)
    assert hidden != to_terminal(draw(cover, call("circle", 50, 25, 30, "hatch")), 76, 18)


@pytest.mark.parametrize(("angle", "head"), [(0, "►"), (90, "▲"), (180, "◄"), (-90, "▼"), (-135, "◣")])
def test_a_force_has_a_head_that_points_its_way(draw, call, angle, head):
    assert head in to_terminal(draw(call("force", 0, 0, angle)), 76, 18).plain


def test_symbols_replace_a_beams_values(draw, call):
    beam = Beam(4, SUPPORTS, (PointLoad(1, 777),))
    assert sorted(texts(draw(call("beam", beam)))) == ["1000 mm", "3000 mm", "777 N", "A", "B"]
    assert sorted(texts(draw(call("beam", beam, loads=["F"], dims=["a", ""], supports=False)))) == ["F", "a"]


def test_the_moment_diagram_names_the_summit_under_a_line_load(draw, call):
    # A = 1875 N, so the shear force vanishes at 1.875 m, where M = A²/(2q).
    beam = Beam(4, SUPPORTS, (LineLoad(0, 3, 1000, 1000),))
    assert sorted(texts(draw(call("moment_diagram", beam)))) == ["1125 Nm", "1758 Nm", "Mb"]


def test_diagrams_line_up_with_their_beam(draw, call):
    beam = Beam(4, SUPPORTS, (PointLoad(1, 800),))
    drawing = draw(call("beam", beam, loads=["F"]), call("moment_diagram", beam))
    assert position(drawing, "F").real == pytest.approx(position(drawing, "600 Nm").real, abs=1)


def test_own_moments_are_told_apart_without_colour(draw, call):
    beam = Beam(4, SUPPORTS, (PointLoad(1, 800),))
    drawing = draw(call("moment_diagram", beam), own_moments=((1, 1e30), (2, float("nan"))))
    picture = to_terminal(drawing, 76, 18).plain
    assert "×" in picture
    assert "yours: 1e+30 Nm" in picture
    assert "600 Nm" in picture


def test_the_centroid_cannot_be_measured_off_the_drawing(draw, call):
    def centroid(web, exact):
        tee = Section((shapes.rectangle(web, 0.1, y=0.05), shapes.rectangle(0.12, 0.02, y=0.11)))
        return position(draw(call("section", tee, axes=True, exact=exact)), "x")

    assert centroid(0.01, exact=False) == centroid(0.04, exact=False)
    assert centroid(0.01, exact=True) != centroid(0.04, exact=True)


@pytest.mark.parametrize("height", range(14, 22))
def test_a_dimension_line_leaves_the_edge_beside_it_whole(draw, call, height):
    drawing = draw(
        call("rect", 0, 0, 60, 100), call("dim", 0, 0, 60, 0, "b"), call("dim", 0, 100, 60, 100, "c", "above")
    )
    lines = to_terminal(drawing, 76, height).plain.splitlines()
    assert sum(bool(re.search("[⠁-⣿]{10}", line)) for line in lines) == 2


def test_a_short_dimension_has_its_label_beside_it(draw, call):
    drawing = draw(call("rect", 0, 0, 100, 5), call("dim", 100, 0, 100, 5, "d = 20 mm"))
    assert re.search("[┬┴│┼] d = 20 mm", to_terminal(drawing, 76, 16).plain)


def test_hatching_is_not_made_of_the_dots_of_outlines(draw, call):
    hatched, plain = (
        to_terminal(draw(call("rect", 0, 0, 60, 40, fill)), 76, 16) for fill in ("hatch", "white")
    )
    assert "╱" in hatched.plain
    assert hatched.plain.replace("╱", " ") == plain.plain


def test_only_a_crowded_view_takes_more_lines(draw, call):
    def lines(*calls):
        return len(
            to_terminal(draw(call("rect", 0, 0, 40, 100), *calls), 76, 14, tallest=21).plain.splitlines()
        )

    assert lines() <= 14 < lines(*(call("rect", gap, 20, 20, 60) for gap in (1, 2, 3))) <= 21
