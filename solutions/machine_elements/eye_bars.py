"""The eye of a tie bar as a curved beam, after Poocza and Kuntsch.

SI units and radians. phi runs from the cheek (0) to the crown (π/2). eta is half a section's width, rho
the cheek's mean radius, and y a fibre's distance outwards from the middle of the section.
The handbook prints 1/κ outside the bracket 1 + y/(ρ + y). Curved-beam theory and the handbook's own
stress tables have it on the second term alone.

Source: Dose, Triebwerke und Verbindungsteile, 5.1.
"""

from math import pi

from ..law import cos, law, log, sin


@law
def eye_load_factor(alpha: float) -> float:
    """Cheek moment over F·ρ when the pin bears at the angle alpha from each cheek.

    >>> print(f"{eye_load_factor(pi / 3):.4g}")
    0.141
    """
    return 0.5 - 0.5 * cos(alpha) * (1 - 2 * alpha / pi) - sin(alpha) / pi


@law
def curved_bar_factor(rho: float, eta: float) -> float:
    """Section factor κ of a curved bar of rectangular section.

    >>> print(f"{curved_bar_factor(0.18625, 0.04375):.4g}")
    0.01903
    """
    return rho / (2 * eta) * log((rho + eta) / (rho - eta)) - 1


@law
def curved_fibre_factor(y: float, rho: float, kappa: float) -> float:
    """Bending stress of a curved bar's fibre, as a multiple of M/(A·ρ).

    >>> print(f"{curved_fibre_factor(-0.04375, 0.18625, 0.019026):.4g}")
    -15.14
    """
    return 1 + y / (kappa * (rho + y))


@law
def eye_moment_factor(load_factor: float, phi: float) -> float:
    """Bending moment over F·ρ in the section at phi; positive where it stretches the outside.

    >>> print(f"{eye_moment_factor(0.141, pi / 2):.4g}")
    0.2296
    """
    return 0.5 - 0.1294 * 2 * phi / pi - load_factor - 0.5 * cos(phi)


@law
def eye_stress(F: float, A: float, phi: float, moment_factor: float, fibre_factor: float) -> float:
    """Normal stress in Pa in the section of area A at phi; tension is positive.

    >>> print(f"{eye_stress(500e3, 39.375e-4, 0, -0.141, -15.137):.4g}")
    3.345e+08
    """
    return F / A * (0.5 * cos(phi) + moment_factor * fibre_factor)
