"""The explorer scores nothing. Its numerics must be finer than the picture."""

import numpy as np

from cartels.replication.capacity.checks.common import residuals
from cartels.replication.capacity.experiments.explore import Industries
from cartels.report import Diagnostic


def diagnostics(industries: Industries) -> list[Diagnostic]:
    gaps = []
    for industry in industries.values():
        rate, shown = industry.model.discount_rate, (industry.competitive, industry.collusive)
        apart = sum(np.ptp([e.value for e in found.groups[0]], axis=0) for found in shown)
        gaps.append(np.max(apart) * rate / (1 + rate))
    statement = "Largest gap in the gain per period between starts that reach the equilibria shown"
    return [
        *residuals(r for industry in industries.values() for r in industry.residuals),
        Diagnostic.at_most(statement, max(gaps), 0.005),
    ]
