"""Physical dimensions as exponents of length, mass, time and temperature."""

from tutor.language import Text

Dimension = tuple[float, float, float, float]

NONE: Dimension = (0, 0, 0, 0)
LENGTH: Dimension = (1, 0, 0, 0)
AREA: Dimension = (2, 0, 0, 0)
MODULUS: Dimension = (3, 0, 0, 0)
INERTIA: Dimension = (4, 0, 0, 0)
MASS: Dimension = (0, 1, 0, 0)
FREQUENCY: Dimension = (0, 0, -1, 0)
TEMPERATURE: Dimension = (0, 0, 0, 1)
EXPANSION: Dimension = (0, 0, 0, -1)
ACCELERATION: Dimension = (1, 0, -2, 0)
FORCE: Dimension = (1, 1, -2, 0)
MOMENT: Dimension = (2, 1, -2, 0)
STRESS: Dimension = (-1, 1, -2, 0)
LINE_LOAD: Dimension = (0, 1, -2, 0)
POWER: Dimension = (2, 1, -3, 0)
STIFFNESS: Dimension = (3, 1, -2, 0)

_FINEST = 9e9
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_KNOWN: dict[Dimension, tuple[str, Text]] = {
    NONE: ("", Text("eine reine Zahl", "a pure number")),
    LENGTH: ("m", Text("eine Länge", "a length")),
    AREA: ("m^2", Text("eine Fläche", "an area")),
    MODULUS: ("m^3", Text("eine Länge hoch 3", "a length cubed")),
    INERTIA: ("m^4", Text("eine Länge hoch 4", "a length to the fourth power")),
    MASS: ("kg", Text("eine Masse", "a mass")),
    (0, 0, 1, 0): ("s", Text("eine Zeit", "a time")),
    FREQUENCY: ("1/s", Text("eine Drehzahl oder Frequenz", "a rotational speed or frequency")),
    TEMPERATURE: ("K", Text("eine Temperatur", "a temperature")),
    (1, 0, -1, 0): ("m/s", Text("eine Geschwindigkeit", "a speed")),
    ACCELERATION: ("m/s^2", Text("eine Beschleunigung", "an acceleration")),
    FORCE: ("N", Text("eine Kraft", "a force")),
    MOMENT: ("N*m", Text("ein Moment oder eine Energie", "a moment or an energy")),
    STRESS: ("Pa", Text("eine Spannung oder ein Druck", "a stress or a pressure")),
    LINE_LOAD: ("N/m", Text("eine Kraft je Länge", "a force per length")),
    (0, -1, 2, 0): ("m/N", Text("eine Länge je Kraft", "a length per force")),
    POWER: ("W", Text("eine Leistung", "a power")),
    (2, 1, 0, 0): ("kg*m^2", Text("ein Massenträgheitsmoment", "a mass moment of inertia")),
}


def product(a: Dimension, b: Dimension) -> Dimension:
    return (_tidy(a[0] + b[0]), _tidy(a[1] + b[1]), _tidy(a[2] + b[2]), _tidy(a[3] + b[3]))


def power(a: Dimension, exponent: float) -> Dimension:
    length, mass, time, temperature = (_snap(part * exponent) for part in a)
    return (length, mass, time, temperature)


def quotient(a: Dimension, b: Dimension) -> Dimension:
    return product(a, (-b[0], -b[1], -b[2], -b[3]))


def _tidy(exponent: float) -> float:
    """Without the noise of floats, so that three thirds are one."""
    return round(exponent * _FINEST) / _FINEST if exponent % 1 else exponent


def _snap(exponent: float) -> float:
    """Lets `x^0.333` count as a cube root."""
    return round(exponent) if abs(exponent - round(exponent)) < 0.015 else _tidy(exponent)


def si_unit(dimension: Dimension) -> str:
    if dimension in _KNOWN:
        return _KNOWN[dimension][0]
    length, mass, time, temperature = dimension
    powers = {"kg": mass, "m": length, "s": time, "K": temperature}
    if mass * time < 0 and abs(time) >= 2 * abs(mass):  # engineers count in newtons
        powers = {"N": mass, "m": _tidy(length - mass), "s": _tidy(time + 2 * mass), "K": temperature}
    above = "·".join(_raised(unit, exponent) for unit, exponent in powers.items() if exponent > 0)
    below = [_raised(unit, -exponent) for unit, exponent in powers.items() if exponent < 0]
    if len(below) < 2:
        return "/".join([above or "1", *below])
    return "·".join(_raised(unit, exponent) for unit, exponent in powers.items() if exponent)


def _raised(unit: str, exponent: float) -> str:
    if exponent != round(exponent):
        return f"{unit}^{exponent:g}"
    return unit if exponent == 1 else unit + superscript(str(round(exponent)))


def superscript(digits: str) -> str:
    return digits.translate(_SUPERSCRIPTS)


def has_name(dimension: Dimension) -> bool:
    return dimension in _KNOWN


def describe(dimension: Dimension) -> Text:
    if dimension in _KNOWN:
        return _KNOWN[dimension][1]
    return Text(f"eine Größe in {si_unit(dimension)}", f"a quantity in {si_unit(dimension)}")
