"""The explorer."""

from cartels.replication.rjv.pages.explore import explorer

__all__ = ["explorer"]
