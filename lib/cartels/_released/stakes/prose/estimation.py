"""The words of the estimation page, which depend on what its data show."""

import numpy as np

from cartels._released.stakes.prose.common import held
from cartels.replication.stakes.checks.common import ESTIMABLE, WARS
from cartels.replication.stakes.experiments import example
from cartels.replication.stakes.experiments.monte_carlo import Experiment
from cartels.replication.stakes.pages.estimation import evidence, finding, verdict
from cartels.report import Check, Page, literal
from cartels.stakes.panel import Panel
from cartels.stakes.result import Estimate
from cartels.stakes.screening import Screen

__all__ = [
    "answer",
    "evidence",
    "intervals",
    "repeated_samples",
    "sample",
    "stakes_found",
    "verdict",
]


def answer(page: Page, result: Estimate, screen: Screen, claims: list[Check]) -> str:
    text = finding(page, result, screen)
    if not claims:
        return text
    constant = "recovers" if held(claims, ESTIMABLE) else "fails a check, with this seed, on"
    wars = "told" if held(claims, WARS) else "did not always tell"
    return f"""{text} In large samples the paper's estimator {constant} such stakes, if some cost
        shifters stay out of demand, which the paper allows but does not require. In one simulated
        cartel with known margins, its time-varying stakes {wars} coordination from price war."""


def sample(page: Page, panel: Panel) -> str:
    source = "Your data have"
    if not page.settings.data_file:
        source = (
            f"The example is **simulated**. Firm A has a stake of {example.THETA[0][1]} in B, "
            f"B has {example.THETA[1][0]} in A, and all other stakes are 0. The data have"
        )
    size = (
        f"{source} {page.result('periods', len(panel.periods), 0)} periods, "
        f"{len(panel.products)} products and {len(panel.firms)} firms."
    )
    return " ".join([size, *map(literal, panel.notes)])


def intervals(page: Page, result: Estimate) -> str:
    blocks = f" in blocks of {result.block_length} periods" if result.block_length > 1 else ""
    return f"{100 * page.settings.level:g}% intervals from {result.draws:,} bootstrap draws{blocks}"


def stakes_found(page: Page, result: Estimate, screen: Screen) -> str:
    """The mean stake is recorded only if it is a finding, so that a sweep cannot rank by noise."""
    mean = page.result("mean stake", result.stakes["estimate"].mean() if screen.found else np.nan)
    text = "Read this table, and those that rest on it, only for what the data leave possible."
    if screen.found:
        above = (result.stakes["low"] > 0).sum()
        text = (
            f"The mean stake is {mean}. Of the {len(result.stakes)} intervals, {above} "
            f"{'lies' if above == 1 else 'lie'} wholly above zero. Each is made on its own, "
            "so among many pairs of firms a few will do so by chance."
        )
    if not page.settings.data_file:
        text += f" The true stake lies inside {example.covered(result)} of the intervals."
    return text


def repeated_samples(page: Page, runs: dict[str, Experiment]) -> str:
    *_, largest, weak, persistent, mended = runs.values()
    coverage = page.result("coverage of stakes, %", 100 * largest.stakes_covered.mean(), 1)
    naive = page.result("least-squares coverage, %", 100 * largest.costs_covered_naively.mean(), 1)
    size = page.result("size with persistence, %", 100 * mended.truth_rejected.mean(), 1)
    return f"""
        With {largest.periods:,} periods, the bootstrap intervals cover the true stakes in
        {coverage}% of cases, and the cost effects in {largest.costs_covered.mean():.1%}. The
        intervals that least squares prints for (42), which take the estimated demand and stakes
        as known, cover {naive}%. With weak shifters, {weak.flagged.mean():.0%} of samples raise
        the warning of weak identification.

        With an autocorrelation of {page.settings.persistence:g}, a 5% test rejects the true stakes
        in {persistent.truth_rejected.mean():.1%} of samples, and the intervals cover them in
        {persistent.stakes_covered.mean():.1%}. After prewhitening, those rates are {size}% and
        {mended.stakes_covered.mean():.1%}.
    """
