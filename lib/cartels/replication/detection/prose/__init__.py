"""The sentences with computed numbers in them."""

from cartels.replication.detection.prose.findings import (
    against_benchmark,
    examples,
    one_path,
    phases,
    two_methods,
    variances,
    warn_if_coarse,
)

__all__ = [
    "against_benchmark",
    "examples",
    "one_path",
    "phases",
    "two_methods",
    "variances",
    "warn_if_coarse",
]
