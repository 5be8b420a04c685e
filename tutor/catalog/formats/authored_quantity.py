"""A number with its unit, as a file writes it: the same in every language."""

from tutor.language import Refusal, excerpt
from tutor.quantities.dimensions import Dimension
from tutor.quantities.reading import Reading, read_quantity
from tutor.quantities.units import ONE


def authored_quantity(text: str | float, wanted: Dimension | None = None) -> Reading:
    if isinstance(text, float):
        return Reading(text, ONE.dimension, ONE)
    reading = read_quantity(text, "en", expected=wanted)
    if "," in text or reading.unit is None:
        raise Refusal(
            f'„{excerpt(text)}“: Schreibe eine Zahl mit Dezimalpunkt und eine Einheit, z. B. "42.5 MPa".',
            f'“{excerpt(text)}”: write one number with a decimal point and a unit, such as "42.5 MPa".',
        )
    return reading
