"""The explorer."""

from cartels.replication.detection.pages.explore import explorer

__all__ = ["explorer"]
