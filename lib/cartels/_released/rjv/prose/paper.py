"""Sentences on the paper's own exhibits."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cartels._released.rjv.experiments.mixing import NEAR, mixing_times
from cartels._released.rjv.prose.words import PLACES, environment
from cartels.replication.rjv.checks import transients
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.checks.welfare import rjv_advantage_over_time
from cartels.replication.rjv.experiments.comparison import Comparison, Grid
from cartels.replication.rjv.experiments.readings import READINGS
from cartels.report import Page, listed
from cartels.rjv.dynamics import DOUBLINGS

VARIATIONS = {
    "Equal starting costs": "both firms start with the same cost, each level as likely",
    "Exact limit": "the limiting distribution stands for the last period",
}


def partial_spillovers(page: Page, name: str, levels: np.ndarray, unit: str = "") -> str:
    """Levels indexed [regime, spillover] at the low and the high γ, as results and as a phrase."""
    phrases = []
    for (regime, place), row in zip(PLACES.items(), levels, strict=True):
        low, high = (
            page.result(f"{name}_{regime}_{level}", value)
            for level, value in zip(("low", "high"), row[1:3], strict=True)
        )
        pair = f"both {low}{unit}" if low == high else f"{low}{unit} and {high}{unit}"
        phrases.append(f"{pair} in {place}")
    return ", and ".join(phrases)


def settings(subjects: Mapping[str, object]) -> str:
    """The settings in which a notebook tries its claims."""
    lines = [
        "Each claim in words is a *margin*, which must be positive in every case that the claim "
        "covers. Where one is not, we try these readings of the paper before saying so:\n",
        *(f"- **{name}:** {text}." for name, text in READINGS.items() if name in subjects),
    ]
    if "Printed condition" not in subjects:
        lines += [
            "\nThe second-order condition as printed is not tried: it does not converge here."
        ]
    if varied := [
        f"- **{name}:** {text}." for name, text in VARIATIONS.items() if name in subjects
    ]:
        lines += ["\nThese show what a claim depends on, and change no verdict:\n", *varied]
    return "\n".join(lines)


def value_gains(page: Page, study: Comparison) -> str:
    firm, cartel = study.value_gains[:, -1]
    partial = partial_spillovers(page, "mean_gain", study.value_gains.mean(axis=(2, 3)), "%")
    page.result("mean_gain_competition", firm.mean())  # the page's answer gives these three
    page.result("mean_gain_cartel", cartel.mean())
    page.result("states_with_a_loss", (firm < -NOISE).sum())
    return f"""
        Averaged over states, the gains from the low and the high spillover are {partial}. In the
        joint venture a competing firm's gain ranges from
        {page.result("least_gain_competition", firm.min(), 1)}% to {firm.max():z.1f}%, and the
        cartel's from {cartel.min():z.1f}% to {cartel.max():z.1f}%.
    """


def prices(page: Page, study: Comparison) -> str:
    last, limit = study.final("price"), study.limit("price")[:, -1]
    text = f"""
        In period {study.periods} the expected prices at the low and the high spillover are
        {partial_spillovers(page, "price", last)}. In the joint venture the cartel's is
        {page.result("rjv_cartel_price", last[1, -1])} and competition's
        {page.result("rjv_competition_price", last[0, -1])}; in the limit they are
        {page.result("rjv_cartel_limit_price", limit[1])} and
        {page.result("rjv_competition_limit_price", limit[0])}."""
    spell = page.result("periods_cheaper", transients.periods_cheaper(study), 0)
    if spell == "0":
        return f"{text} The cartel does not start out as the cheaper."
    return f"{text} The cartel starts out as the cheaper, and stays so through period {spell}."


def mixing(approaches: pd.DataFrame) -> str:
    def date(periods: float) -> str:
        if np.isnan(periods):
            return "never"
        power = f"about $10^{{{np.log10(periods):.0f}}}$"
        return f"by period {periods:,.0f}" if periods < 1e6 else f"after {power} periods"

    def dates(times: pd.Series) -> str:
        if times.nunique(dropna=False) == 1:
            return f"{date(times.iloc[0])} at every spillover"
        return listed([f"{date(periods)} at γ = {gamma:g}" for gamma, periods in times.items()])

    times = mixing_times(approaches)
    missing = f"Never means no unique limit, or none reached in $2^{{{DOUBLINGS}}}$ periods."
    return f"""
        Call the limit reached once less than {NEAR:.0%} of the probability is out of place. In
        competition that happens {dates(times["competition"])}. In the cartel it happens
        {dates(times["cartel"])}. {missing * bool(times.isna().any())}
    """


def cost_gaps(study: Comparison) -> str:
    """For the paper's parameters only."""
    gap, limit = study.final("cost_gap")[:, -1], study.limit("cost_gap")[:, -1]
    return f"""
        These distributions explain the prices. Once one firm's cost is near zero, the cartel has
        little reason to cut the other's, which would only sharpen price competition. In period
        {study.periods} the RJV cartel's costs are {gap[1]:.1f} apart on average, against
        {gap[0]:.1f} in RJV competition. Shared innovations and common shocks can narrow that gap
        at the bounds but never widen it, so in the limit it is {limit[1]:.1f}.
    """


def welfare_gains(page: Page, study: Comparison) -> str:
    gains = study.final("printed_welfare") - study.final("printed_welfare")[:, :1]
    return f"""
        In period {study.periods} the gains in welfare from the low and the high spillover are
        {partial_spillovers(page, "welfare_gain", gains)}. The joint venture's gain is
        {page.result("welfare_gain_cartel", gains[1, -1])} in the cartel and
        {page.result("welfare_gain_competition", gains[0, -1])} in competition.
    """


def welfare_levels(page: Page, study: Comparison) -> str:
    last, limit = study.final("welfare"), study.limit("welfare")[:, -1]
    best = [*study.solutions][last.round(8).argmax()]
    return f"""
        By the complete measure, welfare in period {study.periods} is
        {page.result("rjv_cartel_welfare", last[1, -1])} in the RJV cartel and
        {page.result("rjv_competition_welfare", last[0, -1])} in RJV competition. The best
        environment is then **{environment(*best)}**. In the limit the two joint ventures give
        {page.result("rjv_cartel_limit_welfare", limit[1])} and
        {page.result("rjv_competition_limit_welfare", limit[0])}.
    """


def starts(page: Page, study: Comparison, best: pd.DataFrame) -> str:
    """`best` is `tables.best_by_start`."""
    welfare = study.discounted("welfare")
    page.result("starts_where_rjv_cartel_is_best", (best["RJV cartel's lead"] > NOISE).sum())
    rivals, cartel = welfare[0], welfare[1, -1]
    middle = len(cartel) // 2
    return f"""
        From costs ({middle}, {middle}) the RJV cartel's discounted welfare is
        {cartel[middle, middle]:.1f} by the complete measure, and competition's at most
        {rivals[:, middle, middle].max():.1f}. From the paper's uniform start the two are
        {cartel.mean():.1f} and {rivals.mean(axis=(1, 2)).max():.1f}.
    """


def advantage_over_time(study: Comparison) -> str:
    margins = rjv_advantage_over_time(study)
    failed = np.flatnonzero((margins.values <= 0).any(axis=0)) + 1
    found = (
        f"fails in {failed.size:,}, first in period {failed[0]}" if failed.size else "holds in all"
    )
    return f"Judged in each of the first {study.periods:,} periods, Claim 4.5 {found}."


def corner_gains(page: Page, grid: Grid) -> str:
    gains = np.array([study.value_gains for study in grid.values()])
    firm, cartel = np.fmin.reduce(gains[:, :, -1], axis=(0, 2, 3))
    return f"""
        Averaged over states and the four combinations, the gains from the low and the high
        spillover are {partial_spillovers(page, "mean_gain", gains.mean(axis=(0, 3, 4)), "%")}. In
        the worst state at any of them, the joint venture changes a competing firm's value by
        {page.result("least_gain_competition", firm, 1)}% and the cartel's by
        {page.result("least_gain_cartel", cartel, 1)}%.
    """
