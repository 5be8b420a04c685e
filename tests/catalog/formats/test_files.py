import math

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.questions import answer


def test_the_stored_exercise_of_format_1_still_loads_and_solves(axle):
    values = make_variant(axle, None).values
    assert len({step.spec.kind for step in axle.steps.values()}) == 11
    assert values["d_erf"] == pytest.approx(math.cbrt(32 * 300 / (120e6 * math.pi)))
    assert values["sigma_b"] == pytest.approx(300 / (math.pi * 0.03**3 / 32))
    assert [values[key] for key in ("holds", "n", "bolt", "group")] == [True, 5, "M6", "A1"]


def test_the_stored_exercise_keeps_its_variants_and_letters(axle):
    variant = make_variant(axle, 7)
    assert variant.givens == pytest.approx(
        {"F": 3300.0, "l": 0.16, "steel": "strong", "K": 1.4, "F_1": 450.0}
    )
    assert [answer(variant, axle.steps[key], "en") for key in ("sequence", "units")] == [
        "a, b, d, c",
        "1a 2c 3b",
    ]


def test_the_stored_table_keeps_its_labels_gaps_and_stars(axle):
    assert axle.tables["sample_steels"].grid("de") == [
        ["Stahl", "R_e [MPa]", "A₅ [%]", "group"],
        ["Baustahl", "240", "25", "A1"],
        ["Vergütungsstahl", "300*", "–", "B2"],
    ]


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\n")]
)
def test_files_load_as_other_editors_save_them(command, axle_file, encoding, newline):
    clean = command("solve", axle_file, "--lang", "de")
    for path in axle_file.parent.rglob("*.toml"):
        path.write_text(path.read_text(encoding="utf-8"), encoding=encoding, newline=newline)
    assert command("solve", axle_file, "--lang", "de") == clean and clean.status == 0


AXLE, STEELS = "stub-axle.toml", "tables/sample_steels.toml"


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        (AXLE, "difficulty = 2", "difficulty = ", "not valid TOML"),
        (AXLE, '"2 kN"', "„2 kN“", "typographic quotes"),
        (AXLE, "format = 1", "format = 2", "Upgrade"),
        (AXLE, "spare = 2", "spares = 2", "steps.d.spares: This key is unknown here. Did you mean spare?"),
        (AXLE, 'kind = "order"', 'kind = "sort"', "kind must be"),
        (AXLE, '"2 kN"', '"2,5 kN"', "givens.F: “2,5 kN”: write one number with a decimal point"),
        (AXLE, '"2 kN"', '"2 kN * 3 m"', "givens.F"),
        (AXLE, 'id = "group"', 'id = "F"', "This id is taken"),
        (AXLE, 'value = "mild"', 'value = "soft"', "soft is not one of: mild, strong"),
        (AXLE, 'table = "sample_bolts"', 'table = "sample_bolt"', "Did you mean sample_bolts"),
        (AXLE, 'max = "2"\n', "", "A decision needs min and max"),
        (AXLE, "count = 2", "count = 4", "count exceeds"),
        pytest.param(AXLE, "difficulty = 2", "difficulty = " + "[" * 5000, "not valid TOML", id="nesting"),
        pytest.param(AXLE, "difficulty = 2", "#" * 1_000_000, "stub-axle.toml", id="size"),
        (STEELS, '[240, 25, "A1"]', "[240, 25]", "rows.mild: needs 3 values"),
        (STEELS, "[240, 25,", "[1e308, 25,", "rows.mild: needs 3 values"),
        (STEELS, '"A1"', "1", "text in text columns"),
        (STEELS, '"MPa"', '"florp"', "not a known unit"),
    ],
)
def test_a_malformed_file_is_refused_with_its_name_and_the_cause(command, axle_file, name, old, new, message):
    path = axle_file.parent / name
    path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")
    outcome = command("solve", axle_file)
    assert (outcome.status, outcome.out) == (1, "")
    assert path.name in outcome.err and message in outcome.err


def test_two_exercises_with_one_id_are_refused(command, axle_file):
    (axle_file.parent / "more").mkdir()
    (axle_file.parent / "more" / axle_file.name).write_bytes(axle_file.read_bytes())
    assert "have the same id" in command("solve", "stub-axle", "--exercises", axle_file.parent).err
