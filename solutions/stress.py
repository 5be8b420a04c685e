"""Strain, notch effect and equivalent stress in linear-elastic material.

Stresses and moduli in Pa, forces in N, moments in N·m, lengths in m, temperature changes in K.
Source: Menge/Zimmermann, Mechanik-Aufgaben II, unless a law names another.
"""

from .law import law, sqrt


@law
def elongation_from_force(F: float, l: float, E: float, A: float) -> float:
    """Δl = F·l/(E·A) in m, for a prismatic bar below the proportional limit.

    >>> print(f"{elongation_from_force(1e4, 2, 2.1e11, 1e-4):.4g}")
    0.0009524
    """
    return F * l / (E * A)


@law
def thermal_elongation(alpha: float, l: float, delta_T: float) -> float:
    """Δl = α·l·ΔT in m, for a bar that is free to expand; α in 1/K.

    >>> print(f"{thermal_elongation(12e-6, 15, 40):.4g}")
    0.0072
    """
    return alpha * l * delta_T


@law
def thermal_stress(E: float, alpha: float, delta_T: float) -> float:
    """σ = E·α·ΔT in Pa, for a bar between rigid ends; compressive when heated.

    >>> print(f"{thermal_stress(2.1e11, 12e-6, 40):.4g}")
    1.008e+08
    """
    return E * alpha * delta_T


@law
def strain_energy_density(sigma: float, E: float) -> float:
    """w = σ²/(2·E) in J/m³, for uniaxial stress below the proportional limit.

    >>> print(f"{strain_energy_density(7e8, 2.1e11):.4g}")
    1.167e+06
    """
    return sigma**2 / (2 * E)


@law
def shear_modulus_from_elastic(E: float, mu: float) -> float:
    """G = E/(2·(1 + μ)) in Pa, for isotropic material with Poisson's ratio μ (problem 241).

    >>> print(f"{shear_modulus_from_elastic(2.1e11, 0.3):.4g}")
    8.077e+10
    """
    return E / (2 * (1 + mu))


@law
def notch_factor_from_shape(alpha_k: float, eta_k: float) -> float:
    """β_k = 1 + (α_k − 1)·η_k, for a smooth surface and a notch sensitivity η_k from 0 to 1.

    >>> print(f"{notch_factor_from_shape(2, 0.4):.4g}")
    1.4
    """
    return 1 + (alpha_k - 1) * eta_k


@law
def notch_factor_with_surface(alpha_k: float, eta_k: float, o_k: float) -> float:
    """β_k = (1 + (α_k − 1)·η_k)·o_k, with a surface factor o_k of at least 1.

    >>> print(f"{notch_factor_with_surface(2, 0.4, 1.2):.4g}")
    1.68
    """
    return (1 + (alpha_k - 1) * eta_k) * o_k


@law
def rectangle_shear_stress(F: float, b: float, h: float) -> float:
    """τ_max = 3·F/(2·b·h) in Pa, at the neutral axis of a rectangle under shear force (problem 300).

    >>> print(f"{rectangle_shear_stress(2e4, 0.02, 0.05):.4g}")
    3e+07
    """
    return 3 * F / (2 * b * h)


@law
def normal_stress_hypothesis(sigma: float, tau: float) -> float:
    """σ_v = (σ + √(σ² + 4·τ²))/2 in Pa, for brittle parts and welds ("Kapitel 26", exercise 26.1).

    >>> print(f"{normal_stress_hypothesis(40e6, 10.4e6):.4g}")
    4.254e+07
    """
    return (sigma + sqrt(sigma**2 + 4 * tau**2)) / 2


@law
def distortion_energy_stress(sigma: float, tau: float, alpha_0: float) -> float:
    """σ_v = √(σ² + 3·(α₀·τ)²) in Pa, for ductile material; α₀ = 1 for like load cases (problem 300).

    >>> print(f"{distortion_energy_stress(80e6, 40e6, 0.7):.4g}")
    9.355e+07
    """
    return sqrt(sigma**2 + 3 * (alpha_0 * tau) ** 2)


@law
def bach_ratio(sigma_zul: float, tau_zul: float) -> float:
    """α₀ = σ_zul/(1.73·τ_zul), for the distortion energy theory; 1.73 is the customary √3 (problem 294).

    >>> print(f"{bach_ratio(40e6, 60e6):.4g}")
    0.3854
    """
    return sigma_zul / (1.73 * tau_zul)


@law
def equivalent_moment(M_b: float, M_t: float, alpha_0: float) -> float:
    """M_v = √(M_b² + 0.75·(α₀·M_t)²) in N·m, for solid or hollow round steel shafts (problem 294).

    >>> print(f"{equivalent_moment(1560, 1280, 0.386):.4g}")
    1618
    """
    return sqrt(M_b**2 + 0.75 * (alpha_0 * M_t) ** 2)
