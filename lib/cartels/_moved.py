"""Released import paths whose modules have since moved. People's notebooks still use them."""

import importlib.util
import pkgutil
import re
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

CAPACITY_CHECKS = "asymmetric beyond equilibrium_types preemption robustness stage_game symmetric"
EXPERIMENTS = (
    r"capacity\.(industry|printed|robustness|survey)|detection\.(bands|measures|robustness|study)"
    r"|regimes\.(calibration|summaries)|rjv\.(comparison|readings)|stakes\.(example)"
)
# An old path below `cartels`, and the modules that hold its names now; the first row that fits
# counts. "~" is the paper's replication package, and "old=module:name" a name that was changed.
MOVED = {
    EXPERIMENTS: "~.experiments.{last}",
    r"capacity\.checks(\.(grids|stage|type_[aps]|variations))?": " ".join(
        ["~.checks.common", *(f"{n}=~.checks.{n}:checks" for n in CAPACITY_CHECKS.split())]
    ),
    r"capacity\.figures": "~.figures.states",
    r"capacity\.maps": "~.figures.maps",
    r"regimes\.checks|rjv\.checks\.claims|detection\.checks\.judge": "~.checks.common",
    r"(capacity|stakes)\.checks\.rules": "~.checks.common",
    r"regimes\.experiments": "~.experiments.comparisons",
    r"regimes\.market": "regimes.dataset",
    r"regimes\.model": "regimes.options regimes.columns",
    r"stakes\.chain": "stakes.reduced_form",
    r"stakes\.studies": "~.experiments",
    r"stakes\.studies\.\w+": "~.experiments.{last}",
    r"inputs\.grids": "inputs.cells",
    r"report\.cells": "report.watch",
    r"suite\.site\.downloads": "suite.site.dress",
    r"numerics\.fixed_point": "numerics.path_following",
    r"(capacity|detection|regimes|rjv|stakes)\.(checks|figures|prose|sections|tables)(\.\w+)?": (
        "~.{rest}"
    ),
}


def _frozen(path: str) -> str | None:
    """`replication.PAPER.REST` is `_released.PAPER.REST`, if that exists."""
    found = re.fullmatch(r"replication\.(\w+\.(?!(checks|experiments)$).+)", path)
    if not found:
        return None
    place = Path(__file__).with_name("_released").joinpath(*found[1].split("."))
    exists = place.with_suffix(".py").exists() or (place / "__init__.py").exists()
    return f"_released.{found[1]}" if exists else None


def _places(old: str) -> list[str]:
    path = old.removeprefix("cartels.")
    if frozen := _frozen(path):
        return [frozen]
    row = next((row for pattern, row in MOVED.items() if re.fullmatch(pattern, path)), "")
    paper, _, rest = path.partition(".")
    row = row.replace("~", f"replication.{paper}").format(rest=rest, last=path.split(".")[-1])
    return row.split()


class Moved:
    """An import hook: an old path gives a module that looks each name up in its new place."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        places = _places(name) if name.startswith("cartels.") else []
        if places and importlib.util.find_spec(f"cartels.{places[0]}"):
            return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for place in _places(module.__name__):
            name, _, target = place.rpartition("=")
            found = pkgutil.resolve_name(f"cartels.{target}")
            names = {name: found} if name else vars(found)
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})
