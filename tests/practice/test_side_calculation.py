import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal
from tutor.practice.session import Session


@pytest.fixture
def session(axle):
    return Session(make_variant(axle, None), "guided")


def calculated(session, *texts):
    return [session.calculate(text, "en").equation("en").replace("\u00a0", " ") for text in texts][-1]


@pytest.mark.parametrize(
    ("texts", "result"),
    [
        (["a = l/2", "F*a"], "150 N·m"),
        (["a := l/2 in cm"], "a = 7.5 cm"),
        (["2 l"], "300 mm"),
        (["F/2l in N/m"], "6666.667 N/m"),
        (["w = 30°", "w/2"], "15°"),
        (["a_1 = l", "a1 = 2 a_1", "a_1"], "300 mm"),
        (["m = 2 kg", "F * 3 m"], "6000 N·m"),
        (["m = 2 kg", "2 m g in N"], "39.2266 N"),
    ],
)
def test_what_lines_give(session, texts, result):
    assert calculated(session, *texts) == result
    assert not session.marker.marks


@pytest.mark.parametrize("text", ["M_b", "2 d", "d/2", "x = sigma_b", "F * h", "1/0", "l + F"])
def test_no_reference_result_is_fetched_and_no_letter_becomes_a_unit(session, text):
    with pytest.raises(Refusal):
        session.calculate(text, "en")


@pytest.mark.parametrize("name", ["F", "F1", "M_b", "Mb", "σ_b", "mm", "pi"])
def test_a_name_shadows_nothing(session, name):
    before = session.marker.names()
    line = session.calculate(f"{name} = 3 m", "en")
    assert line.name is None and "Not named" in line.remarks[0].en and session.marker.names() == before


def test_a_line_says_when_a_value_in_it_has_changed(session):
    moment = session.exercise.steps["M_b"]
    session.answer(moment, "200 Nm", "en")
    assert calculated(session, "a = M_b/2", "b = a/F", "c = l") == "c = 150 mm"
    session.answer(moment, "300 Nm", "en")
    assert [session.side.outdated(line) for line in session.side.lines] == [["M_b"], ["a"], []]


@pytest.mark.parametrize(
    ("text", "is_aside"),
    [
        *(
            (text, True)
            for text in ("a = l/2", "T = F*l", "T = 1 Nm", "F = 2 kN", "l/2", "l/2 in cm", "M = l")
        ),
        *(
            (text, False)
            for text in (
                "M_b = l/2",
                "M = 1 Nm",
                "Moment = 1 Nm",
                "F l = 300 Nm",
                "2 F l",
                "42 mm",
                "2 * 150",
                "",
            )
        ),
    ],
)
def test_what_is_taken_from_the_answer_line(session, text, is_aside):
    assert session.is_side_calculation(session.exercise.steps["M_b"], text, "en") == is_aside
