"""Buckling of straight, centrally loaded struts.

Forces in N, stresses and moduli in Pa, I in m⁴. l is the buckling length in m: the strut's own length
when both ends are pinned. Source: Menge/Zimmermann, Mechanik-Aufgaben II, "Knickfestigkeit".
"""

from math import pi

from .law import law, sqrt


@law
def euler_load(E: float, I: float, l: float) -> float:
    """F_K = π²·E·I/l² in N, with the smallest I; holds above the limiting slenderness.

    >>> print(f"{euler_load(2.1e11, 1e-6, 3):.4g}")
    2.303e+05
    """
    return pi**2 * E * I / l**2


@law
def euler_stress(E: float, slenderness: float) -> float:
    """σ_K = π²·E/λ² in Pa; holds above the limiting slenderness.

    >>> print(f"{euler_stress(2.1e11, 120):.4g}")
    1.439e+08
    """
    return pi**2 * E / slenderness**2


@law
def euler_inertia(F: float, safety: float, l: float, E: float) -> float:
    """I = ν·F·l²/(π²·E) in m⁴. Check the slenderness of the section chosen with it.

    >>> print(f"{euler_inertia(5e4, 4, 3, 2.1e11):.4g}")
    8.685e-07
    """
    return safety * F * l**2 / (pi**2 * E)


@law
def euler_limit_slenderness(E: float, sigma_P: float) -> float:
    """λ₀ = π·√(E/σ_P), where Euler's stress reaches the proportional limit σ_P.

    >>> print(f"{euler_limit_slenderness(2.1e11, 1.9e8):.4g}")
    104.4
    """
    return pi * sqrt(E / sigma_P)


@law
def tetmajer_stress(a: float, b: float, slenderness: float) -> float:
    """σ_K = a − b·λ in Pa, for steel and timber below the limiting slenderness; a and b in Pa.

    >>> print(f"{tetmajer_stress(335e6, 0.62e6, 60):.4g}")
    2.978e+08
    """
    return a - b * slenderness


@law
def tetmajer_parabola(a: float, b: float, c: float, slenderness: float) -> float:
    """σ_K = a − b·λ + c·λ² in Pa, for grey cast iron up to λ = 80; a, b and c in Pa.

    >>> print(f"{tetmajer_parabola(776e6, 12e6, 0.053e6, 64):.4g}")
    2.251e+08
    """
    return a - b * slenderness + c * slenderness**2
