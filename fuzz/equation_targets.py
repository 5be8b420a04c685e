"""Typed equations: as lines of free working, and as answers to equation and formula steps."""

from contextlib import suppress
from functools import cache
from pathlib import Path

import tomli_w
from texts import LINES, naming, text_of

from tutor.catalog.exercise.model import Variant
from tutor.catalog.library import load_variant
from tutor.json_reports import check_report
from tutor.language import LANGUAGES, Refusal
from tutor.marking.marker import Marker
from tutor.working.worksheet import Worksheet

GIVENS = {"F": "2 kN", "l": "300 mm", "d": "30 mm", "alpha": "25 deg"}
STEPS = {
    "M_b": {"formula": "F * l", "unit": "N*m", "sign": "magnitude"},
    "W": {"formula": "pi * d^3 / 32", "unit": "mm^3"},
    "sigma": {"formula": "M_b / W", "unit": "MPa"},
    "T": {"formula": "solve([C == T * cos(alpha), T * sin(alpha) == F], T)", "unit": "kN"},
    "C": {"formula": "T * cos(alpha)", "unit": "kN"},
    "balance": {"kind": "equation", "formula": "C == T * cos(alpha)", "symbols": {"C": "N", "T": "N"}},
    "M_x": {"kind": "formula", "formula": "F * x - M_b", "symbols": {"x": "m"}, "unit": "N*m"},
}
SEEDS = [
    b"sigma W = F l\nW = 0.1 d^3",
    b"k = 2 l\n2 M_b = F k",
    b"C = T cos(alpha)\nF = T sin 25\xad",
    b"F x - 600 Nm",
]


@cache
def _variant(scratch: Path) -> Variant:
    words = {"de": "Text", "en": "text"}
    document = {"format": 1, "source": "Test", "topics": ["bending"], "difficulty": 1, "title": words}
    document["statement"] = words
    document["givens"] = {key: {"value": v, "name": words, "origin": "text"} for key, v in GIVENS.items()}
    document["steps"] = [
        {"id": key, "name": words, "hint": words, "asked": True, **s} for key, s in STEPS.items()
    ]
    (path := scratch / "arm.toml").write_text(tomli_w.dumps(document), encoding="utf-8")
    return load_variant(str(path), None, "book")


def lines(data: bytes, scratch: Path) -> None:
    texts, lang = text_of(data, LINES).split("\n")[:4], LANGUAGES[len(data) % 2]
    with naming((texts, lang)):
        check_report(_variant(scratch), {}, lang, texts)
        with suppress(Refusal):
            Worksheet(Marker(_variant(scratch))).read_back(texts[-1], lang)


def equations(data: bytes, scratch: Path) -> None:
    marker, text, lang = Marker(_variant(scratch)), text_of(data, LINES), LANGUAGES[len(data) % 2]
    for step in map(marker.variant.exercise.step, ("balance", "M_x")):
        with naming((step.id, text, lang)):
            marker.mark(step, text, lang)
            with suppress(Refusal):
                marker.read_back(step, text, lang)


EQUATION_TARGETS = {"lines": (lines, lambda: SEEDS), "equations": (equations, lambda: SEEDS)}
