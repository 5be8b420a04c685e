"""Equations and formulas with the variant's numbers, on an exam."""

import math
import re
import shutil
from pathlib import Path

import pytest

BRACKET = Path(__file__).parents[2] / "catalog" / "kinds" / "wall-bracket.toml"
SPEC = """format = 1
title = "Test exam"
language = "en"
secret = "a-secret-for-tests"
folders = ["own"]
[[tasks]]
exercise = "wall-bracket"
points = 7
"""


@pytest.fixture
def graded(command, tmp_path):
    """The statuses for answers that are made from the printed givens."""
    (tmp_path / "own").mkdir()
    shutil.copy(BRACKET, tmp_path / "own")
    (tmp_path / "exam.toml").write_text(SPEC, "utf-8")
    (tmp_path / "roster.csv").write_text("Student ID;Name\n0001;Student 1\n", "utf-8")
    exam = tmp_path / "exam"
    command(
        "exam",
        "build",
        tmp_path / "exam.toml",
        "--roster",
        tmp_path / "roster.csv",
        "--out",
        exam,
        "--no-pdf",
    )
    sheet = (exam / "answers" / "0001.toml").read_text("utf-8")

    def grade(answering):
        answers = answering(**{k: float(v) for k, v in re.findall(r"#   \w+: (\w) = ([\d.]+)", sheet)})
        filled = re.sub(r'(?m)^(\w+) = ""$', lambda line: f'{line[1]} = "{answers.get(line[1], "")}"', sheet)
        (tmp_path / "0001.toml").write_text(filled, "utf-8")
        [student] = command("grade", tmp_path / "0001.toml", "--exam", exam, "--json").json["students"]
        return {step["id"]: step["status"] for step in student["tasks"][0]["steps"] if step["id"] in answers}

    return grade


def test_an_honest_slip_is_carried_into_an_equation(graded):
    def answering(l, h, **_):
        wrong = math.degrees(math.atan(l / h))
        return {"gamma": f"{wrong:.2f} deg", "balance_x": f"H = S cos({wrong:.2f} deg)"}

    assert graded(answering) == {"gamma": "wrong", "balance_x": "carried"}


def test_credit_for_an_invented_value_is_held(graded):
    answers = {"gamma": "47.3 deg", "balance_x": "H = S cos(47.3 deg)", "M_x": "A x - F (x - a)"}
    assert graded(lambda **_: answers) == {"gamma": "wrong", "balance_x": "review", "M_x": "correct"}
