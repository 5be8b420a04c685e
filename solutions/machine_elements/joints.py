"""Pins, rivets, keys and soldered joints, with the load shared evenly and pressure uniform.

Forces in N, torques in N·m, lengths in m, stresses in Pa.
Sources: "Kapitel 26", exercises 26.3 to 26.8; Menge/Zimmermann, Mechanik-Aufgaben II, "Abscherfestigkeit".
"""

from math import pi

from ..law import law


@law
def rivet_shear_stress(F: float, n: float, m: float, d: float) -> float:
    """τ_a = 4·F/(n·m·π·d²) in Pa, for n rivets or pins with m shear planes each.

    >>> print(f"{rivet_shear_stress(3016, 6, 1, 0.004):.4g}")
    4e+07
    """
    return 4 * F / (n * m * pi * d**2)


@law
def rivet_bearing_pressure(F: float, n: float, d: float, t: float) -> float:
    """σ_l = F/(n·d·t) in Pa. F is the force on all n rivets, t the plate thickness bearing in one direction.

    >>> print(f"{rivet_bearing_pressure(3016, 6, 0.004, 0.0084):.4g}")
    1.496e+07
    """
    return F / (n * d * t)


@law
def cylinder_surface(d: float, l: float) -> float:
    """A = π·d·l in m²: the face sheared in a punched hole, a bolt head or a soldered hub.

    >>> print(f"{cylinder_surface(0.02, 0.01):.4g}")
    0.0006283
    """
    return pi * d * l


@law
def key_bearing_length(l: float, b: float) -> float:
    """l_tr = l − b in m, for a parallel key with two round ends.

    >>> print(f"{key_bearing_length(0.05, 0.014):.4g}")
    0.036
    """
    return l - b
