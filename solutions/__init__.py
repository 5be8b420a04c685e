"""Mechanics as pure functions over floats in SI units: sections, beams and stresses, and `machine_elements`."""
