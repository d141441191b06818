"""Completing a grid in which ? marks the open cells."""
