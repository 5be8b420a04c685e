import json
import math
import os
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from tutor import api


def test_the_solutions_answers_check_as_correct():
    steps = api.solve("k26-5", seed=3, lang="de")["steps"]
    marked = api.check("k26-5", {step["id"]: step["answer"] for step in steps}, seed=3, lang="de")
    assert [step["status"] for step in marked["steps"]] == ["correct"] * len(steps)
    assert api.check("k26-5", {steps[0]["id"]: "1 MPa"}, seed=3)["steps"][0]["status"] == "wrong"


@pytest.mark.parametrize("seed", [7.0, "7", " 007", Decimal(7), Fraction(14, 2)])
def test_a_seed_that_can_only_mean_seven_is_seven(seed):
    assert json.dumps(api.solve("k26-1", seed=seed)) == json.dumps(api.solve("k26-1", seed=7))


@pytest.mark.parametrize(
    "seed", [7.5, True, "seven", "", "7.000", 1e17, math.nan, math.inf, [7], 10**5000], ids=range(10)
)
def test_any_other_seed_is_refused(seed):
    with pytest.raises(api.Refusal, match="whole number"):
        api.solve("k26-1", seed=seed)


@pytest.mark.parametrize(
    ("exercise", "options"),
    [
        ("k26-99", {}),
        (None, {}),
        (b"k26-1", {}),
        (Path("k26-1"), {}),
        ("\ud800.toml", {}),
        ("no/such.toml", {}),
        ("\0.toml", {}),
        ("x" * 5000 + "/y.toml", {}),
        ("k26-1", {"lang": "fr"}),
        ("k26-1", {"units": "SI"}),
        ("k26-1", {"units": ["si"]}),
    ],
    ids=range(11),
)
def test_bad_input_is_refused(exercise, options):
    with pytest.raises(api.Refusal):
        api.solve(exercise, **options)


@pytest.mark.parametrize(
    ("step", "answer", "status", "slip"),
    [
        ("n", 5, "correct", None),
        ("n", 5.0, "correct", None),
        ("S", 1.625, "correct", None),
        ("S", Decimal("1.75"), "correct", None),
        ("S", 1625, "wrong", "size"),
        ("M_b", 300, "wrong", "missing_unit"),
        ("M_b", None, "blank", None),
        ("holds", True, "correct", None),
        ("holds", False, "wrong", None),
    ],
)
@pytest.mark.parametrize("lang", ["de", "en"])
def test_an_answer_that_is_no_text_is_taken_for_what_it_is(axle, step, answer, status, slip, lang):
    [marked] = api.check(axle.path, {step: answer}, lang=lang)["steps"]
    assert (marked["status"], marked["slip"]) == (status, slip)


@pytest.mark.parametrize(
    "answers",
    [
        None,
        "h=5 cm",
        ["h"],
        {1: "5 cm"},
        {"h": True},
        {"h": math.nan},
        {"h": 10**400},
        {"h": [5]},
        {"h": b"5 cm"},
        {"x": 1},
    ],
    ids=range(10),
)
def test_other_answers_are_refused(answers):
    with pytest.raises(api.Refusal):
        api.check("k26-1", answers)


def test_a_users_own_solutions_module_stays_theirs(tmp_path):
    (tmp_path / "solutions.py").write_text("MINE = 42")
    (tmp_path / "script.py").write_text(
        "import sys, solutions\n"
        "from tutor import api\n"
        "print(solutions.MINE, api.solve('mz-180')['id'], 'typer' in sys.modules)"
    )
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[1])}
    run = subprocess.run(
        [sys.executable, tmp_path / "script.py"], capture_output=True, text=True, env=environment
    )
    assert (run.stdout, run.stderr) == ("42 mz-180 False\n", "")
