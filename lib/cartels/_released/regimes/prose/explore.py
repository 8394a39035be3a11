"""What the explorer says."""

from cartels.replication.regimes.pages.explore import answer, precision, sentence

__all__ = ["answer", "precision", "sentence"]
