"""Sentences on the free cartel and on the map of the claims."""

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks import beyond
from cartels.replication.rjv.prose.words import listed
from cartels.report import Page


def freedom(page: Page, gains: np.ndarray) -> str:
    """`gains` is `beyond.freedom_gains`."""
    none, low, high, _ = gains.max(axis=(1, 2))
    return f"""
        Free choice adds up to {page.result("largest_gain_from_freedom", none, 1)}% to the cartel's
        value without spillovers, {page.result("largest_gain_from_freedom_low", low, 1)}% at the
        low spillover and {page.result("largest_gain_from_freedom_high", high, 1)}% at the high
        one. In the joint venture neither firm can be favoured, since every success serves both.
    """


def policy(page: Page, table: pd.DataFrame) -> str:
    """`table` is `tables.policy`."""
    discounted = table["Discounted welfare"].round(6)
    regime, spillover = discounted.idxmax()
    sharing = discounted.xs(1, level="γ") - discounted.xs(0, level="γ")
    lead = discounted["free cartel", 1] - discounted["competition", 1]
    return f"""
        From a uniform start, going from no spillover to a joint venture changes discounted welfare
        by {page.result("sharing_gain_competition", sharing["competition"], 1)} in competition, by
        {page.result("sharing_gain_equal_cartel", sharing["equal cartel"], 1)} in the equal cartel
        and by {page.result("sharing_gain_free_cartel", sharing["free cartel"], 1)} in the free one.
        Forming a cartel within the joint venture changes it by
        {page.result("cartel_gain_in_rjv", lead, 1)}. The best environment is
        **{"the " * ("cartel" in regime)}{regime} at γ = {spillover:g}**.
    """


def solvers(page: Page, verdicts: pd.DataFrame) -> str:
    """How `beyond.claim_map` was solved."""
    ahead = verdicts.loc[verdicts["claim"] == "Cartel's welfare higher", "margin"] > 0
    page.result("percent_of_map_with_cartel_ahead", 100 * ahead.mean())  # the answer gives it
    sentences = {
        beyond.FOLLOWED: "Iteration did not settle at (α, δ) = {}, so we used path-following.",
        beyond.UNSOLVED: "No method found an equilibrium at (α, δ) = {}.",
    }
    said = [
        sentence.format(listed(pairs))
        for method, sentence in sentences.items()
        if (pairs := beyond.pairs_solved_by(verdicts, method))
    ]
    return " ".join([*said, "The game may have other equilibria than the one that we find."])
