"""Notched shafts after Niemann: stress concentration, support effect, finite life. SI units.

Source: Dose, Triebwerke und Verbindungsteile, 4.2.
"""

from .law import law, sqrt


@law
def ruehl_shape_factor(A: float, B: float, C: float, d: float, r: float) -> float:
    """Stress concentration factor of a groove or shoulder, from Rühl's coefficients.

    >>> print(f"{ruehl_shape_factor(0.78, 0.2885, 0, 0.04, 0.004):.4g}")
    1.692
    """
    return A + B * (sqrt(d / r) - C)


@law
def dynamic_support_factor(rho: float, gradient: float) -> float:
    """Siebel's support factor, from the material length in m and the relative gradient in 1/m.

    >>> print(f"{dynamic_support_factor(0.032e-3, 550):.4g}")
    1.133
    """
    return 1 + sqrt(rho * gradient)


@law
def notched_fatigue_strength(strength: float, b_s: float, b_0: float, beta_k: float) -> float:
    """Fatigue strength of a part in Pa, after surface, size and notch.

    >>> print(f"{notched_fatigue_strength(300e6, 0.9, 0.85, 3):.4g}")
    7.65e+07
    """
    return strength * b_s * b_0 / beta_k
