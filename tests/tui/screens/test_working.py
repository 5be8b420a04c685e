async def rearranged(student):
    await student.app.workers.wait_for_complete()
    await student.press()


async def test_lines_are_judged_solved_and_resumed(tutor, size):
    async with tutor("k26-1", size) as student:
        await student.press("ctrl+f")
        await student.answer("M_b = F * a")
        assert "Check the lever arm" in student.sees
        await student.answer("M_b / x = F")
        assert "Enter: solve for M_b" in student.sees
        await student.press("enter")
        await rearranged(student)
        assert "M_b = F · x" in student.sees and "= 350 N·m" in student.sees
    async with tutor("k26-1", size) as student:
        await rearranged(student)
        assert "M_b = F · x" in student.sees and "= 350 N·m" in student.sees
        assert student.app.session.states["M_b"].done


async def test_an_unreadable_line_stays_to_be_mended_and_an_earlier_one_can_be_fetched(tutor):
    async with tutor("k26-1") as student:
        await student.press("ctrl+f")
        await student.answer("M_b = F * (x")
        assert "bracket is not closed" in student.sees
        await student.answer(")")
        assert [line.status for line in student.app.session.lines] == ["correct"]
        await student.press("up")
        assert student.app.screen.entry.value == "M_b = F * (x)"


async def test_the_results_finish_the_exercise_whatever_steps_are_left(tutor):
    async with tutor("k26-1") as student:
        await student.press("ctrl+f")
        await student.answer("sigma_zul = alpha_0 alpha_N beta sigma_Grenz/S", "sigma_v = 42.5 MPa", "")
        assert "Results 2/3" in student.sees
        await student.answer("holds")
        assert "your score 100%" in student.sees


async def test_a_line_is_never_taken_for_markup(tutor):
    async with tutor("k26-1") as student:
        await student.press("ctrl+f")
        await student.answer("M_b = [b] * F")
        assert "1. M_b = [b] * F" in student.sees
