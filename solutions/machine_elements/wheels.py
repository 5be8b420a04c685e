"""Crane wheels on flat rails: Hertz contact and resistance to travel. SI units.

Source: Dose, Triebwerke und Verbindungsteile, 2.1.
"""

from math import pi

from ..law import cbrt, law, sqrt


@law
def stribeck_pressure(R: float, D: float, b: float) -> float:
    """Wheel load over the projected area of a cylindrical wheel, in Pa.

    >>> print(f"{stribeck_pressure(80e3, 0.4, 0.04):.4g}")
    5e+06
    """
    return R / (D * b)


@law
def contact_modulus(E_1: float, E_2: float) -> float:
    """Equivalent elastic modulus of two bodies in contact, in Pa.

    >>> print(f"{contact_modulus(170e9, 210e9):.4g}")
    1.879e+11
    """
    return 2 * E_1 * E_2 / (E_1 + E_2)


@law
def line_contact_half_width(R: float, D: float, b: float, E: float, nu: float) -> float:
    """Half the length of the strip in which a cylinder touches a plane, in m.

    >>> print(f"{line_contact_half_width(80e3, 0.4, 0.04, 210e9, 0.3):.4g}")
    0.002101
    """
    return sqrt(4 * (1 - nu**2) * R * D / (pi * E * b))


@law
def point_contact_radius(R: float, D: float, E: float, nu: float) -> float:
    """Radius of the circle in which a sphere of diameter D touches a plane, in m.

    >>> print(f"{point_contact_radius(40e3, 1.2, 210e9, 0.3):.4g}")
    0.005383
    """
    return cbrt(3 * (1 - nu**2) * R * D / (4 * E))


@law
def travel_resistance(R: float, D: float, mu: float, d: float, f: float) -> float:
    """Force in N that overcomes bearing friction (mu at the diameter d) and rolling friction (arm f).

    >>> print(f"{travel_resistance(50e3, 0.4, 0.003, 0.1, 0.0005):.4g}")
    162.5
    """
    return 2 * R * (mu * d / 2 + f) / D
