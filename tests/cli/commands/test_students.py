import json
import os
import subprocess
import sys

import pytest

from tutor.quantities.reading import read_quantity


def test_list_reports_the_catalog(command, axle_file):
    entries = json.loads(command("list", "--json", "--exercises", axle_file.parent, "--lang", "de").out)
    by_id = {entry["id"]: entry for entry in entries}
    wanted = {
        "title": "Achszapfen",
        "collection": "own",
        "topics": ["sample_axles"],
        "varies": True,
        "figure": True,
    }
    assert {key: by_id["stub-axle"][key] for key in wanted} == wanted
    assert by_id["k26-1"]["collection"] == "k26"


def test_solve_reports_givens_and_steps(command, axle_file):
    report = json.loads(command("solve", axle_file, "--json").out)
    givens, steps = ({entry["id"]: entry for entry in report[part]} for part in ("givens", "steps"))
    assert (report["id"], report["seed"]) == ("stub-axle", None)
    assert [givens["F"][key] for key in ("text", "si", "origin")] == ["2 kN", 2000, "text"]
    assert [steps["M_b"][key] for key in ("kind", "needs", "answer", "si")] == [
        "quantity",
        ["F", "l"],
        "300 N·m",
        300,
    ]
    assert givens["steel"]["si"] is steps["holds"]["si"] is steps["diagram"]["answer"] is None


@pytest.mark.parametrize("options", [(), ("--seed", 5, "--lang", "de"), ("--seed", 5, "--units", "si")])
@pytest.mark.parametrize("exercise_id", ["k26-8", "mz-259"])
def test_the_answers_of_solve_are_correct_in_check(command, exercise_id, options):
    steps = json.loads(command("solve", exercise_id, "--json", *options).out)["steps"]
    pairs = [f"{step['id']}={step['answer']}" for step in steps if step["answer"]]
    marked = json.loads(command("check", exercise_id, "--json", *options, *pairs).out)["steps"]
    assert [step["status"] for step in marked] == ["correct"] * len(pairs)


def test_units_si_leaves_no_technical_unit(command):
    assert "kp" in command("solve", "mz-259").out
    assert "kp" not in command("solve", "mz-259", "--units", "si").out


def test_check_succeeds_for_wrong_answers_and_shows_how_it_read_them(command, axle_file):
    outcome = command(
        "check", axle_file, "--json", "M_b=M = 3 kNm", "W_erf=25 cm³", "W=1 florp", "holds=ja", "n="
    )
    steps = json.loads(outcome.out)["steps"]
    assert outcome.status == 0
    assert [(step["id"], step["status"], step["read"]) for step in steps] == [
        ("M_b", "wrong", "3000 N·m"),
        ("W_erf", "carried", "25 000 mm³"),
        ("W", "unreadable", None),
        ("holds", "correct", "holds"),
        ("n", "blank", None),
    ]
    assert all(step["feedback"] for step in steps)
    assert [step["diagnosis"] is not None for step in steps] == [True, False, False, False, False]


def test_show_gives_away_no_result(command, axle_file):
    shown = command("show", axle_file, "--steps").out
    assert "[sigma_b]" in shown and "113" not in shown and "113.2" in command("solve", axle_file).out


def test_calc_takes_a_negative_number_and_reports_json(command):
    assert json.loads(command("calc", "-2", "kN", "*", "3 cm", "--to", "Nm", "--json").out) == {
        "si": -60,
        "text": "−60 Nm",
    }


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("solve", "k26-44"), "Did you mean k26-4?"),
        (("solve", "k26-44", "--lang", "de"), "Meinst du k26-4?"),
        (("solve", "missing.toml"), "missing.toml"),
        (("solve", "k26-4", "--exercises", "missing"), "no such folder"),
        (("solve", "k26-4", "--seed", "many"), "--seed"),
        (("check", "k26-4", "F_X=1 N"), "has no step “F_X”"),
        (("check", "k26-4", "F=1", "kN"), "write STEP=ANSWER"),
        (("check", "k26-4", "F=1 N", "F=2 N"), "once per step"),
        (("calc", "9^9^9^9"), "too large"),
        (("calc", "1 N", "--to", "florp"), "not a known unit"),
        (("table", "ipm"), "Did you mean ipn?"),
    ],
)
def test_refused_input_gives_a_message_and_a_failing_status(command, arguments, message):
    outcome = command(*arguments)
    assert outcome.status != 0 and outcome.out == "" and message in outcome.err


def in_new_process(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, env=os.environ | environment, check=True
    )
    return done.stdout


SOLVE_AND_CHECK = """
import sys
from tutor.cli import main
for sys.argv[1:] in (["solve", "k26-4", "--lang", "de"], ["check", "k26-4", "F=1 N"], ["check", "mz-001", "law=F/A"]):
    try:
        main()
    except SystemExit as stop:
        assert not stop.code
"""


def test_solve_and_check_load_no_heavy_library():
    loaded = in_new_process(f"{SOLVE_AND_CHECK}print(*sys.modules)").splitlines()[-1].decode().split()
    assert "tutor.marking.marker" in loaded
    assert {"sympy", "pint", "textual", "numpy"}.isdisjoint(loaded)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp850"])
def test_a_console_that_is_not_utf8_shows_values_that_read_back(encoding):
    shown = in_new_process(SOLVE_AND_CHECK, PYTHONIOENCODING=encoding).decode(encoding)
    given = next(line for line in shown.splitlines() if line.startswith("  delta_S"))
    assert read_quantity(given.strip().split("  ")[0], "de").si == pytest.approx(5.65e-9, abs=0)
    assert "?" not in shown.partition("Gegeben")[2]


def test_shared_options_may_stand_before_the_command(command, axle_file):
    options = ("--exercises", axle_file.parent, "--seed=3", "--units", "si", "--lang", "de", "--json")
    before = command(*options, "solve", "stub-axle")
    assert before.json["seed"] == 3
    assert before == command("solve", "stub-axle", *options)
    assert command("--lang", "de", "exam", "--json", "regrade", "nowhere") == command(
        "exam", "regrade", "nowhere", "--lang", "de", "--json"
    )


def test_options_without_a_command_go_to_the_ui(command):
    assert "braucht ein Terminal" in command("--units", "si", "--lang", "de").err


@pytest.mark.parametrize("typed", ["mz-1", "MZ 001", "mz1"])
def test_a_loosely_written_id_gets_the_right_suggestion(command, typed):
    assert "Did you mean mz-001?" in command("solve", typed).err


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("2 kN * 3 m^2", "6000 N·m²"),
        ("6 N / 2 m^3", "3 N/m³"),
        ("6 kg / 2 m^3", "3 kg/m³"),
        ("6 / 2 K", "3 1/K"),
        ("6 N / 2 m / 1 K", "3 N·m⁻¹·K⁻¹"),
    ],
)
def test_an_unnamed_dimension_is_written_as_engineers_do_and_reads_back(command, text, shown):
    result = command("calc", text, "--json").json
    assert result["text"] == shown
    assert read_quantity(shown, "en").dimension == read_quantity(text, "en").dimension


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("sin(30°)", "0.5"),
        ("2 kN * sin(30°)", "1 kN"),
        ("arctan(1)", "45°"),
        ("2 · ⁴√(16 mm^4)", "4 mm"),
        ("2⁴√4", "32"),
    ],
)
def test_calc_gives_a_function_the_unit_of_its_result(command, text, shown):
    assert command("calc", text).out.strip() == shown


def test_draw_never_writes_over_a_file_that_is_no_svg(command, axle_file):
    before = axle_file.read_bytes()
    outcome = command("draw", axle_file, "--out", axle_file)
    assert outcome.status == 1 and "ends in .svg" in outcome.err
    assert axle_file.read_bytes() == before


def test_check_judges_lines_in_order_after_the_answers(command):
    lines = ("sigma_b * W_b = F * x", "A_1 = b * h", "M_b = F * a", "M_b =", "M_b - x F = 0")
    report = command("check", "k26-1", "W_b=8754 mm^3", *(f"--line={line}" for line in lines), "--json").json
    assert [(line["text"], line["status"], line["settles"]) for line in report["lines"]] == [
        (lines[0], "correct", "sigma_b"),
        (lines[1], "defined", None),
        (lines[2], "wrong", None),
        (lines[3], "unreadable", None),
        (lines[4], "correct", "M_b"),
    ]
    assert report["lines"][0]["solved"][0]["working"] == ["σ_b = F · x / W_b", "σ_b = 39.98 MPa"]
    assert not report["finished"]


def test_check_says_when_the_lines_have_reached_all_results(command):
    lines = ("sigma_v = 42.5 MPa", "sigma_zul S = alpha_0 alpha_N beta sigma_Grenz", "holds = yes")
    assert "All the results" in command("check", "k26-1", *(f"--line={line}" for line in lines)).out


def test_check_needs_something_to_check(command):
    assert command("check", "k26-1").status == 2
