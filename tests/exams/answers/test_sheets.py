import re
import tomllib

import pytest

DAMAGE = {
    "clean": lambda text: text.encode(),
    "no quotes": lambda text: text.replace('"', "").encode(),
    "typographic quotes": lambda text: re.sub(r'"([^"\n]*)"', r"„\1“", text).encode(),
    "closing quote lost": lambda text: re.sub(r'(?m)"$', "", text).encode(),
    "after the quotes": lambda text: re.sub(r'(?m)= "([^"\n]+)"$', r'= "" \1', text).encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": lambda text: text.replace("⁴", "^4").encode("cp1252", "replace"),
    "old Mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "capitalised keys": lambda text: re.sub(
        r"(?m)^[a-z]{3,}", lambda key: key[0].capitalize(), text
    ).encode(),
    "heading lost": lambda text: re.sub(r"(?m)^\[k26-3\].*", "", text).encode(),
    "seed line lost": lambda text: re.sub(r"(?m)^seed.*", "", text).encode(),
}


@pytest.fixture
def filled(command):
    head, *parts = re.split(
        r"(?m)^(?=\[)", command("sheet", "k26-1", "k26-3", "--seed", 7, "--lang", "de").out
    )
    for exercise_id, part in zip(("k26-1", "k26-3"), parts, strict=True):
        for step in command("solve", exercise_id, "--seed", 7, "--lang", "de", "--json").json["steps"]:
            part = part.replace(f'\n{step["id"]} = ""', f'\n{step["id"]} = "{step["answer"]}"')
        head += part
    return head


def statuses(command, path):
    (student,) = command("grade", path, "--json").json["students"]
    return {
        f"{task['task']}.{step['id']}": step["status"] for task in student["tasks"] for step in task["steps"]
    }


def test_a_sheet_is_toml_with_its_questions_as_comments(command):
    text = command("sheet", "k26-3", "--seed", 7).out
    steps = command("solve", "k26-3", "--seed", 7, "--json").json["steps"]
    assert tomllib.loads(text)["k26-3"] == {step["id"]: "" for step in steps}
    assert steps[0]["name"] in text and steps[0]["answer"] not in text


@pytest.mark.parametrize("damage", DAMAGE)
def test_grading_forgives_what_editors_and_students_do(command, filled, tmp_path, damage):
    (path := tmp_path / "answers.toml.txt").write_bytes(DAMAGE[damage](filled))
    assert set(statuses(command, path).values()) == {"correct"}


@pytest.mark.parametrize(
    "line", ['I = "[[[ oops', "I == = '", "\x01 garbage", 'I = """', "I = " + "9" * 100_000]
)
def test_one_broken_line_costs_only_that_answer(command, filled, tmp_path, line):
    (path := tmp_path / "answers.toml").write_text(re.sub(r"(?m)^I = .*", line, filled), encoding="utf-8")
    assert [key for key, status in statuses(command, path).items() if status != "correct"] == ["k26-1.I"]


def test_two_different_answers_go_to_review(command, filled, tmp_path):
    (path := tmp_path / "answers.toml").write_text(
        filled.replace("\nM_b =", '\nM_b = "1 Nm"\nM_b ='), encoding="utf-8"
    )
    assert statuses(command, path)["k26-1.M_b"] == "review"


@pytest.mark.parametrize(
    ("content", "cause"),
    [("x" * 10_000_000, "larger"), ("format = 2\n[k26-1]", "newer"), ("seed = 1\n[k26-99]\nh = 1", "k26-99")],
    ids=["10 MB", "newer format", "unknown exercise"],
)
def test_an_unusable_file_is_refused_with_the_cause(command, tmp_path, content, cause):
    (path := tmp_path / "answers.toml").write_text(content)
    refused = command("grade", path)
    assert refused.status == 1 and "answers.toml" in refused.err and cause in refused.err


def test_a_sheet_never_overwrites_answers(command, tmp_path):
    (path := tmp_path / "answers.toml").write_text("my work")
    assert command("sheet", "k26-1", "--out", path).status == 1 and path.read_text() == "my work"
