"""The paper's figures and ours."""

from cartels._released.detection.figures.exhibits import (
    anatomy,
    bands,
    overshooting,
    price_paths,
)
from cartels.replication.detection.pages.accuracy import cases, methods

__all__ = ["anatomy", "bands", "cases", "methods", "overshooting", "price_paths"]
