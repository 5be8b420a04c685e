"""pint loads in a worker."""

import threading

from tutor.quantities.units import pint_units


async def test_a_rare_unit_is_read_and_marked_once_pint_has_loaded(tutor, monkeypatch):
    load, may_load, loaded = pint_units.load, threading.Event(), []

    def slowly():
        assert loaded or threading.current_thread() is not threading.main_thread()
        may_load.wait(30)
        loaded.append(load())
        return loaded[0]

    monkeypatch.setattr(pint_units, "load", slowly)
    monkeypatch.setattr(pint_units, "is_loaded", lambda: bool(loaded))
    async with tutor() as student:
        await student.answer("wall bracket")
        await student.pilot.press(*"4.2e8 angstrom", "enter")
        assert "correct" not in student.sees
        may_load.set()
        await student.app.workers.wait_for_complete([w for w in student.app.workers if not w.is_cancelled])
        await student.pilot.pause()
        assert "✓" in student.sees
