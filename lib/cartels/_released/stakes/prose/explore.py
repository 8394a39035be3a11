"""The words of the explorer."""

from cartels.replication.stakes.pages.explore import answer, position

__all__ = ["answer", "position"]
