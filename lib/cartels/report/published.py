"""The numbers that a paper prints, and the list of its exhibits and claims."""

import functools
from importlib import resources
from typing import Any

from ruamel.yaml import YAML


@functools.cache
def published(paper: str) -> dict[str, Any]:
    """The paper's `published.yml`. It is for comparison only: no solver may read it."""
    source = resources.files(f"cartels.{paper}") / "published.yml"
    return dict(YAML(typ="safe").load(source.read_text(encoding="utf-8")))
