"""Clevis joints: a pin through a rod of thickness t_S and two fork cheeks of thickness t_G each.

Forces in N, lengths in m, stresses in Pa.
Source: Roloff/Matek, chapter 9, as annexed to the exam "Grundlagen des Konstruierens", March 2019.
"""

from ..law import law, sqrt


@law
def clevis_pin_diameter(k: float, F: float, sigma_b_zul: float) -> float:
    """d = k·√(F/σ_b,zul) in m. F includes shocks; k is 1.6 for a loose pin with t_S = d and t_G = d/2.

    >>> print(f"{clevis_pin_diameter(1.6, 15680, 60e6):.4g}")
    0.02587
    """
    return k * sqrt(F / sigma_b_zul)


@law
def clevis_pin_moment(F: float, t_S: float, t_G: float) -> float:
    """M_b = F·(t_S + 2·t_G)/8 in N·m, for a pin with clearance in both rod and fork.

    >>> print(f"{clevis_pin_moment(11200, 0.027, 0.0135):.4g}")
    75.6
    """
    return F * (t_S + 2 * t_G) / 8


@law
def clevis_pin_shear(F: float, A: float) -> float:
    """τ_max = 4/3·F/(2·A) in Pa, at the neutral axis of a solid round pin of area A in double shear.

    >>> print(f"{clevis_pin_shear(15000, 500e-6):.4g}")
    2e+07
    """
    return 4 * F / (3 * (2 * A))
