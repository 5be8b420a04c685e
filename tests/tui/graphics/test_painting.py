import random
import re

import pytest
from PIL import Image
from textual.geometry import Region

from tutor.tui.graphics.encoding import sixel
from tutor.tui.graphics.overlay import Picture

pytestmark = pytest.mark.usefixtures("own_terminal")


@pytest.fixture
def own_terminal(monkeypatch):
    for name in ("TMUX", "STY", "ZELLIJ", "TERM", "TUTOR_PICTURES"):
        monkeypatch.delenv(name, raising=False)


def decoded(sequence):
    pixels = {}
    body = re.sub(r'^.*?q"[\d;]+|#\d+;[\d;]+|\x1b\\', "", sequence)
    for band, passes in enumerate(body.split("-")):
        for colour, data in re.findall(r"#(\d+)([^#$]*)", passes):
            for x, char in enumerate(re.sub(r"!(\d+)(.)", lambda run: run[2] * int(run[1]), data)):
                pixels |= {(x, 6 * band + y): int(colour) for y in range(6) if (ord(char) - 63) >> y & 1}
    return pixels


def test_sixels_decode_to_the_image_in_whole_bands():
    choices = random.Random(1).choices(range(16), [40, *[1] * 15], k=37 * 20)
    image = Image.frombytes("P", (37, 20), bytes(choices))
    image.putpalette(range(48))
    assert decoded(sixel(image)) == {(x, y): image.getpixel((x, y)) for x in range(37) for y in range(18)}


async def painted(student):
    for _ in range(3):
        await student.pilot.pause()
        await student.app.workers.wait_for_complete([w for w in student.app.workers if not w.is_cancelled])
    student.app.screen.refresh()
    await student.pilot.pause()
    return list(student.app._overlay._shown)


async def test_the_choice_is_kept_and_the_picture_follows_the_theme(tutor):
    async with tutor("k26-1", (140, 45)) as student:
        assert not await painted(student)
        student.app.choose_pictures("kitty")
    async with tutor("k26-1", (140, 45)) as student:
        [dark] = await painted(student)
        assert not re.search("[⠁-⣿]", student.sees)
        student.app.action_switch_theme()
        [light] = await painted(student)
        assert max(dark.image().getpixel((0, 0))) < 50 < 200 < min(light.image().getpixel((0, 0)))
        student.app.choose_pictures("text")
        assert not await painted(student)
        assert "F = 3500 N" in student.sees
        assert re.search("[⠁-⣿]", student.sees)


async def test_only_blank_cells_of_the_screen_in_front_are_painted(tutor, monkeypatch):
    monkeypatch.setenv("TUTOR_PICTURES", "sixel")
    async with tutor("k26-1", (80, 24)) as student:
        await student.app.screen.run_action("figure")
        [whole] = await painted(student)
        picture = student.app.screen.query_one(Picture)
        assert whole.region == picture.region

        await student.app.screen.run_action("zoom(2)")
        student.app.screen.figure.scroll_to(x=30, animate=False)
        [part] = await painted(student)
        assert part.origin.x < 0
        assert Region(0, 1, 80, 22).contains_region(part.region)

        cover = student.app.screen.heading
        cover.styles.position, cover.styles.offset, cover.styles.width = "absolute", (20, 8), 30
        cover.styles.overlay = "screen"
        patches = await painted(student)
        assert len(patches) == 4
        assert not any(patch.region.overlaps(cover.region) for patch in patches)

        student.app.action_show_help()
        assert not await painted(student)


async def test_text_stands_in_if_the_image_cannot_be_made(tutor, monkeypatch):
    def fail(*_):
        raise RuntimeError

    monkeypatch.setenv("TUTOR_PICTURES", "sixel")
    monkeypatch.setattr("tutor.figures.raster.to_image", fail)
    async with tutor("k26-1", (140, 45)) as student:
        assert not await painted(student)
        assert re.search("[⠁-⣿]", student.sees)
