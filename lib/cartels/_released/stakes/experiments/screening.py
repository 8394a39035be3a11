"""What one data set can support."""

from cartels.stakes.screening import screen

__all__ = ["screen"]
