"""Worthless points that share their words with fair ones. The answers and their worth are model-labelled."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import mark_answers

MEASURES, PROCESS, DRAWBACK = "sw-009 measures", "sw-013 process", "k26-8 drawback"
WELDING, FEATURES, RULES = "gk19-05 advantages", "gk19-03 features", "sw-016 rules"

# For each kind: the step, a fair point and a worthless one
KINDS = {
    "negating prefix": [
        (MEASURES, "Naht kerbfrei beschleifen", "leave the notches unground"),
        (MEASURES, "grind the weld", "do not grind the notches"),
        (RULES, "keine unnötig dicken Nähte", "Naht unnötig dick"),
        (RULES, "unnötige Nähte vermeiden", "needlessly long welds"),
    ],
    "prohibition": [
        (FEATURES, "Wiederholungen sind nötig", "Wiederholungen sind verboten"),
        (RULES, "Nahtanhäufungen sind verboten", "Stumpfnähte sind verboten"),
        (MEASURES, "Schleifen", "Schleifen sein lassen"),
        (DRAWBACK, "kann rutschen", "Rutschen bleibt aus"),
    ],
    "person": [
        (WELDING, "it is strong", "he is strong"),
        (DRAWBACK, "I think it is hard to disassemble", "I am worn out"),
        (DRAWBACK, "man kann es nicht lösen", "Ich kann das nicht lösen"),
        (PROCESS, "my choice is TIG", "my wig"),
        (FEATURES, "geht von der Aufgabe aus", "Diese Aufgabe führt zu keinem Ergebnis"),
        (WELDING, "spart Zeit", "keine Zeit"),
    ],
    "the question again": [
        (MEASURES, "höhere Streckgrenze", "Tragfähigkeit steigern"),
        (MEASURES, "stronger steel", "make it stronger"),
        ("mz-022 influences", "Kerbschärfe", "die Spitze ist hoch"),
        (RULES, "do not imitate castings", "schweißgerecht konstruieren"),
    ],
    "bare word": [
        (WELDING, "high strength", "strength"),
        (FEATURES, "requirements as input", "Eingang"),
        ("sw-011 imperfections", "irregular bead", "irregular"),
        ("sw-012 pressure_processes", "Kalt- und Reibschweißen", "kalt"),
        (PROCESS, "friction welding", "friction"),
        (PROCESS, "CO2 welding", "CO2"),
        (RULES, "avoid stress concentrations", "avoid stress"),
    ],
    "compound": [
        (PROCESS, "Laserverfahren", "Laserpointer"),
        (PROCESS, "Plasmaschweißen", "Plasmazustand"),
        ("mz-022 influences", "Rundung", "Rundstab"),
        (WELDING, "feste Verbindung", "Festplatte"),
    ],
    "words that are not harmless": [
        (WELDING, "tight for fluids", "tight with money"),
        (WELDING, "cheap", "cheap with high cost"),
        (PROCESS, "TIG for aluminium", "laser in the car"),
        (PROCESS, "MAG, because it is fast", "MAG is slow"),
        (DRAWBACK, "it is hard to undo", "welding is hard to undo"),
        ("sw-011 advantages", "für fast alle Werkstoffe geeignet", "für alle Werkstoffe geeignet"),
    ],
}


@pytest.mark.parametrize(
    ("where", "fair", "worthless"),
    [pytest.param(*case, id=f"{kind}: {case[2]}") for kind, cases in KINDS.items() for case in cases],
)
def test_a_worthless_point_waits_and_its_fair_neighbour_counts(built_in, where, fair, worthless):
    exercise_id, step_id = where.split()
    variant = make_variant(built_in.exercise(exercise_id), None)
    good, bad = (mark_answers(variant, {step_id: text}, "en")[step_id] for text in (fair, worthless))
    assert good.points[0].standing == "accepted"
    assert (bad.status, bad.share) == ("review", 0)


@pytest.mark.parametrize(
    ("idea", "status"),
    [
        ({"means": ["peening"]}, "review"),
        ({"means": ["peening"], "en": "hammer"}, "correct"),
        ({"keys": ["hammer"]}, "correct"),
    ],
)
def test_a_vague_word_counts_only_where_the_author_asks_for_it(
    statuses, small_exercise, axle_file, idea, status
):
    folder = axle_file.parent / "glossary" / "synonyms"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "own.toml").write_text('format = 1\nvague = "hammer"\n[synonyms]\npeening = "hammer, peen"\n')
    step = {"kind": "recall", "count": 1, "ideas": [{"de": "peening", "en": "peening", **idea}]}
    assert statuses(small_exercise({}, {"x": step}), x="a hammer") == status
