import shutil

from tutor.catalog.formulas.laws import built_in_law


def add_term(course, name, formula):
    (glossary := course.folder / "own/glossary").mkdir()
    (glossary / "own.toml").write_text(
        f'format = 1\n[terms.{name}]\nname = {{ de = "Fläche", en = "area" }}\n'
        f'parameters = ["d"]\nformula = "{formula}"\n',
        encoding="utf-8",
    )


def test_an_upgrade_that_changes_a_law_changes_no_points(graded, monkeypatch):
    def upgraded(name):
        return built_in_law("circle_modulus" if name == "circle_area" else name)

    monkeypatch.setattr("tutor.catalog.library.built_in_law", upgraded)
    assert [student["score"] for student in graded.grade()["students"]] == [12] * 4


def test_a_law_of_your_own_is_not_replaced_by_the_built_in_one_of_its_name(course):
    add_term(course, "circle_area", "0.75 * d^2")
    course.build(1)
    (script,) = course.scripts
    course.hand_in(script, {"A": f"{0.75 * script.given['d'] ** 2:.2f} mm^2"})
    assert course.grade()["students"][0]["score"] == 2


def test_a_table_that_only_a_law_reads_is_kept_with_the_exam(course, axle_file):
    shutil.copytree(axle_file.parent / "tables", course.folder / "own/tables")
    add_term(course, "stretched_area", "pi * d^2 * sample_steels['mild'].A_5")  # the cell is 25 %
    course.edit("rod.toml", "circle_area(d)", "stretched_area(d)")
    assert course.build(1).status == 0
    shutil.rmtree(course.folder / "own")
    course.hand_in(course.scripts[0])
    assert course.grade()["students"][0]["score"] == 12
