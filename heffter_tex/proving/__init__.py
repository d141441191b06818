"""Proving a family of one letter for every value. docs/proving.md gives the method."""
