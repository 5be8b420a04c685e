"""Tightening and stripping of threads. SI units and radians.

Bolt (B) and nut (M) strip together on one cylinder, which they share in inverse ratio to their shear
strengths.

Source: Dose, Triebwerke und Verbindungsteile, 7.3 to 7.8.
"""

from math import pi

from ..law import law, tan


@law
def bolt_tightening_torque(F: float, P: float, mu: float, d_2: float, D_m: float) -> float:
    """Torque in N·m for the preload F in a 60° thread, with one friction coefficient throughout.

    >>> print(f"{bolt_tightening_torque(70e3, 0.002, 0.125, 0.014701, 0.02):.4g}")
    184.5
    """
    return F * (0.16 * P + mu * (0.58 * d_2 + D_m / 2))


@law
def thread_triangle_height(P: float, angle: float) -> float:
    """Height in m of a symmetrical thread's sharp triangle.

    >>> print(f"{thread_triangle_height(0.002, pi / 3):.4g}")
    0.001732
    """
    return P / (2 * tan(angle / 2))


@law
def bolt_shear_share(tau_B: float, tau_M: float) -> float:
    """The bolt's share α_B of the stripping cylinder.

    >>> print(f"{bolt_shear_share(480e6, 240e6):.4g}")
    0.3333
    """
    return tau_M / (tau_M + tau_B)


@law
def stripping_diameter(d_2: float, alpha_B: float, H: float) -> float:
    """Diameter in m at which the bolt's ridge fills the share alpha_B of the pitch.

    >>> print(f"{stripping_diameter(0.014701, 0.4, 0.001732):.4g}")
    0.01505
    """
    return d_2 + 2 * (0.5 - alpha_B) * H


@law
def stripping_area(F: float, tau_B: float, tau_M: float) -> float:
    """Area in m² of the stripping cylinder that just carries F.

    >>> print(f"{stripping_area(120e3, 480e6, 240e6):.4g}")
    0.00075
    """
    return F * (1 / tau_B + 1 / tau_M)


@law
def engagement_length(A: float, d: float) -> float:
    """Length in m of a stripping cylinder of area A and diameter d.

    >>> print(f"{engagement_length(750e-6, 0.015):.4g}")
    0.01592
    """
    return A / (pi * d)


@law
def thread_flank_play(D_2: float, d_2: float, angle: float) -> float:
    """Axial play per turn in m, from the pitch diameters of nut and bolt.

    >>> print(f"{thread_flank_play(0.0281, 0.0274, pi / 3):.4g}")
    0.0004041
    """
    return (D_2 - d_2) * tan(angle / 2)
