import pytest


def listed(report):
    return [(match["student"], match["other"]) for match in report["matches"]]


@pytest.mark.parametrize("own", [None, {}], ids=["answered", "left blank"])
def test_answers_that_are_right_for_another_paper_are_listed_whatever_its_owner_wrote(course, own):
    course.build(2)
    first, second = course.scripts
    course.hand_in(first, second.right())
    course.hand_in(second, own)
    assert listed(course.grade()) == [("0001", "0002")]


def test_negative_results_of_another_paper_are_listed(course):
    course.edit("rod.toml", '"F / A"', '"-F / A"\nsign = "signed"')
    course.edit("rod.toml", '210000[MPa]"', '210000[MPa]"\nsign = "signed"')
    course.build(2)
    first, second = course.scripts
    copied = second.right()
    course.hand_in(first, copied | {key: f"-{copied[key]}" for key in ("sigma", "dl")})
    course.hand_in(second, {})
    (match,) = course.grade()["matches"]
    assert match["student"] == "0001" and {"1.sigma", "1.dl"} <= set(match["steps"])


def test_an_answer_that_is_right_for_both_papers_is_no_evidence(course):
    course.edit("rod.toml", "range = [12, 30, 1], ", "")
    course.build(2)
    first, second = course.scripts
    course.hand_in(first, second.right())
    course.hand_in(second)
    (match,) = course.grade()["matches"]
    assert match["steps"] == ["1.sigma", "1.dl", "2.M"]


def test_a_listing_takes_no_points_from_right_answers(course):
    course.build(2)
    first, second = course.scripts
    course.hand_in(first, second.right() | {"place": first.root})
    (alone,) = course.grade()["students"]
    course.hand_in(second)
    report = course.grade()
    assert listed(report) == [("0001", "0002")]
    assert [student["score"] for student in report["students"]] == [alone["score"], 12]


def test_nobody_is_listed_for_their_own_numbers_without_units(course):
    course.build(2)
    for script in course.scripts:
        course.hand_in(script, {key: text.split()[0] for key, text in script.right().items()})
    assert listed(course.grade()) == []


def test_the_same_wrong_choices_zeros_and_dimensions_list_nobody(course):
    course.build(2)
    for script in course.scripts:
        place = "a" if script.root != "a" else "b"
        course.hand_in(script, {"A": "2 kN * 3 s", "sigma": "0 MPa", "dl": "0 mm", "place": place})
    report = course.grade()
    assert [student["score"] for student in report["students"]] == [0, 0] and listed(report) == []


def test_a_copied_paper_is_found_wherever_its_owner_stands_on_the_roster(course):
    course.build(120)
    scripts, sources = course.scripts, {0: 10, 1: 45, 2: 80, 3: 119}
    for index, script in enumerate(scripts):
        course.hand_in(script, scripts[sources.get(index, index)].right())
    assert listed(course.grade()) == [(f"{own + 1:04}", f"{other + 1:04}") for own, other in sources.items()]


def test_a_single_copied_task_is_found_in_a_large_class_and_slips_are_not_listed(course):
    course.build(200)
    scripts = course.scripts
    for index, script in enumerate(scripts):
        course.hand_in(script, script.right(area_factor=(1, 4, 1.3, 0.5)[index % 4]))
    rod = {key: text for key, text in scripts[150].right().items() if key in ("A", "sigma", "dl")}
    course.hand_in(scripts[8], scripts[8].right() | rod)
    assert listed(course.grade()) == [("0009", "0151")]
