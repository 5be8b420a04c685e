"""Steady rotation. n is a rotational frequency in 1/s, never an angular velocity.

Power in W, torques in N·m, lengths in m.
Source: Menge/Zimmermann, Mechanik-Aufgaben II, "Verdrehfestigkeit"; "Kapitel 26", exercise 26.3.
"""

from math import pi

from ..law import law


@law
def torque_from_power(P: float, n: float) -> float:
    """M_t = P/(2·π·n) in N·m.

    >>> print(f"{torque_from_power(15000, 24):.4g}")
    99.47
    """
    return P / (2 * pi * n)


@law
def power_from_torque(M_t: float, n: float) -> float:
    """P = 2·π·n·M_t in W.

    >>> print(f"{power_from_torque(100, 24):.4g}")
    1.508e+04
    """
    return 2 * pi * n * M_t


@law
def rim_speed(d: float, n: float) -> float:
    """v = π·d·n in m/s.

    >>> print(f"{rim_speed(0.2, 1.5):.4g}")
    0.9425
    """
    return pi * d * n


@law
def force_from_torque(M_t: float, d: float) -> float:
    """F_u = 2·M_t/d in N, acting along the circle of diameter d.

    >>> print(f"{force_from_torque(20, 0.02):.4g}")
    2000
    """
    return 2 * M_t / d
