"""What the explorer says of all its positions together."""

from cartels.replication.capacity.pages.explore import answer

__all__ = ["answer"]
