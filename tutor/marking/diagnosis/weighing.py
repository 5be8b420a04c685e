"""Which of the slips that give the typed value are more than chance.

Each slip claims a few narrow bands of values around its result. The likelier the slip and the narrower the band,
the more a hit says. The bands that say most are kept, until they cover a fixed share of the values nearby. So
however many slips a step has, an arbitrary value is seldom explained.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from tutor.catalog.exercise.model import Step
from tutor.marking.diagnosis.tracing import Suspect

NEAR, FURTHEST = 0.003, 0.01
"""A slip must give the typed value to within its last digit, held between these shares."""
ROUNDED_CONSTANTS = 0.0006
"""What 3.14 for π or 9.81 for g adds to the rounding of the result."""
BAND_SHARES = (0.7, 0.2, 0.1)
"""Of students' values, those that are right to the last digit, but for constants, and but for rounded steps."""
VICINITY = 0.15
MAX_CHANCE = (0.11, 0.04, 0.03)
"""A hit in each band counts while the claims that are as strong cover no more than this share of the vicinity."""
LEAST_EVIDENCE = 3.0
"""Likelihood per relative width of the band. Below it, a mistake that nobody foresaw is the better guess."""


class Typed:
    """A typed number, and how near a result must come to it."""

    def __init__(self, step: Step, value: float, last_place: float) -> None:
        self.value, self.is_magnitude = value, step.either_sign_counts
        self.size = size = abs(value - step.unit.offset)
        self.vicinity = VICINITY * size
        exact = _rounding(size / step.unit.factor) * step.unit.factor
        tight = exact + ROUNDED_CONSTANTS * size
        # A step that is marked finely is diagnosed finely: 1999 mm is not 2000 mm in a fit.
        relative, absolute, floor = step.tolerance
        limit = max(floor, (relative or math.inf) * size if absolute is None else absolute)
        widest = min(max(tight, NEAR * size, last_place / 2), FURTHEST * size, limit)
        self.reaches = (min(exact, widest), min(tight, widest), widest)

    def is_near(self, result: float) -> bool:
        gap = abs(result) - abs(self.value) if self.is_magnitude else result - self.value
        return abs(gap) <= self.reaches[-1]


def credible(typed: Typed, suspects: Iterable[Suspect], ways: Mapping[float, float]) -> list[Suspect]:
    """The suspects that fit, the likeliest first, each with the weight of the evidence for it."""
    target, reach = abs(typed.value) if typed.is_magnitude else typed.value, typed.vicinity
    nearby = [
        (result * factor, suspect.likelihood * likelihood, suspect)
        for suspect in suspects
        if abs((result := abs(suspect.result) if typed.is_magnitude else suspect.result) - target) <= reach
        for factor, likelihood in ways.items()
    ]
    hits = [
        (gap, likelihood, suspect)
        for result, likelihood, suspect in nearby
        if (gap := abs(result - target)) <= typed.reaches[-1]
    ]
    if not hits:
        return []
    densities = [
        share * typed.size / (2 * width) for width, share in zip(typed.reaches, BAND_SHARES, strict=True)
    ]
    found, is_credible = [], False
    claims = _claims(nearby, typed.reaches, densities)
    for gap, likelihood, suspect in hits:
        band = bisect_left(typed.reaches, gap)
        evidence = likelihood * densities[band]
        found.append(suspect._replace(likelihood=evidence))
        if not is_credible and evidence >= LEAST_EVIDENCE:
            covered = sum(width for other, width in claims if other >= evidence)
            is_credible = covered <= MAX_CHANCE[band] * 2 * reach
    return sorted(found, key=lambda suspect: -suspect.likelihood) if is_credible else []


def _claims(
    nearby: list[tuple[float, float, Suspect]], reaches: Sequence[float], densities: Sequence[float]
) -> list[tuple[float, float]]:
    """The evidence and the width of each band. Slips with one result claim it once."""
    likeliest: dict[float, float] = {}
    for result, likelihood, _ in nearby:
        place = round(2 * result / reaches[0])
        likeliest[place] = max(likelihood, likeliest.get(place, 0.0))
    widths = [2 * (outer - inner) for inner, outer in pairwise([0.0, *reaches])]
    return [
        (likelihood * density, width)
        for likelihood in likeliest.values()
        for density, width in zip(densities, widths, strict=True)
    ]


def _rounding(shown: float) -> float:
    """Half the last digit that counts: 13100 may stand for 13149, and 0.12 for 0.1204."""
    digits, _, exponent = f"{shown:.9e}".partition("e")
    count = min(max(len(digits.replace(".", "").rstrip("0")), 3), 5)
    return 0.5 * 10.0 ** (int(exponent or 0) + 1 - count)
