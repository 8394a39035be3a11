"""Whether the explorer's chains are long enough for what it compares. Nothing here is scored."""

from cartels.regimes.posterior import HIGHEST_R_HAT
from cartels.replication.regimes.experiments.explore import Survey
from cartels.report import Diagnostic


def diagnostics(survey: Survey) -> list[Diagnostic]:
    """The worst case over all positions of the sliders."""
    slope, effect = survey.summary["supply_slope"], survey.summary["price_effect"]
    error = "Largest Monte Carlo error of a median"
    return [
        Diagnostic.at_most("Largest R-hat", max(*slope["r_hat"], *effect["r_hat"]), HIGHEST_R_HAT),
        Diagnostic.at_most(
            f"{error} slope, as a share of it", (slope["error"] / slope["median"]).max(), 0.05
        ),
        Diagnostic.at_most(f"{error} price effect, in points", effect["error"].max(), 0.25),
    ]
