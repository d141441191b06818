"""Build, verify and typeset Heffter arrays."""

__version__ = "0.1.0"
