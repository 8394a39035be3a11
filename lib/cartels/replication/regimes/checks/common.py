"""What the checks of several notebooks share."""

from collections.abc import Mapping

from cartels.regimes.posterior import FEWEST_EFFECTIVE_DRAWS, HIGHEST_R_HAT, Posterior
from cartels.replication.regimes.experiments.paper import typeset
from cartels.replication.regimes.experiments.readings import READINGS, UNCORRELATED
from cartels.report import Check, Diagnostic, across

NO_IMAGE = "The text that we hold has no figures, so no image was compared."


def judge(settings: Mapping[str, list[Check]]) -> list[Check]:
    """Each check across the settings, the paper as written first.

    A miss in all of them shows our value with uncorrelated shocks, which comes nearest. Values that
    depend on the draws stay out of the notes, where they could not drift.
    """
    judged = []
    for versions in zip(*settings.values(), strict=True):
        tried = dict(zip(settings, versions, strict=True))
        check = across(tried, READINGS)
        if versions[0].holds is False and UNCORRELATED in tried:
            update: dict[str, object] = {"note": "It misses as written.", "under": check.under}
            if not check.holds:
                check = tried[UNCORRELATED]
                update["note"] = (
                    f"It misses as written and under each reading. {check.note}".strip()
                )
                update["reading"] = READINGS[UNCORRELATED]
            check = check.model_copy(update=update)
        judged.append(check)
    return judged


def convergence(posterior: Posterior, run: str = "") -> list[Diagnostic]:
    """The worst R-hat and effective sample size of a run, on any data."""
    table, suffix = posterior.diagnostics, run and f", {typeset(run)}"
    fewest = table["effective_draws"].min()
    return [
        Diagnostic.at_most(f"Largest R-hat{suffix}", table["r_hat"].max(), HIGHEST_R_HAT),
        Diagnostic.at_least(f"Fewest effective draws{suffix}", fewest, FEWEST_EFFECTIVE_DRAWS),
    ]
