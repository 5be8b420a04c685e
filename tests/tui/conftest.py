from contextlib import asynccontextmanager, suppress
from pathlib import Path

import pytest

from tutor.catalog.folders import find_folders
from tutor.language import Refusal
from tutor.practice.store import ProgressStore
from tutor.tui.app import TutorApp
from tutor.tui.first_start import is_first_start

SAMPLES = Path(__file__).parent / "exercises"


class Student:
    """Works the app through Pilot, and knows only what is on the screen."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def lines(self):
        strips = self.app.screen._compositor.render_strips()
        return [strip.text.replace("\u00a0", " ").rstrip() for strip in strips]

    @property
    def sees(self):
        return "\n".join(self.lines)

    @property
    def warnings(self):
        return [notification.message for notification in self.app._notifications]

    async def press(self, *keys):
        await self.pilot.press(*keys)
        await self.pilot.pause()

    async def type(self, text):
        """All at once, as a fast typist's keys arrive. Pilot would wait after each."""
        for character in text:
            self.app.simulate_key(character)
        await self.pilot.pause()
        await self.pilot.pause()

    async def answer(self, *texts):
        for text in texts:
            await self.type(text)
            await self.press("enter")

    async def confirm(self, key):
        """Presses a key that asks first, and says yes."""
        await self.press(key)
        await self.press("down", "enter")

    async def choose(self, command):
        await self.press("ctrl+o")
        await self.type(command)
        await self.app.workers.wait_for_complete()
        await self.press("enter")
        await self.pilot.pause()

    async def click(self, text):
        y, line = next((y, line) for y, line in reversed(list(enumerate(self.lines))) if text in line)
        await self.pilot.click(offset=(line.index(text) + len(text) - 1, y))
        await self.pilot.pause()
        await self.pilot.pause()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("TUTOR_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("TUTOR_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("TUTOR_LANG", "en")
    return tmp_path


@pytest.fixture
def folders():
    """Two samples and two real exercises."""
    found = find_folders([SAMPLES])
    found.exercises = {key: found.exercises[key] for key in ("rod", "kinds", "k26-1", "mz-180")}
    return found


@pytest.fixture(params=[(80, 24), (140, 45)], ids=["80x24", "140x45"])
def size(request):
    return request.param


@pytest.fixture
def tutor(folders):
    @asynccontextmanager
    async def start(exercise_id=None, size=(80, 24), is_new=False, **options):
        if not is_new and is_first_start():
            with suppress(Refusal):
                ProgressStore.open().close()  # as an earlier release left it: the book's units
        async with TutorApp(folders, exercise_id, **options).run_test(size=size) as pilot:
            await pilot.pause()
            yield Student(pilot)

    return start
