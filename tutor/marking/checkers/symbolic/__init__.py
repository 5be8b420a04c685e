"""Formulas and equations. They are judged by their values at fixed points, which needs no simplifier and cannot hang."""
