"""Elastic torsion of straight bars with free warping.

Torques in N·m, lengths in m, stresses and moduli in Pa, angles in radians.
Source: Menge/Zimmermann, Mechanik-Aufgaben II, problems 241 to 251.
"""

from math import pi

from .law import law


@law
def twist_from_torque(M_t: float, l: float, G: float, I_p: float) -> float:
    """ψ = M_t·l/(G·I_p) in rad, for a solid or hollow round shaft.

    >>> print(f"{twist_from_torque(1250, 13, 8e10, 4e-6):.4g}")
    0.05078
    """
    return M_t * l / (G * I_p)


@law
def twist_from_stress(tau: float, l: float, G: float, d: float) -> float:
    """ψ = 2·τ·l/(G·d) in rad, with the stress τ at the outer diameter d of a round shaft.

    >>> print(f"{twist_from_stress(12.5e6, 13, 8e10, 0.08):.4g}")
    0.05078
    """
    return 2 * tau * l / (G * d)


@law
def polar_inertia_for_twist(M_t: float, l: float, G: float, psi: float) -> float:
    """I_p = M_t·l/(G·ψ) in m⁴, for a round shaft that may twist by ψ over the length l.

    >>> print(f"{polar_inertia_for_twist(1250, 1, 8e10, 0.004):.4g}")
    3.906e-06
    """
    return M_t * l / (G * psi)


@law
def rectangle_torsion_modulus(b: float, h: float) -> float:
    """W_t ≈ 2·b²·h/9 in m³, with the short side b.

    Bach's approximation: 7 % above Saint-Venant's value for a square, 14 % below it at h = 2.5·b.

    >>> print(f"{rectangle_torsion_modulus(0.18, 0.45):.4g}")
    0.00324
    """
    return 2 * b**2 * h / 9


@law
def ellipse_torsion_modulus(b: float, h: float) -> float:
    """W_t = π·b²·h/16 in m³, with the full minor axis b and major axis h.

    >>> print(f"{ellipse_torsion_modulus(0.02, 0.04):.4g}")
    3.142e-06
    """
    return pi * b**2 * h / 16
