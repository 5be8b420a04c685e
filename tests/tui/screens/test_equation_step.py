from pathlib import Path

BRACKET = Path(__file__).parents[2] / "catalog" / "kinds" / "wall-bracket.toml"


async def test_an_equation_is_read_back_explained_and_accepted(tutor, folders):
    folders.exercises["wall-bracket"] = BRACKET
    async with tutor("wall-bracket", size=(140, 45)) as student:
        await student.press("down")
        await student.app.workers.wait_for_complete()
        assert "an equation in S" in student.sees
        await student.type("S l sin gamma + F a = 0")
        assert "read as S · l · sin(γ) + F · a = 0" in student.sees
        await student.press("enter")
        assert "wrong sign" in student.sees
        await student.press("ctrl+u")
        await student.answer("F a = S l sin gamma")
        assert "an equation in H, S, γ" in student.sees
