"""What the sources' printed results prove, and what they do not."""

import pytest

from tutor.catalog.evidence import printed_results
from tutor.catalog.exercise.variants import make_variant

WITH_KEYS = "013 018 029 031 041 044 049 056 073 076 079 080 082 155 159 198 210 226 238 240 244 245 257 261"


@pytest.fixture
def standings(built_in):
    def of(name):
        book = make_variant(built_in.exercise(name), None)
        return {entry.id: standing for entry, standing in printed_results(book)}

    return of


@pytest.mark.parametrize("number", WITH_KEYS.split())
def test_the_solver_confirms_the_answer_key(standings, number):
    found = standings(f"mz-{number}")
    assert set(found.values()) - {"erratum"} == {"confirmed"}


def test_results_that_rest_on_a_span_solved_back_from_them_are_not_confirmed(standings):
    found = standings("mz-299")
    assert [found[step] for step in ("M_t", "M_B", "F_As", "M_C")] == ["confirmed"] * 2 + ["fitted"] * 2


@pytest.mark.parametrize(
    ("name", "step"), [("mz-092", "h_S"), ("mz-107", "a_B"), ("mz-110", "a_d"), ("mz-136", "l")]
)
def test_a_result_that_a_given_was_read_from_is_no_evidence(built_in, standings, name, step):
    assert step in built_in.exercise(name).steps and step not in standings(name)


@pytest.mark.parametrize(
    ("name", "step", "standing"),
    [
        ("mz-060", "metric", "admissible"),  # M72, where M68 suffices
        ("mz-060", "whitworth", "confirmed"),
        ("mz-067", "metric", "admissible"),
        ("mz-176", "profile", "admissible"),  # just short
        ("mz-177", "profile", "admissible"),
        ("mz-165", "d", "admissible"),  # the worked solution takes it over as its `pick`
        ("mz-250", "d_1", "confirmed"),  # a `pick` that the solver makes too
        ("mz-299", "l_A", "admissible"),  # from a span
    ],
)
def test_a_printed_choice_is_confirmed_only_if_the_solver_makes_it(standings, name, step, standing):
    assert standings(name)[step] == standing
