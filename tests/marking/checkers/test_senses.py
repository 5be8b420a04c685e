"""Words and arrows that stand for a sign, agree with it or contradict it."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal
from tutor.marking.marker import Marker

SIGNED, MAGNITUDE = {"sign": "signed"}, {"sign": "magnitude"}

# The key, the step's keys, and the answers by status.
CASES = {
    "a member in compression": (
        "-9.43 kN",
        SIGNED,
        {
            "correct": "9.43 kN (C)¦9.43kN(C)¦9.43 kN C¦9.43 kN [c]¦(C) 9.43 kN¦C 9.43 kN¦-9.43 kN (C)¦9,43 kN (D)"
            "¦9.43 kN (compression)¦9.43 kN in compression¦9.43 kN, compressive¦9.43 kN (comp.)¦9.43 kN comp."
            "¦compressive force of 9.43 kN¦9,43 kN Druck¦Druck 9,43 kN¦Druck: 9,43 kN¦(Druck) 9,43 kN"
            "¦Druckkraft = 9,43 kN¦Druckkraft S = 9,43 kN¦S = -9,43 kN → Druck¦-9,43 kN, also Druck¦9,43 kN auf Druck"
            "¦-9,43 kN => Druckstab¦S = -9.43 kN = 9.43 kN (C)¦9,43 kN (Druck) < 20 kN¦9,43 kN (Stab wird gedrückt)"
            "¦-9.43 kN (tension positive)¦9,43 kN (Druck positiv)¦-9,43 kN (Zug +)¦-9,43 kN (Druck negativ)"
            "¦-9,43 kN (Zug positiv, Druck negativ)¦9,43 kN - Druck¦2 * 4,715 kN (DRUCK).¦S = Druck 9,43 kN"
            "¦-9.43 kN (rounded up)¦-9.43 kN (left member)¦9,43 kN (Druck, nicht zulässig)¦−9,43 kN (Druck)"
            "¦Druck -9,43 kN¦9430 N (Druckkraft)¦9,43 kN = Druck¦-9.43 kN (in compression)¦9.43 kN (C) ✓",
            "wrong": "9.43 kN¦9.43 kN (T)¦9.43 kN T¦-9.43 kN (T)¦-9,43 kN (Zug)¦Zug: 9,43 kN¦9.43 kN tensile¦5 kN (C)"
            "¦9.43 (C)¦Zugkraft = 9,43 kN¦-9,43 kN (Zug) < 20 kN¦-9,43 kN (Druck positiv)¦Zug -9,43 kN",
            "unreadable": "9,43 kN (Zug/Druck)¦9.43 kN (tension or compression)¦9,43 kN (kein Druck)¦±9,43 kN"
            "¦-9.43 kN (not in compression)¦Druck¦Zug 9,43 kN Druck¦9,43 kN (negativ)",
        },
    ),
    "a tensile stress": (
        "50 MPa",
        {"sense": "tension"},
        {
            "correct": "50 MPa (Zug)¦50 N/mm² Zugspannung¦50 N/mm2 T¦+50 MPa (T)¦50 MPa (Zug, linker Rand)¦50 MPa (oben)"
            "¦50 MPa (aus dem Druck)¦σ_Druck = 50 MPa¦Druck · Faktor = 50 MPa¦50 MPa (Zug unten)",
            "wrong": "50 MPa (Druck)¦-50 MPa (Druck)¦-50 MPa (Zug)¦Druckspannung = 50 MPa¦50 N/mm² (C)",
        },
    ),
    "a compressive magnitude": (
        "50 MPa",
        MAGNITUDE | {"sense": "compression"},
        {"correct": "50 MPa (Druck)¦-50 MPa (Druck)¦-50 MPa", "wrong": "50 MPa (Zug)¦-50 MPa (Zug)"},
    ),
    "a pressure": ("50 MPa", {"sense": "compression"}, {"correct": "-50 MPa (Druck)", "wrong": "-50 MPa"}),
    "compression counted positive": (
        "50 MPa",
        SIGNED | {"sense": "compression"},
        {"correct": "50 MPa (C)", "wrong": "50 MPa (T)¦-50 MPa (T)", "review": "-50 MPa (Druck)"},
    ),
    "a stress without a sense": (
        "50 MPa",
        {},
        {"correct": "50 MPa (Zug)¦50 MPa (C)¦±50 MPa (Zug/Druck)", "review": "-50 MPa (Druck)"},
    ),
    "a stress that its name explains": (
        "-50 MPa",
        MAGNITUDE | {"name": {"de": "Druckspannung", "en": "compressive stress"}},
        {"correct": "50 MPa (Druck)", "wrong": "50 MPa (Zug)"},
    ),
    "a reaction": (
        "3.33 kN",
        {"sense": "up"},
        {
            "correct": "3.33 kN ↑¦3.33kN↑¦↑ 3.33 kN¦↑3.33 kN¦3.33 kN (↑)¦3.33 kN up¦3.33 kN acting upwards¦→ 3.33 kN"
            "¦3,33 kN nach oben gerichtet¦3.33 kN (left)¦3,33 kN (Lager unten)¦3 kN → 3.33 kN¦3.33 kN (+↑)"
            "¦3.33 kN ⬆️¦F = ↑ 3.33 kN¦3.33 kN (rounded down)¦3,33 kN (senkrecht nach oben)¦3.33 kN rounded down",
            "wrong": "3.33 kN ↓¦-3.33 kN ↓¦-3.33 kN ↑¦3.33 kN down¦3,33 kN (nach unten)¦3.33 kN →¦3.33 kN to the left",
            "review": "3,33 kN (unten)",
            "unreadable": "3.33 kN ↑↓¦3.33 kN (not down)",
        },
    ),
    "a force to the left": (
        "-2 kN",
        SIGNED | {"sense": "right"},
        {
            "correct": "2 kN ←¦← 2 kN¦2 kN left¦-2 kN left¦2 kN nach links¦2 kN links¦2 kN <-¦→ -2 kN¦-2 kN (→+)",
            "wrong": "2 kN →¦2 kN ->¦2 kN (→)¦2 kN right¦-2 kN →¦2 kN ↑",
        },
    ),
    "a force whose axis is not stated": (
        "-2 kN",
        SIGNED,
        {"correct": "2 kN ↓¦-2 kN ↓¦2 kN ←", "review": "2 kN ↑¦-2 kN ↑", "wrong": "3 kN ↓"},
    ),
    "nothing": ("0 kN", SIGNED | {"sense": "right"}, {"correct": "0 kN →¦0 kN ↑¦0 kN (C)"}),
    "a clockwise moment": (
        "-6 N*m",
        SIGNED | {"sense": "counterclockwise"},
        {
            "correct": "6 Nm ↻¦6 Nm cw¦6 Nm (CW)¦-6 Nm clockwise¦6 Nm im Uhrzeigersinn¦6 Nm (im UZS)¦6 Nm rechtsdrehend",
            "wrong": "6 Nm ↺¦6 Nm ccw¦6 Nm counter-clockwise¦6 Nm counter clockwise¦6 Nm anticlockwise"
            "¦6 Nm gegen den Uhrzeigersinn¦6 Nm (entgegen dem Uhrzeigersinn)¦6 Nm im Gegenuhrzeigersinn",
        },
    ),
    "a hogging moment": (
        "-6 N*m",
        SIGNED | {"sense": "sagging"},
        {
            "correct": "6 Nm (hogging)¦6 Nm (Zug oben)¦6 Nm (Oberseite gezogen)¦6 Nm, tension at the top¦-6 Nm ↻",
            "wrong": "6 Nm sagging¦6 Nm (Zug unten)",
            "review": "6 Nm ↻",
        },
    ),
    "a shortening": (
        "-12.7 mm",
        SIGNED,
        {
            "correct": "12,7 mm (Verkürzung)¦12,7 mm kürzer¦0.5 in shorter¦Verlängerung = -12,7 mm¦-12,7 mm Stauchung"
            "¦shortens by 12.7 mm¦Verkürzung um 12,7 mm",
            "wrong": "12,7 mm (Verlängerung)¦12.7 mm elongation¦-12.7 mm (longer)",
        },
    ),
    "a compression in a student's words": (
        "-9 kN",
        SIGNED,
        {
            "correct": "9 kN drückend¦9 kN (Druck, kein Zug)¦9 kN (compressive, not tensile)¦-9 kN (negativ, also Druck)"
            "¦9 kN (Druck, da negativ)¦-9 kN (minus = Druck)¦-9 kN, da Druck¦9 kN (the column feels compression)",
            "wrong": "-9 kN (ziehend)¦-9 kN (pull)¦-9 kN (the strut is in tension)¦9 kN (Zug, kein Druck)",
            "review": "-9 kN (balances the tension)",
            "unreadable": "9 kN (negative compression)¦9 kN (Druck, kein Druck)¦9 kN (Zug, negativ)",
        },
    ),
    "a reaction with remarks on other things": (
        "3 kN",
        {"sense": "up"},
        {
            "correct": "3 kN (to the right of A)¦3 kN zeigt nach oben"
            "¦3 kN (nach oben, sonst fällt der Träger nach unten)",
            "review": "3 kN (load acts downwards)¦3 kN (beam presses down on the support)",
            "wrong": "3 kN (runter)¦3 kN (the force points down)¦3 kN (assumed downwards)¦4 kN (load acts downwards)",
        },
    ),
    "a reaction against the assumed direction": (
        "3 kN",
        MAGNITUDE | {"sense": "down"},
        {
            "correct": "-3 kN (assumed upwards)¦-3 kN (nach oben angenommen)",
            "wrong": "3 kN (assumed upwards)",
        },
    ),
    "a stress with its formula in words": (
        "50 MPa",
        {"sense": "tension"},
        {
            "correct": "50 MPa (Biegung minus Druck)¦50 MPa (Druck mal Faktor)¦50 MPa Zug innen"
            "¦50 N/mm² (Biegung minus Druck)¦50 N/mm² (aus dem Druck)¦50 N/mm2 (am Rand)",
            "unreadable": "50 MPa (Druck mal zwei)¦50 N/mm² (mal zwei)",
        },
    ),
    "a moment by its fibres": (
        "-6 N*m",
        SIGNED | {"sense": "sagging"},
        {
            "correct": "6 Nm (Druck unten)¦6 Nm (obere Faser gezogen)¦6 Nm (Zug in der oberen Faser)¦6 Nm hogging moment"
            "¦6 Nm (oben Zug unten Druck)¦-6 Nm (positive if the underside is in tension)",
            "wrong": "-6 Nm (Druck oben)¦-6 Nm (lower fibre in tension)",
        },
    ),
    "a shortening in a sentence": (
        "-2 mm",
        SIGNED,
        {
            "correct": "wird um 2 mm kürzer¦verkürzt sich um 2 mm¦it shortens by 2 mm¦Längenabnahme 2 mm",
            "wrong": "-2 mm (Längenzunahme)¦dehnt sich um 2 mm",
        },
    ),
    "tonnes": ("5 t", {}, {"correct": "5 t¦5 (t)¦5 T"}),
    "a temperature": ("20 °C", {}, {"correct": "20 °C¦20 C¦20 ° C"}),
}


@pytest.mark.parametrize("kind", CASES)
def test_a_word_stands_for_the_sign_or_contradicts_it(statuses, small_exercise, kind):
    key, keys, answers = CASES[kind]
    exercise = small_exercise({"a": key}, {"x": {"formula": "a", "unit": key.split()[1], **keys}})
    expected = {text: status for status, texts in answers.items() for text in texts.split("¦")}
    assert {text: statuses(exercise, x=text) for text in expected} == expected


def test_the_feedback_names_the_word(built_in, marks):
    exercise = built_in.exercise("mz-280")
    assert marks(exercise, sigma_l="50,75 kp/cm² (Druck)")["sigma_l"].status == "correct"
    mark = marks(exercise, sigma_l="50,75 kp/cm² (Zug)")["sigma_l"]
    assert mark.status == "wrong"
    assert "„Zug“ widerspricht" in mark.feedback.de


@pytest.mark.parametrize(
    ("exercise", "step", "right", "wrong"),
    [
        ("mz-036", "F_1", "(Druck)", "(Zug)"),
        ("mz-036", "F_2", "(T)", "(C)"),
        ("mz-047", "Delta_l", "kürzer", "länger"),
        ("mz-184", "F_A", "↓", "↑"),
        ("mz-184", "F_B", "↑", "↓"),
        ("mz-188", "M_A", "(Zug oben)", "(Zug unten)"),
        ("mz-222", "f", "nach unten", "nach oben"),
    ],
)
def test_the_catalog_knows_its_senses(built_in, statuses, exercise, step, right, wrong):
    book = make_variant(built_in.exercise(exercise), None)
    key = book.exercise.steps[step].answer(book, "de", book.values)
    found = [statuses(book.exercise, **{step: f"{key} {word}"}) for word in (right, wrong)]
    assert found == ["correct", "wrong"]


@pytest.mark.parametrize(
    ("exercise", "step", "words"),
    [
        ("k26-4", "F_V", ("(Zug)", "(Druck)")),
        ("mz-147", "M_max", ("(hogging)",)),
        ("mz-205", "M_max", ("(Zug oben)", "(Zug unten)")),
        ("mz-217", "F_A", ("↑", "↓")),
    ],
)
def test_the_catalog_takes_every_word_that_can_be_defended(built_in, statuses, exercise, step, words):
    book = make_variant(built_in.exercise(exercise), None)
    key = book.exercise.steps[step].answer(book, "de", book.values)
    assert {statuses(book.exercise, **{step: f"{key} {word}"}) for word in words} == {"correct"}


@pytest.fixture
def truss(small_exercise):
    def build(statement="A truss."):
        force = {"unit": "kN", **SIGNED}
        steps = {"S": force | {"formula": "-F"}, "R": force | {"formula": "-2 * S"}}
        return small_exercise({"F": "5 kN", "T": 2}, steps, statement={"de": "Text", "en": statement})

    return build


def test_later_steps_go_on_with_the_sign_that_the_word_gave(statuses, truss):
    assert statuses(truss(), S="4 kN (C)", R="8 kN (T)") == "wrong carried"
    assert statuses(truss(), S="5 kN (T)", R="10 kN (C)") == "wrong carried"


def test_a_given_named_t_stays_a_factor(statuses, truss):
    for text in ("F T", "F * (T)", "5 kN * T", "10 kN (T)", "R(C) = 10 kN"):
        assert statuses(truss(), R=text) == "correct", text


@pytest.mark.parametrize("statement", ["Take compression as positive.", "Tensile forces are negative."])
def test_the_statement_may_turn_the_default(statuses, truss, statement):
    assert statuses(truss(statement), S="5 kN (T)", R="10 kN (C)") == "correct correct"


def test_a_sense_from_a_formula_follows_the_students_own_values(statuses, small_exercise):
    size = {"formula": "abs(A - F)", "unit": "kN", "sense": "if(A > F, 'down', 'up')", **MAGNITUDE}
    exercise = small_exercise({"F": "5 kN"}, {"A": {"formula": "2 * F", "unit": "kN"}, "B": size})
    assert [statuses(exercise, B=text) for text in ("5 kN ↓", "5 kN ↑")] == ["correct", "wrong"]
    assert statuses(exercise, A="3 kN", B="2 kN ↑") == "wrong carried"


@pytest.mark.parametrize("sense", ["tensoin", ["up", "down"], "if(a > 0, 'up', 'sideways')"])
def test_a_faulty_sense_is_refused(small_exercise, sense):
    with pytest.raises(Refusal, match="sense"):
        small_exercise({"a": 1}, {"x": {"formula": "a", "sense": sense}})


def test_the_echo_shows_the_sense_and_not_the_key(truss):
    exercise = truss()
    echo = Marker(make_variant(exercise, None)).read_back(exercise.steps["S"], "7 kN T", "de")
    assert echo.replace("\u00a0", " ") == "7 kN (Zug)"


@pytest.mark.parametrize(
    ("statement", "text", "status"),
    [
        ("A truss.", "10 kN (Druck)", "correct"),
        ("A truss.", "±10 kN", "correct"),
        ("A truss.", "10 kN (C)", "wrong"),
        ("Tension is positive.", "10 kN (Druck)", "wrong"),
    ],
)
def test_under_the_first_rules_no_default_takes_a_mark_away(truss, statement, text, status):
    exercise = truss(statement)
    marker = Marker(make_variant(exercise, None), keeps_first_rules=True)
    assert marker.mark(exercise.steps["R"], text, "de").status == status
