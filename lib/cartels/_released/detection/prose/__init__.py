"""The sentences with computed numbers in them."""

from cartels._released.detection.prose.findings import (
    against_benchmark,
    examples,
    one_path,
    phases,
    variances,
    warn_if_coarse,
)
from cartels.replication.detection.pages.accuracy import two_methods

__all__ = [
    "against_benchmark",
    "examples",
    "one_path",
    "phases",
    "two_methods",
    "variances",
    "warn_if_coarse",
]
