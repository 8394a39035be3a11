"""Numerical tools that at least two papers share."""
