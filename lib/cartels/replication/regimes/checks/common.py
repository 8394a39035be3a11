"""What the checks of several notebooks share."""

from cartels.regimes.posterior import FEWEST_EFFECTIVE_DRAWS, HIGHEST_R_HAT, Posterior
from cartels.report import Diagnostic

NO_IMAGE = "The text that we hold has no figures, so no image was compared."


def convergence(posterior: Posterior, run: str = "") -> list[Diagnostic]:
    """The worst R-hat and effective sample size of a run, on any data."""
    table, suffix = posterior.diagnostics, run and f", {run}"
    fewest = table["effective_draws"].min()
    return [
        Diagnostic.at_most(f"Largest R-hat{suffix}", table["r_hat"].max(), HIGHEST_R_HAT),
        Diagnostic.at_least(f"Fewest effective draws{suffix}", fewest, FEWEST_EFFECTIVE_DRAWS),
    ]
