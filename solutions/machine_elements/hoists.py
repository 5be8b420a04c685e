"""Hoists and travel drives: reeving, drums, reduced inertia, starting and braking.

SI units; n is a rotational frequency in 1/s.

Source: Dose, Triebwerke und Verbindungsteile, 2.4 to 2.6 and 3.
"""

from math import pi

from ..law import law


@law
def reeving_efficiency(eta: float, falls: float) -> float:
    """Efficiency of a block whose rope has that many falls, over sheaves of efficiency eta < 1.

    >>> print(f"{reeving_efficiency(0.98, 4):.4g}")
    0.9704
    """
    remaining: float = eta**falls
    return (1 - remaining) / (falls * (1 - eta))


@law
def translating_inertia(m: float, v: float, n: float) -> float:
    """Moment of inertia in kg·m² at the speed n with the kinetic energy of a mass moving at v.

    >>> print(f"{translating_inertia(20e3, 1, 24):.4g}")
    0.8795
    """
    return m * v**2 / (2 * pi * n) ** 2


@law
def reduced_inertia(J: float, ratio: float) -> float:
    """Moment of inertia in kg·m² as felt by a shaft that turns ratio times faster.

    >>> print(f"{reduced_inertia(18, 30):.4g}")
    0.02
    """
    return J / ratio**2


@law
def tube_mass_inertia(m: float, D: float, d: float) -> float:
    """Moment of inertia of a hollow cylinder about its axis, in kg·m².

    >>> print(f"{tube_mass_inertia(200, 0.4, 0.36):.4g}")
    7.24
    """
    return m * (D**2 + d**2) / 8


@law
def speed_change_time(J: float, n: float, T: float) -> float:
    """Time in s that a constant torque takes between rest and the speed n.

    >>> print(f"{speed_change_time(0.9, 24, 50):.4g}")
    2.714
    """
    return 2 * pi * n * J / T


@law
def speed_change_torque(J: float, n: float, t: float) -> float:
    """Constant torque in N·m that takes the time t between rest and the speed n.

    >>> print(f"{speed_change_torque(0.9, 24, 3):.4g}")
    45.24
    """
    return 2 * pi * n * J / t


@law
def ramp_distance(v: float, t: float) -> float:
    """Distance in m covered at constant acceleration between rest and v.

    >>> print(f"{ramp_distance(0.8, 3):.4g}")
    1.2
    """
    return v * t / 2
