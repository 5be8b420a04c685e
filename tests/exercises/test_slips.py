"""The slips that are written into the catalog."""

from contextlib import suppress

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree


def test_every_slip_gives_a_wrong_value_in_some_variant(built_in):
    harmless, count = [], 0
    for exercise in map(built_in.exercise, built_in.folders.exercises):
        variants = [make_variant(exercise, seed).values for seed in (None, *range(6))]
        for step in exercise.steps.values():
            for tree, words in step.slips:
                count += 1
                if not any(differs(compile_tree(tree), values, step.id) for values in variants):
                    harmless.append((exercise.id, step.id, words.en))
    assert count and not harmless


def differs(slip, values, step_id):
    with suppress(*FAILURES):
        return slip(values) != values[step_id]
    return False
