"""Drawings: from an exercise's calls to SVG or terminal text."""
