"""Rearranges equations. Only `translation` and `elimination` import sympy, so import them on first use."""
