import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import Marker
from tutor.working.worksheet import Worksheet


def varying(value, low, high, step):
    return {"value": value, "range": [low, high, step]}


@pytest.fixture
def sheet_of():
    return lambda exercise, seed=None: Worksheet(Marker(make_variant(exercise, seed)))


@pytest.fixture
def beam(small_exercise):
    """An overhanging beam. By coincidence, the overhang c equals the section's width b, and l is 4 c."""
    givens = {
        "F": varying("3.6 kN", 2, 6, 0.2),
        "l": varying("480 mm", 400, 600, 20),
        "c": varying("120 mm", 80, 160, 10),
        "b": varying("120 mm", 80, 160, 10),
        "h": varying("35 mm", 20, 50, 5),
        "phi": varying("30 deg", 20, 60, 5),
    }
    steps = {
        "F_B": {"formula": "F * (l + c) / l", "unit": "kN", "asked": False},
        "F_A": {"formula": "F_B - F", "unit": "kN"},
        "M_b": {"formula": "F * c", "unit": "N*m", "sign": "magnitude", "asked": False},
        "W": {"formula": "b * h^2 / 6", "unit": "mm^3", "asked": False},
        "sigma": {"formula": "M_b / W", "unit": "MPa"},
        "H": {"formula": "F * cos(phi)", "unit": "kN", "asked": False},
    }
    return small_exercise(givens, steps)


@pytest.fixture
def sheet(beam, sheet_of):
    return sheet_of(beam)
