import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal
from tutor.marking.marker import Marker


@pytest.mark.parametrize(
    ("step", "text"),
    [
        *(
            ("balance_x", text)
            for text in (
                "S cos γ - H = 0",
                "ΣF_x = 0: H - S cos(gamma) = 0",
                "H/S = cos γ",
                "S = H/cos γ",
                "gamma = acos(H/S)",
                "H l = S l cos γ",
                "H tan γ = S sin γ",
                "H = S cos(25.02°)",
                "H = S cos 25",
                "1.10 H = S",
                "H = S l/sqrt(l² + h²)",
                "H = S cos γ = 0.906 S",
                "H - S cos γ = H - 0.906 S = 0",
            )
        ),
        *(
            ("moments", text)
            for text in (
                "F a = S l sin γ",
                "S = F a/(l sin γ)",
                "S sin(25°) * 3 m - 12.5 kN * 0.7 m = 0",
                "1.269 m S = 8.75 kNm",
                "1/S = l sin γ/(F a)",
            )
        ),
    ],
)
def test_any_equivalent_form_is_correct(mark, bracket, step, text):
    assert mark(bracket, step, text).status == "correct"


@pytest.mark.parametrize(
    ("text", "slip", "words"),
    [
        ("0 = 0", "equation", "says nothing about H, S"),
        ("F = 12.5 kN", "equation", "says nothing"),
        ("H - S = H - S", "equation", "any values"),
        ("H (sin²γ + cos²γ) = H", "equation", "any values"),
        ("H² = S² cos²γ", "equation", "more solutions"),
        ("|H| = |S| cos γ", "equation", "more solutions"),
        ("S (H - S cos γ) = 0", "equation", "more solutions"),
        ("(S - 2 kN)² (H - S cos γ) = 0", "equation", "more solutions"),
        ("S l sin γ = F a", "equation", "true, but"),
        ("H = 6.25 kN", "equation", "true, but"),
        ("H + S cos γ = 0", "sign", "wrong sign"),
        ("H = S sin γ", "trigonometry", "sin is the wrong function"),
        ("H = 0.423 S", "trigonometry", "sin is the wrong function"),
        ("H = 0.93 S", "factor", "constant factor"),
        ("H = 0", "term", "term with S is missing"),
        ("H = S cos γ + F", "term", "one term too many"),
        ("H = S² cos γ", "dimension", "power of S"),
        ("H = S = S cos γ", "symbol", "depend on γ"),
    ],
)
def test_anything_else_is_wrong_and_told_why(mark, bracket, text, slip, words):
    found = mark(bracket, "balance_x", text)
    assert (found.status, found.diagnosis.slip) == ("wrong", slip) and words in found.feedback.en


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("S sin γ = F a", "l is missing"),
        ("S l sin γ = F h", "h stands in a place"),
        ("S a sin γ = F l", "l and a are swapped"),
        ("S l sin γ = F e", "coincidence"),
        ("(S l sin γ)² = (F a)²", "more solutions"),
        ("3 S sin γ = 12.5 * 0.7", "units are missing"),
    ],
)
def test_an_equation_over_the_givens(mark, bracket, text, words):
    found = mark(bracket, "moments", text)
    assert found.status == "wrong" and words in found.feedback.en


@pytest.mark.parametrize("text", ["H - S cos γ", "H < S", "H = ", "H = S = H = S = H", "H = Q cos γ"])
def test_what_is_no_equation_over_its_names_is_unreadable(mark, bracket, text):
    assert mark(bracket, "balance_x", text).status == "unreadable"


def test_the_bare_solution_of_an_equation_with_one_unknown_goes_to_a_person(mark, bracket, one_step):
    texts = ("S = 6.897 kN", "6897 N = S", "S = 8.75 kNm / 1.269 m", "S = 8 kN")
    assert [mark(bracket, "moments", text).status for text in texts] == [
        "review",
        "review",
        "correct",
        "wrong",
    ]
    assert (
        mark(one_step("H - F == 0", {"H": "N"}, givens={"F": "3 kN"}), "law", "H = 3 kN").status == "correct"
    )


def test_an_error_is_carried_into_it(mark, bracket):
    texts = ("H = S cos 65°", "H = S cos γ", "H = S cos 50°")
    found = [mark(bracket, "balance_x", text, gamma="65°").status for text in texts]
    assert found == ["carried", "correct", "wrong"]


@pytest.mark.parametrize(
    ("formula", "symbols", "right", "wrong"),
    [
        ("v^2 == 2 * g * h", {"v": "m/s", "g": "m/s^2", "h": "m"}, "v = sqrt(2 g h)", "v = -sqrt(2 g h)"),
        ("R == sqrt(F^2 + Q^2)", dict.fromkeys("RFQ", "N"), "R² = F² + Q²", "R = F + Q"),
        ("R^2 == F^2 + Q^2", dict.fromkeys("RFQ", "N"), "R = sqrt(F² + Q²)", "R² = F² - Q²"),
        ("tan(phi) == mu", {"phi": "deg", "mu": "1"}, "phi = atan(mu)", "phi = mu"),
        (
            "F == Q * exp(mu * phi)",
            {"F": "N", "Q": "N", "mu": "1", "phi": "rad"},
            "ln(F/Q) = mu phi",
            "F = Q (1 + mu phi)",
        ),
        (
            "sigma == 4 * F / (pi * d^2)",
            {"sigma": "MPa", "F": "N", "d": "mm"},
            "0.785 d² σ = F",
            "0.8 d² σ = F",
        ),
        ("A + B - F - Q == 0", dict.fromkeys("ABFQ", "N"), "A = F + Q - B", "A + B = F"),
    ],
)
def test_roots_logarithms_and_rounded_constants(mark, one_step, formula, symbols, right, wrong):
    exercise = one_step(formula, symbols)
    assert [mark(exercise, "law", text).status for text in (right, wrong)] == ["correct", "wrong"]


def test_with_every_symbol_known_a_result_is_still_not_the_equation(mark, one_step):
    givens = {"phi": "60 deg", "S": "8 kN", "H": "4 kN"}
    exercise = one_step("H == S * cos(phi)", {"H": "N", "S": "N", "phi": "deg"}, givens=givens)
    texts = ("2 H = S", "H = 4 kN", "4 kN = 8 kN cos 60°")
    assert [mark(exercise, "law", text).status for text in texts] == ["correct", "wrong", "wrong"]


def test_an_unknown_may_be_far_larger_than_its_unit(mark, one_step):
    exercise = one_step("M == F * l", {"M": "N*mm"}, givens={"F": "5.3 kN", "l": "3.3 m"})
    assert [mark(exercise, "law", text).status for text in ("F/M = 1/l", "F/M = 2/l")] == ["correct", "wrong"]


def test_a_number_that_fits_only_in_the_other_languages_reading_goes_to_a_person(mark, bracket):
    assert [mark(bracket, "balance_x", f"S = {n} H").status for n in ("1,104", "1,204")] == [
        "review",
        "wrong",
    ]


def test_it_is_read_back_without_values(bracket):
    marker = Marker(make_variant(bracket, None))
    assert marker.read_back(bracket.steps["balance_x"], "H=Scosγ", "en") == "H = S · cos(γ)"


@pytest.mark.parametrize("formula", ["A + F", "A = F", "A < F", "A == F == A", "A == F and A > F", "1 == 1"])
def test_an_author_must_write_one_equation_in_the_symbols(one_step, formula):
    with pytest.raises(Refusal, match=r"(?i)equation"):
        one_step(formula, {"A": "N", "F": "N"})


def test_the_command_line_splits_at_the_first_equals_sign(command, bracket):
    [step] = command("check", bracket.path, "balance_x=H = S cos(gamma)", "--json").json["steps"]
    assert (step["id"], step["status"]) == ("balance_x", "correct")
