"""Splined shafts. SI units.

Source: Dose, Triebwerke und Verbindungsteile, 4.5 and 4.6.
"""

from ..law import law


@law
def spline_pressure(T: float, share: float, count: float, h: float, r_m: float, length: float) -> float:
    """Flank pressure in Pa when only a share of the splines bears.

    >>> print(f"{spline_pressure(800, 0.75, 8, 0.003, 0.0225, 0.05):.4g}")
    3.951e+07
    """
    return T / (share * count * h * r_m * length)


@law
def spline_tooth_force(T: float, m: float, z: float) -> float:
    """Force in N on each of z teeth of module m, all bearing alike.

    >>> print(f"{spline_tooth_force(1000, 0.002, 20):.4g}")
    2500
    """
    return 2 * T / (m * z**2)
