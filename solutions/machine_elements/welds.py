"""Nominal stresses and allowable stresses of welds under fatigue loading.

A fillet weld counts as a strip of its throat thickness a, folded into the plane of the joint, with no
deduction for end craters. Lengths in m, stresses in Pa.
Source: the formula sheet of "Übungsaufgaben SW 001-016", in the copy under SW 005.
"""

from math import pi

from ..law import law


@law
def weld_allowable_stress(alpha_0: float, alpha: float, beta: float, limit: float, S: float) -> float:
    """σ_zul = α₀·α·β·σ_Grenz/S in Pa, and τ_zul likewise (SW 012).

    α₀ is for the quality group, α for the weld or the adjoining section, β for shrinkage stresses.

    >>> print(f"{weld_allowable_stress(0.8, 0.5, 0.9, 210e6, 2):.4g}")
    3.78e+07
    """
    return alpha_0 * alpha * beta * limit / S


@law
def weld_safety(alpha_0: float, alpha: float, beta: float, limit: float, sigma: float) -> float:
    """S = α₀·α·β·σ_Grenz/σ: the safety that a weld has under the nominal stress σ (SW 008).

    >>> print(f"{weld_safety(0.5, 0.56, 0.9, 180e6, 13.73e6):.2g}")
    3.3
    """
    return alpha_0 * alpha * beta * limit / sigma


@law
def weld_upright_modulus(a: float, l: float) -> float:
    """W_b = a·l²/6 in m³, for one straight weld whose length l lies in the plane of bending.

    >>> print(f"{weld_upright_modulus(0.004, 0.06):.4g}")
    2.4e-06
    """
    return a * l**2 / 6


@law
def weld_flat_modulus(a: float, l: float) -> float:
    """W_b = a²·l/6 in m³, for one straight weld bent about its own length l.

    >>> print(f"{weld_flat_modulus(0.004, 0.06):.4g}")
    1.6e-07
    """
    return a**2 * l / 6


@law
def weld_frame_modulus(s: float, h: float, a: float) -> float:
    """W_b = ((s + 2a)·(h + 2a)³ − s·h³)/(6·(h + 2a)) in m³, all round a bar s wide and h deep (SW 009).

    >>> print(f"{weld_frame_modulus(0.05, 0.1, 0.003):.5g}")
    2.6253e-05
    """
    return ((s + 2 * a) * (h + 2 * a) ** 3 - s * h**3) / (6 * (h + 2 * a))


@law
def weld_ring_modulus(d: float, a: float) -> float:
    """W_b = π·((d + 2a)⁴ − d⁴)/(32·(d + 2a)) in m³, for a ring weld of inner diameter d (SW 014).

    >>> print(f"{weld_ring_modulus(0.04, 0.004):.5g}")
    5.6214e-06
    """
    return pi * ((d + 2 * a) ** 4 - d**4) / (32 * (d + 2 * a))


@law
def weld_ring_polar_modulus(d: float, a: float) -> float:
    """W_p = π·((d + 2a)⁴ − d⁴)/(16·(d + 2a)) in m³, for a ring weld of inner diameter d (SW 014).

    >>> print(f"{weld_ring_polar_modulus(0.04, 0.004):.5g}")
    1.1243e-05
    """
    return pi * ((d + 2 * a) ** 4 - d**4) / (16 * (d + 2 * a))
