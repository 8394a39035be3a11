"""The explorer's panels."""

from cartels.replication.stakes.pages.explore import incentives, prices

__all__ = ["incentives", "prices"]
