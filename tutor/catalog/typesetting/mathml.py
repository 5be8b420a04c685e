"""Formulas as MathML Core, which browsers set without a script or a style sheet."""

import re
from collections.abc import Iterable
from html import escape
from typing import assert_never

from tutor.catalog.typesetting.displayed import displayed, has_fraction
from tutor.catalog.typesetting.layout import (
    Amount,
    Fence,
    Fraction,
    Label,
    Layout,
    Pile,
    Power,
    Role,
    Root,
    Row,
    Sign,
    Symbol,
    parts_of,
)
from tutor.catalog.typesetting.lettering import Letters, lettering
from tutor.catalog.typesetting.line_breaks import INDENT, broken, parted
from tutor.catalog.typesetting.one_line import one_line

_PHONE, _PAGE = 18, 36  # their widths, in em
_NUMBER = re.compile(r"(−?[\d∞][\d.,]*(?:\u00a0\d{3}(?![^.,\u00a0·°]))*[\d.,]*)")
_SPACE, _THIN = re.compile(r"\s"), "\u202f"
_DISPLAY = 'displaystyle="true" style="padding:.2em 0"'
_PILED = "text-align:left;padding:.15em 0 .15em "
_SCROLLS = "display:block;overflow-x:auto;overflow-y:hidden;padding:.15em 0"


def mathml(layout: Layout) -> str:
    """One line. Browsers do not break inside `<math>`, so a long line is several, between which they can."""
    pieces = (piece for part in parted(displayed(layout), _PHONE) for piece in broken(part, _PAGE))
    first, *others = (_set(piece, continues=index > 0) for index, piece in enumerate(pieces))
    elements = [
        f'<math {_DISPLAY} alttext="{escape(one_line(layout))}">{first}</math>',
        *(f"<math {_DISPLAY}>{other}</math>" for other in others),
    ]
    return f'<span style="{_SCROLLS}">{"<wbr/>".join(elements)}</span>'


def _set(layout: Layout, continues: bool = False) -> str:
    """Exactly one element. Where it `continues` a line, a sign at its start stands between two terms."""
    match layout:
        case Symbol() | Amount() | Label():
            return _group(_letters(each, layout) for each in lettering(layout))
        case Sign():
            return _sign(layout)
        case Row():
            return _group(["<mrow></mrow>"] * continues + list(map(_set, layout.parts)))
        case Pile():
            cells = (
                f'<mtr><mtd style="{_PILED}{INDENT * (index > 0)}em">{_set(line, index > 0)}</mtd></mtr>'
                for index, line in enumerate(layout.lines)
            )
            return f'<mtable displaystyle="true">{"".join(cells)}</mtable>'
        case Fence():
            grows = "" if _is_tall(layout.body) else ' stretchy="false"'
            left, right = (f'<mo lspace="0" rspace="0"{grows}>{mark}</mo>' for mark in layout.marks)
            return f"<mrow>{left}{_set(layout.body)}{right}</mrow>"
        case Fraction():
            return f"<mfrac>{_storey(layout.top)}{_storey(layout.bottom)}</mfrac>"
        case Root() if layout.index:
            return f"<mroot>{_set(layout.body)}<mn>{layout.index}</mn></mroot>"
        case Root():
            return f"<msqrt>{_set(layout.body)}</msqrt>"
        case Power(Symbol() as base, exponent) if len(own := lettering(base)) == 1:
            return _letters(own[0], base, _set(exponent))
        case Power():
            return f"<msup>{_set(layout.base)}{_set(layout.exponent)}</msup>"
    assert_never(layout)


def _group(elements: Iterable[str]) -> str:
    listed = list(elements)
    return listed[0] if len(listed) == 1 else f"<mrow>{''.join(listed)}</mrow>"


def _is_tall(layout: Layout) -> bool:
    return any(
        _is_tall(part.base) if isinstance(part, Power) else isinstance(part, Fraction | Pile | Root | Fence)
        for part in parts_of(layout)
    )


def _storey(layout: Layout) -> str:
    """The longer bar shows which fraction is the main one."""
    if not has_fraction(layout):
        return _set(layout)
    return f'<mrow displaystyle="true" style="padding:0 .3em">{_set(layout)}</mrow>'


def _sign(sign: Sign) -> str:
    text = escape(sign.text.strip())
    if sign.role == Role.PHRASES:
        return f"<mtext>{text}\u00a0</mtext>"
    if sign.role == Role.PREFIX or text == "/":
        return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'
    return f"<mo>{text.replace('·', '⋅')}</mo>"


def _letters(letters: Letters, leaf: Symbol | Amount | Label, exponent: str = "") -> str:
    if letters.is_italic:
        base = f"<mi>{letters.text}</mi>"
    elif isinstance(leaf, Amount) and (number := _NUMBER.match(letters.text)):
        # The decimal comma stays inside <mn>, where it gets no gap.
        unit = letters.text[number.end() :]
        base = _group([_token("mn", number[0], _THIN), *([_token("mtext", unit, _THIN)] if unit else [])])
    else:
        base = _token("mtext", letters.text)
    above = exponent or (letters.exponent and _token("mn", letters.exponent))
    below = letters.subscript and _token("mtext", letters.subscript)
    if not (above or below):
        return base
    tag = f"m{'sub' * bool(below)}{'sup' * bool(above)}"
    return f"<{tag}>{base}{below}{above}</{tag}>"


def _token(tag: str, text: str, space: str = "\u00a0") -> str:
    """An ordinary space at either end of a token would be dropped."""
    return f"<{tag}>{_SPACE.sub(space, escape(text))}</{tag}>"
