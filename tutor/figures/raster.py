"""An SVG picture as pixels. Typst brings its own fonts, so the labels look the same on every machine."""

from functools import cache
from io import BytesIO

import typst
from PIL import Image, ImageColor

from tutor.figures.svg import Colours

_PAGE = """
#set page(width: {width}pt, height: {height}pt, margin: 0pt, fill: rgb("{paper}"))
#place(center + horizon, image(bytes(sys.inputs.svg), format: "svg", width: {drawn}pt))
"""


def to_image(svg: str, drawn_width: float, size: tuple[int, int], colours: Colours) -> Image.Image:
    """The picture, `drawn_width` pixels wide, in the middle of a sheet of `size` pixels."""
    page = _PAGE.format(width=size[0], height=size[1], paper=colours.paper, drawn=f"{drawn_width:.2f}")
    png = typst.compile(page.encode(), font_paths=_fonts(), format="png", ppi=72, sys_inputs={"svg": svg})
    assert isinstance(png, bytes)
    return Image.open(BytesIO(png)).convert("RGB")


def in_sixteen_colours(image: Image.Image, colours: Colours) -> Image.Image:
    """As many as every sixel terminal has: the paper first, the tints, and steps from it to each ink."""
    paper = ImageColor.getrgb(colours.paper)
    levels = [*paper, *ImageColor.getrgb(colours.grey), *ImageColor.getrgb(colours.result_tint)]
    for ink, steps in ((colours.body, 6), (colours.load, 4), (colours.result, 3)):
        for step in range(1, steps + 1):
            pairs = zip(paper, ImageColor.getrgb(ink), strict=True)
            levels += [round(start + (end - start) * (step + 0.5) / (steps + 0.5)) for start, end in pairs]
    palette = Image.new("P", (1, 1))
    palette.putpalette(levels)
    return image.quantize(palette=palette, dither=Image.Dither.NONE)


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)
