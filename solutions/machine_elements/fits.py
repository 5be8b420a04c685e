"""Dimension chains by the worst-case method. Lengths in m."""

from ..law import law


@law
def remaining_chain_tolerance(S_max: float, S_min: float, T_others: float) -> float:
    """T = S_max − S_min − T_others in m: what a clearance range leaves for the last member of a chain.

    T_others is the sum of the other members' tolerances. The chain cannot be made unless T is positive.

    >>> print(f"{remaining_chain_tolerance(0.3e-3, 0, 0.17e-3):.3g}")
    0.00013
    """
    return S_max - S_min - T_others
