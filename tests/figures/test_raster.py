from tutor.figures.raster import in_sixteen_colours, to_image
from tutor.figures.svg import Colours, fitted_svg

NIGHT = Colours("#ffffff", "#ff8080", "#ffffff", "#80c0ff", "#000000", "#202020", "#102030")


def image_of(drawing):
    sheet = fitted_svg(drawing, 400, 200, NIGHT)
    return to_image(sheet.svg, sheet.width, (400, 200), NIGHT)


def test_signs_and_subscripts_need_no_font_of_the_system(draw, call):
    signs = ["σ", "τ", "Ø", "≤", "²", "F_α", "F_β", "\U0010fffd"]  # the last is in no font
    assert len({image_of(draw(call("text", 0, 0, sign))).tobytes() for sign in signs}) == len(signs)


def test_sixteen_colours_keep_the_paper_and_the_inks(draw, call):
    image = image_of(draw(call("rect", 0, 0, 60, 20, "solid"), call("force", 0, 20, -90, "F")))
    few = in_sixteen_colours(image, NIGHT)
    assert few.getpixel((0, 0)) == 0
    assert few.getextrema()[1] < 16
    assert {(0, 0, 0), (255, 255, 255), (255, 128, 128)} <= {rgb for _, rgb in few.convert("RGB").getcolors()}
