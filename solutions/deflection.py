"""Largest deflections of the standard beams: constant E·I, small slopes, shear deformation neglected.

F in N is always the total load, also where it is spread evenly (F = q·l). l in m, E in Pa, I in m⁴.
Source: Menge/Zimmermann, Mechanik-Aufgaben II, problems 222 to 231, where a law names one; the others
follow from the equation of the elastic line.
"""

from .law import law


@law
def cantilever_deflection(F: float, l: float, E: float, I: float) -> float:
    """f = F·l³/(3·E·I) in m, at the free end, where the load acts (problem 222).

    >>> print(f"{cantilever_deflection(7000, 1.6, 1e10, 6.8e-5):.4g}")
    0.01405
    """
    return F * l**3 / (3 * E * I)


@law
def cantilever_uniform_deflection(F: float, l: float, E: float, I: float) -> float:
    """f = F·l³/(8·E·I) in m, at the free end, with F spread over the whole length.

    >>> print(f"{cantilever_uniform_deflection(7000, 1.6, 1e10, 6.8e-5):.4g}")
    0.005271
    """
    return F * l**3 / (8 * E * I)


@law
def midspan_deflection(F: float, l: float, E: float, I: float) -> float:
    """f = F·l³/(48·E·I) in m, on two supports with the load in the middle (problem 225).

    >>> print(f"{midspan_deflection(6000, 4.2, 2.1e11, 3.2e-5):.4g}")
    0.001378
    """
    return F * l**3 / (48 * E * I)


@law
def uniform_deflection(F: float, l: float, E: float, I: float) -> float:
    """f = 5·F·l³/(384·E·I) in m, on two supports with F spread over the span (problem 228).

    >>> print(f"{uniform_deflection(6000, 4.2, 2.1e11, 3.2e-5):.4g}")
    0.0008613
    """
    return 5 * F * l**3 / (384 * E * I)


@law
def offset_load_midspan_deflection(F: float, b: float, l: float, E: float, I: float) -> float:
    """f = F·b·(3·l² − 4·b²)/(48·E·I) in m: at midspan, not the largest (problem 231).

    The load stands at b ≤ l/2 from the nearer of two supports.

    >>> print(f"{offset_load_midspan_deflection(28000, 2, 6, 2.1e11, 1.45e-5):.4g}")
    0.03525
    """
    return F * b * (3 * l**2 - 4 * b**2) / (48 * E * I)
