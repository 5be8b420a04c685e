"""Fatigue limits of welds in shear after guideline DVS 1612, for more than 2·10⁶ cycles.

Stresses in Pa, lengths in m. The limits include a safety factor of 1.5.
Source: Roloff/Matek TB 6-12 and 6-13, as annexed to the exam "Grundlagen des Konstruierens", March 2019.
"""

from ..law import law


@law
def dvs_shear_limit(tau_W: float, kappa: float) -> float:
    """τ_zul = 2·(1 − 0.17·κ)/(1.17·(1 − κ))·τ_W in Pa, the allowable peak stress for −1 ≤ κ < 1.

    κ is τ_min/τ_max, and τ_W the notch line's limit at κ = −1.

    >>> print(f"{dvs_shear_limit(59e6, -1):.4g}, {dvs_shear_limit(59e6, 0):.4g}")
    5.9e+07, 1.009e+08
    """
    return 2 * (1 - 0.17 * kappa) / (1.17 * (1 - kappa)) * tau_W


@law
def dvs_thickness_factor(t: float, t_0: float) -> float:
    """b = (t_0/t)^0.1 for t ≥ t_0 = 10 mm, with t the largest thickness or diameter of the welded parts.

    The annex's chart is lost; the exponent is the one written in the exam's working.

    >>> print(f"{dvs_thickness_factor(0.06, 0.01):.3f}")
    0.836
    """
    factor: float = (t_0 / t) ** 0.1
    return factor
