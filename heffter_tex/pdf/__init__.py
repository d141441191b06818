"""Turning LaTeX or Typst source into a PDF."""
