"""Geometry, computed once and drawn by the TikZ and the SVG template alike."""
