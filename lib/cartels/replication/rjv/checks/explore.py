"""Whether the explorer's points are solved well enough to be compared. Nothing here is scored."""

import numpy as np

from cartels.replication.rjv.checks.theory import algorithm_gap
from cartels.replication.rjv.experiments.starts import Outlooks
from cartels.report import Diagnostic


def diagnostics(found: Outlooks) -> list[Diagnostic]:
    """Each solution's residual, and whether a second algorithm picks another equilibrium."""
    residual = max(outlook.solution.residual for outlook in found.values())
    gaps = np.array([algorithm_gap(o.solution) for k, o in found.items() if k[0] == "competition"])
    return [
        Diagnostic.at_most("Largest relative residual of a Bellman equation", residual, 1e-9),
        Diagnostic.at_least(
            "Share of the competitive equilibria that Levhari–Mirman iteration finds too",
            (gaps <= 1e-6).mean(),
            1,
        ),
    ]
