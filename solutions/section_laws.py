"""Area, second moments and section moduli of simple cross-sections.

Lengths in m. Bending is about the horizontal centroidal axis, with b along it and h across it.
Source: Menge/Zimmermann, Mechanik-Aufgaben II, "Biegefestigkeit" and "Verdrehfestigkeit".
"""

from math import pi
from typing import cast

from .law import cbrt, law, sqrt


@law
def circle_area(d: float) -> float:
    """A = π·d²/4 in m².

    >>> print(f"{circle_area(0.02):.4g}")
    0.0003142
    """
    return pi * d**2 / 4


@law
def circle_diameter(A: float) -> float:
    """d = √(4·A/π) in m.

    >>> print(f"{circle_diameter(3e-4):.4g}")
    0.01954
    """
    return sqrt(4 * A / pi)


@law
def ring_area(D: float, d: float) -> float:
    """A = π·(D² − d²)/4 in m², for outer diameter D and bore d.

    >>> print(f"{ring_area(0.05, 0.04):.4g}")
    0.0007069
    """
    return pi * (D**2 - d**2) / 4


@law
def ring_outer_diameter(A: float, d: float) -> float:
    """D = √(4·A/π + d²) in m: the ring of area A around a bore d.

    >>> print(f"{ring_outer_diameter(7e-4, 0.04):.4g}")
    0.04991
    """
    return sqrt(4 * A / pi + d**2)


@law
def ring_inner_diameter(A: float, D: float) -> float:
    """d = √(D² − 4·A/π) in m: the bore that leaves area A, which must fit within D.

    >>> print(f"{ring_inner_diameter(7e-4, 0.05):.4g}")
    0.04011
    """
    return sqrt(D**2 - 4 * A / pi)


@law
def circle_inertia(d: float) -> float:
    """I = π·d⁴/64 in m⁴.

    >>> print(f"{circle_inertia(0.16):.4g}")
    3.217e-05
    """
    return pi * d**4 / 64


@law
def circle_modulus(d: float) -> float:
    """W = π·d³/32 in m³.

    >>> print(f"{circle_modulus(0.05):.4g}")
    1.227e-05
    """
    return pi * d**3 / 32


@law
def circle_polar_inertia(d: float) -> float:
    """I_p = π·d⁴/32 in m⁴.

    >>> print(f"{circle_polar_inertia(0.05):.4g}")
    6.136e-07
    """
    return pi * d**4 / 32


@law
def circle_polar_modulus(d: float) -> float:
    """W_p = π·d³/16 in m³.

    >>> print(f"{circle_polar_modulus(0.05):.4g}")
    2.454e-05
    """
    return pi * d**3 / 16


@law
def ring_inertia(D: float, d: float) -> float:
    """I = π·(D⁴ − d⁴)/64 in m⁴.

    >>> print(f"{ring_inertia(0.23, 0.19):.4g}")
    7.34e-05
    """
    return pi * (D**4 - d**4) / 64


@law
def ring_modulus(D: float, d: float) -> float:
    """W = π·(D⁴ − d⁴)/(32·D) in m³.

    >>> print(f"{ring_modulus(0.05, 0.04):.4g}")
    7.245e-06
    """
    return pi * (D**4 - d**4) / (32 * D)


@law
def ring_polar_inertia(D: float, d: float) -> float:
    """I_p = π·(D⁴ − d⁴)/32 in m⁴.

    >>> print(f"{ring_polar_inertia(0.05, 0.04):.4g}")
    3.623e-07
    """
    return pi * (D**4 - d**4) / 32


@law
def ring_polar_modulus(D: float, d: float) -> float:
    """W_p = π·(D⁴ − d⁴)/(16·D) in m³.

    >>> print(f"{ring_polar_modulus(0.05, 0.04):.4g}")
    1.449e-05
    """
    return pi * (D**4 - d**4) / (16 * D)


@law
def diameter_for_modulus(W: float) -> float:
    """d = ∛(32·W/π) in m, for a solid round bar in bending.

    >>> print(f"{diameter_for_modulus(4e-5):.4g}")
    0.07413
    """
    return cbrt(32 * W / pi)


@law
def diameter_for_polar_modulus(W_p: float) -> float:
    """d = ∛(16·W_p/π) in m, for a solid round bar in torsion.

    >>> print(f"{diameter_for_polar_modulus(4e-5):.4g}")
    0.05884
    """
    return cbrt(16 * W_p / pi)


@law
def diameter_for_inertia(I: float) -> float:
    """d = ⁴√(64·I/π) in m, for a solid round bar.

    >>> print(f"{diameter_for_inertia(5e-7):.4g}")
    0.05649
    """
    return cast(float, (64 * I / pi) ** (1 / 4))


@law
def diameter_for_polar_inertia(I_p: float) -> float:
    """d = ⁴√(32·I_p/π) in m, for a solid round bar.

    >>> print(f"{diameter_for_polar_inertia(5e-7):.4g}")
    0.04751
    """
    return cast(float, (32 * I_p / pi) ** (1 / 4))


@law
def rectangle_inertia(b: float, h: float) -> float:
    """I = b·h³/12 in m⁴.

    >>> print(f"{rectangle_inertia(0.14, 0.18):.4g}")
    6.804e-05
    """
    return b * h**3 / 12


@law
def rectangle_modulus(b: float, h: float) -> float:
    """W = b·h²/6 in m³.

    >>> print(f"{rectangle_modulus(0.14, 0.18):.4g}")
    0.000756
    """
    return b * h**2 / 6


@law
def height_for_modulus(W: float, b: float) -> float:
    """h = √(6·W/b) in m, for a rectangle of width b.

    >>> print(f"{height_for_modulus(7.56e-4, 0.14):.4g}")
    0.18
    """
    return sqrt(6 * W / b)


@law
def hollow_rectangle_inertia(B: float, H: float, b: float, h: float) -> float:
    """I = (B·H³ − b·h³)/12 in m⁴, for a box, I or channel whose cut-out b × h is centred on the axis.

    >>> print(f"{hollow_rectangle_inertia(0.1, 0.2, 0.08, 0.16):.4g}")
    3.936e-05
    """
    return (B * H**3 - b * h**3) / 12


@law
def hollow_rectangle_modulus(B: float, H: float, b: float, h: float) -> float:
    """W = (B·H³ − b·h³)/(6·H) in m³, for a cut-out b × h centred on the axis.

    >>> print(f"{hollow_rectangle_modulus(0.1, 0.2, 0.08, 0.16):.4g}")
    0.0003936
    """
    return (B * H**3 - b * h**3) / (6 * H)


@law
def ellipse_area(b: float, h: float) -> float:
    """A = π·b·h/4 in m², with the full axes b and h.

    >>> print(f"{ellipse_area(0.02, 0.04):.4g}")
    0.0006283
    """
    return pi * b * h / 4


@law
def ellipse_inertia(b: float, h: float) -> float:
    """I = π·b·h³/64 in m⁴, with the full axes b and h.

    >>> print(f"{ellipse_inertia(0.02, 0.04):.4g}")
    6.283e-08
    """
    return pi * b * h**3 / 64


@law
def ellipse_modulus(b: float, h: float) -> float:
    """W = π·b·h²/32 in m³, with the full axes b and h.

    >>> print(f"{ellipse_modulus(0.02, 0.04):.4g}")
    3.142e-06
    """
    return pi * b * h**2 / 32


@law
def triangle_inertia(b: float, h: float) -> float:
    """I = b·h³/36 in m⁴, about the centroidal axis parallel to the base b.

    >>> print(f"{triangle_inertia(0.06, 0.09):.4g}")
    1.215e-06
    """
    return b * h**3 / 36


@law
def trapezoid_area(a: float, b: float, h: float) -> float:
    """A = (a + b)·h/2 in m², with the parallel sides a and b.

    >>> print(f"{trapezoid_area(0.06, 0.03, 0.09):.4g}")
    0.00405
    """
    return (a + b) * h / 2


@law
def trapezoid_centroid(a: float, b: float, h: float) -> float:
    """e = h·(a + 2·b)/(3·(a + b)) in m, measured from side a towards the parallel side b.

    >>> print(f"{trapezoid_centroid(0.06, 0.03, 0.09):.4g}")
    0.04
    """
    return h * (a + 2 * b) / (3 * (a + b))


@law
def trapezoid_inertia(a: float, b: float, h: float) -> float:
    """I = h³·(a² + 4·a·b + b²)/(36·(a + b)) in m⁴, about the centroidal axis parallel to a and b.

    >>> print(f"{trapezoid_inertia(0.06, 0.03, 0.09):.4g}")
    2.633e-06
    """
    return h**3 * (a**2 + 4 * a * b + b**2) / (36 * (a + b))


@law
def steiner(I: float, A: float, a: float) -> float:
    """I_a = I + A·a² in m⁴. I is about the area's own centroid, a the distance to a parallel axis.

    >>> print(f"{steiner(2e-6, 3e-3, 0.1):.4g}")
    3.2e-05
    """
    return I + A * a**2


@law
def radius_of_gyration(I: float, A: float) -> float:
    """i = √(I/A) in m, with I in m⁴ and A in m².

    >>> print(f"{radius_of_gyration(7.341e-5, 0.0132):.4g}")
    0.07457
    """
    return sqrt(I / A)
