"""Linear springs. Forces in N, travel and sizes in m, rates in N/m, stresses and moduli in Pa.

Sources: "Kapitel 26", exercise 26.9; Menge/Zimmermann, Mechanik-Aufgaben II, problems 219 to 221.
"""

from ..law import law, sqrt


@law
def spring_energy(F: float, s: float) -> float:
    """W = F·s/2 in J, for a spring loaded from zero to F over the travel s.

    >>> print(f"{spring_energy(1375, 0.025):.4g}")
    17.19
    """
    return F * s / 2


@law
def spring_energy_from_rate(F: float, c: float) -> float:
    """W = F²/(2·c) in J, for a spring of rate c loaded from zero to F.

    >>> print(f"{spring_energy_from_rate(1375, 1e4):.4g}")
    94.53
    """
    return F**2 / (2 * c)


@law
def two_springs_in_series(c_1: float, c_2: float) -> float:
    """c = 1/(1/c₁ + 1/c₂) in N/m.

    >>> print(f"{two_springs_in_series(1e4, 2e4):.4g}")
    6667
    """
    return 1 / (1 / c_1 + 1 / c_2)


@law
def three_springs_in_series(c_1: float, c_2: float, c_3: float) -> float:
    """c = 1/(1/c₁ + 1/c₂ + 1/c₃) in N/m.

    >>> print(f"{three_springs_in_series(1e4, 2e4, 2.5e4):.4g}")
    5263
    """
    return 1 / (1 / c_1 + 1 / c_2 + 1 / c_3)


@law
def leaf_spring_width(F: float, l: float, h: float, sigma: float) -> float:
    """B = 6·F·l/(h²·σ) in m: all leaves side by side, for one arm of length l with F at its tip.

    >>> print(f"{leaf_spring_width(35000, 0.475, 0.013, 6.5e8):.4g}")
    0.9081
    """
    return 6 * F * l / (h**2 * sigma)


@law
def leaf_spring_thickness(F: float, l: float, n: float, b: float, sigma: float) -> float:
    """h = √(6·F·l/(n·b·σ)) in m, for n leaves of width b in one arm of length l with F at its tip.

    >>> print(f"{leaf_spring_thickness(18000, 1, 11, 0.09, 6.5e8):.4g}")
    0.01296
    """
    return sqrt(6 * F * l / (n * b * sigma))
