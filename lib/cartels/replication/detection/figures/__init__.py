"""The paper's figures and ours."""

from cartels.replication.detection.figures.exhibits import (
    anatomy,
    bands,
    cases,
    methods,
    overshooting,
    price_paths,
)

__all__ = ["anatomy", "bands", "cases", "methods", "overshooting", "price_paths"]
