import pytest

FACTOR = 'k = { value = "2", origin = "assumed", name = { de = "Faktor", en = "factor" } }'
TABLE = """format = 1
title = { de = "Moduln", en = "Moduli" }
source = "Round figures."
key = { de = "Stoff", en = "material" }
columns.E = { unit = "MPa", name = { de = "Modul", en = "modulus" } }
rows = { steel = [210000], brass = [90000] }
"""


def use_table(course):
    (course.folder / "own/tables").mkdir()
    (course.folder / "own/tables/moduli.toml").write_text(TABLE)
    course.edit("rod.toml", "210000[MPa]", "moduli['steel'].E")


def regrade(course):
    before = course.contents(course.exam)
    done = course.command("exam", "regrade", course.exam)
    assert done.status == 0 or course.contents(course.exam) == before
    return done


def hand_in_one(course):
    assert course.build(1).status == 0
    course.hand_in(course.scripts[0])
    course.grade()


def test_a_given_that_was_never_printed_may_not_enter_the_solution(graded):
    graded.edit("lever.toml", "[givens]", f"[givens]\n{FACTOR}")
    assert "Changed: 0" in regrade(graded).out
    graded.edit("lever.toml", '"P * a"', '"k * P * a"')
    assert "lever: k now enters the solution, but was never printed" in regrade(graded).err


def test_nor_may_it_enter_through_a_step_that_is_not_asked(course):
    course.set_rules('ask = "results"')
    hand_in_one(course)
    course.edit("rod.toml", "[givens]", f"[givens]\n{FACTOR}")
    course.edit("rod.toml", "circle_area(d)", "k * circle_area(d)")
    assert "rod: k now enters" in regrade(course).err


def test_nor_may_a_table_that_was_never_printed(graded):
    use_table(graded)
    assert "rod: moduli now enters" in regrade(graded).err


@pytest.mark.parametrize(("cell", "status"), [("210000", 1), ("90000", 0)])
def test_a_printed_table_may_change_only_where_no_result_rests_on_it(course, cell, status):
    use_table(course)
    hand_in_one(course)
    course.edit("tables/moduli.toml", cell, "100000")
    done = regrade(course)
    assert done.status == status and ("moduli is gone, or no longer" in done.err) == bool(status)
