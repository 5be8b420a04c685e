import json
import re

import pytest

from tutor.authoring import trials
from tutor.figures.lettering import Lettering

# What is wrong: (text in the sample, its replacement, part of the message)
LOADING = {
    "dimension": ('"M_b / sigma_zul"', '"M_b * sigma_zul"', "steps.W_erf: The formula gives"),
    "unknown name": ('"ceil(F / F_1)"', '"ceil(F / F_2)"', "steps.n: F_2 is not a given"),
    "unknown placeholder": (
        "unter {sigma_zul}",
        "unter {tau}",
        "steps.sigma_b.explain: {tau} is not allowed",
    ),
    "placeholder in one language": (
        "carries {F_1}",
        "carries a load",
        "statement: {F_1} appears in one language",
    ),
    "topic": ('["sample_axles"]', '["axels"]', "topics: The topic axels is in no glossary"),
    "condition": ("38[mm]", "38[kg]", "conditions: d_erf < 38[kg]: The dimensions do not match"),
}
SCHEMA = {
    "missing language": (', en = "Stub axle"', "", "title.en: is missing"),
    "unknown key": ("points = 2", "marks = 2", "steps.sigma_b.marks: This key is unknown"),
    "value out of range": ("difficulty = 2", "difficulty = 7", "difficulty: invalid value"),
}
SOLVING = {
    "printed value": ('printed = "5"', 'printed = "6"', "steps.n.printed: The solver gives 5"),
    "needless erratum": ('"160 MPa"', '"120 MPa"', "steps.sigma_zul.printed: It agrees with"),
    "second way": ("load(l, F)), 0))", "load(l, F)), l / 2))", "steps.M_b: formula gives"),
    "inadmissible pick": ("spare = 2", 'spare = 2\npick = "28 mm"', "steps.d.pick: is not admissible"),
    "lax tolerance": ('"R_e / S"', '"R_e / S"\ntolerance = "50 %"', "steps.sigma_zul: The wrong answer"),
    "recall keys": ('"no notch"', '"smooth"', "steps.measures.ideas: “no notches” must be recognised"),
    "equal options": ('"in the middle"', '"at the tip"', "steps.place.options: Options must differ"),
    "role": (
        'term = "sample_force"',
        'term = "sample_force", role = "radius"',
        "givens.F.role: applies only",
    ),
    "drawing": ('"wall(', '"wand(', "figure.draw"),
}
ALONE = {
    "negative result": ('"M_b / W"', '"-M_b / W"', "is not positive"),
    "senseless result": ('"circle_modulus(d)"', '"1e-20 * circle_modulus(d)"', "not a sensible value"),
    "no result": ('"R_e / S"', '"R_e / (S - 2)"', "sigma_zul cannot be calculated"),
    "dead end": ('"R_e / S"', '"R_e / S * sqrt(2 * S - 3.0001)"', "Not every admissible choice"),
    "no variant": ("38[mm]", "3[mm]", "no usable variant"),
    "fault in some variants only": ('printed = "5"', 'check = "5"', "(--seed "),
    "unreadable printed value": ('"300 N*m"', '"about 300 florps"', "steps.M_b.printed"),
}


def verify(command, path, *changes, options=("--variants", 2)):
    text = path.read_text(encoding="utf-8")
    for old, new, *_ in changes:
        assert old in text
        text = text.replace(old, new, 1)
    path.write_text(text, encoding="utf-8")
    outcome = command("verify", path, "--json", *options)
    return outcome.status, json.loads(outcome.out)


def test_a_sound_exercise_has_no_fault_and_its_printed_results_are_counted(command, axle_file):
    status, report = verify(command, axle_file, options=("--strict", "--variants", 5))
    assert status == 0
    assert [report[key] for key in ("exercises", "confirmed", "fitted", "errata", "faults")] == [
        1,
        1,
        1,
        1,
        [],
    ]


def test_a_slip_of_a_law_must_have_the_laws_dimension(command, axle_file):
    glossary = axle_file.parent / "glossary" / "sample.toml"
    slips = 'slips = [{ formula = "force / arm", de = "Falsch.", en = "Wrong." }]\nparameters ='
    glossary.write_text(glossary.read_text("utf-8").replace("parameters =", slips), "utf-8")
    status, report = verify(command, axle_file)
    assert status == 1 and "terms.sample_lever.slips: The formula gives" in json.dumps(report["faults"])


def test_a_printed_result_that_rests_on_an_assumed_given_is_not_confirmed(command, axle_file):
    _, report = verify(command, axle_file, ('0.1], origin = "text"', '0.1], origin = "assumed"'))
    assert (report["confirmed"], report["fitted"], report["out_of_reach"]) == (0, 0, 2)


@pytest.mark.parametrize(
    "faults",
    [SCHEMA, LOADING, SOLVING, *({key: fault} for key, fault in ALONE.items())],
    ids=["schema", "loading", "solving", *ALONE],
)
def test_all_faults_are_reported_at_once(command, axle_file, faults):
    status, report = verify(command, axle_file, *faults.values())
    assert status == 1 and all("stub-axle.toml" in fault for fault in report["faults"])
    assert [key for key, (*_, message) in faults.items() if message not in "\n".join(report["faults"])] == []


def test_a_displayed_answer_that_is_not_marked_correct_is_a_fault(command, axle_file, monkeypatch):
    shown = trials.answer
    monkeypatch.setattr(
        trials, "answer", lambda v, step, lang: "3 N" if step.id == "W" else shown(v, step, lang)
    )
    fault = verify(command, axle_file)[1]["faults"][0]
    assert "steps.W: The displayed answer “3 N” is not marked correct" in fault


@pytest.mark.parametrize(
    ("old", "new"),
    [("cbrt(10 * W)", "group"), ("d^3 / 10", "d^2 / 10"), ('"16 / pi"', '"16"'), ('"5"', '"5[mm]"')],
)
def test_a_faulty_shortcut_is_traced_to_its_collection(command, axle_file, old, new):
    path = axle_file.with_name("collection.toml")
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    [fault] = verify(command, axle_file)[1]["faults"]
    assert "collection.toml" in fault
    assert command("check", axle_file, "M_b=300 Nm")[:2] == (1, "")


def test_one_broken_file_does_not_hide_the_others(command, axle_file):
    axle_file.with_name("empty.toml").write_bytes(b"")
    axle_file.with_name("noise.toml").write_bytes(bytes(range(256)))
    report = json.loads(command("verify", axle_file.parent, "--json", "--variants", 0).out)
    assert (report["exercises"], report["confirmed"]) == (3, 1)
    assert all(any(name in fault for fault in report["faults"]) for name in ("empty.toml", "noise.toml"))


def test_remarks_are_faults_only_when_strict(command, axle_file):
    status, report = verify(command, axle_file, ("\ndraw = ", "\nsolution = "))
    assert status == 0 and "There is no drawing" in report["remarks"][0]
    assert verify(command, axle_file, options=("--strict", "--variants", 0))[0] == 1


def test_labels_that_overlap_are_a_remark(command, axle_file, monkeypatch):
    crowd = ", ".join(f"\"text(0, 0, 'label {n}')\"" for n in range(2))
    assert verify(command, axle_file, ("\ndraw = [", f"\ndraw = [{crowd}, "))[1]["remarks"] == []
    monkeypatch.setattr(Lettering, "_is_free", lambda self, box: True)  # or it moves them apart
    status, report = verify(command, axle_file)
    [remark] = report["remarks"]
    assert status == 0 and "figure.draw" in remark and "Labels overlap: label 0 / label 1" in remark


@pytest.mark.parametrize("entry", ["nowhere", "*.nothing"])
def test_a_table_cannot_mark_as_unchecked_what_it_lacks(command, axle_file, entry):
    path = min(axle_file.with_name("tables").glob("*.toml"))
    text = re.sub(r"(?m)^unchecked.*", "", path.read_text(encoding="utf-8"))
    path.write_text(f'unchecked = ["{entry}"]\n{text}', encoding="utf-8")
    assert f"unchecked: there is no {entry}" in command("table", path.stem, "--tables", path.parent).err
