"""Misconceptions of the part itself, derived from the beam or section in a step's `check`."""

from collections.abc import Iterator

from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.models import beams, sections
from tutor.marking.slips.slip import Slip


def model_slips(check: FormulaParts) -> Iterator[Slip]:
    yield from beams.slips(check)
    yield from sections.slips(check)
