"""The explorer."""

from cartels.replication.capacity.pages.explore import explorer

__all__ = ["explorer"]
