async def test_a_named_value_is_used_in_an_answer_and_survives_a_restart(tutor, size):
    async with tutor("rod", size, units="si") as student:
        await student.press("ctrl+s")
        await student.answer("r = d/2", "F*r in Nm")
        assert "r = 10 mm" in student.sees and "→ 300 Nm" in student.sees
        await student.press("escape")
        await student.type("pi r^2")
        assert "with r = 10 mm" in student.sees
        await student.press("enter")
    async with tutor("rod", size) as student:
        assert student.app.session.states["A"].score == 1
        await student.press("ctrl+s")
        assert "r = d/2  → r = 10 mm" in student.sees


async def test_the_last_result_is_taken_into_the_answer_line(tutor):
    async with tutor("rod", units="si") as student:
        await student.press("ctrl+s")
        await student.answer("pi d^2/4", "")
        assert student.app.screen.entry.value == "314.1593 mm²"
        await student.press("enter")
        assert student.app.session.states["A"].score == 1


async def test_a_side_calculation_in_the_answer_line_is_not_marked(tutor):
    async with tutor("rod", units="si") as student:
        await student.type("r = d/2")
        assert "side calculation: r = 10 mm" in student.sees
        await student.press("enter")
        assert "not marked: r = 10 mm" in student.sees
        await student.answer("2 r * F", "q = r/")
        assert student.app.screen.entry.value == "q = r/" and not student.app.session.marker.marks
        await student.press("ctrl+u")
        await student.answer("A = pi r^2")
        assert student.app.session.states["A"].score == 1


async def test_an_answer_under_another_name_is_one_key_away(tutor):
    async with tutor("rod", units="si") as student:
        await student.answer("r = d/2")
        assert "into the answer" not in student.sees
        await student.answer("Q = pi r^2")
        assert "into the" in student.sees
        await student.press("enter")
        assert student.app.screen.entry.value == "314.1593 mm²" and not student.app.session.marker.marks
        await student.press("enter")
        assert student.app.session.states["A"].score == 1


async def test_bare_arithmetic_is_not_called_wrong(tutor):
    async with tutor("rod", units="si") as student:
        await student.answer("20/2")
        assert "20/2  not marked" in student.sees and "wrong" not in student.sees


async def test_the_side_calculation_opens_from_free_working(tutor):
    async with tutor("rod", units="si") as student:
        await student.press("ctrl+f")
        await student.press("ctrl+s")
        await student.answer("r = d/2")
        await student.press("escape")
        await student.answer("A = pi r^2")
        assert student.app.session.states["A"].score == 1
