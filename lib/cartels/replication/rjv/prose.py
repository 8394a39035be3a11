"""What the notebooks say about their numbers. The headline results are recorded on the way."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks import transients
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.experiments.comparison import REGIMES, Comparison, Grid
from cartels.replication.rjv.experiments.mixing import DOUBLINGS, NEAR, mixing_times
from cartels.replication.rjv.experiments.readings import READINGS
from cartels.report import Page

VARIATIONS = {
    "Equal starting costs": "both firms start with the same cost, each level as likely",
    "Exact limit": "the limiting distribution stands for the last period",
}


def partial_spillovers(page: Page, name: str, levels: np.ndarray, unit: str = "") -> str:
    """Levels indexed [regime, spillover] at the low and the high γ, as results and as a phrase."""
    phrases = []
    for regime, row, place in zip(REGIMES, levels, ("competition", "the cartel"), strict=True):
        low, high = (
            page.result(f"{name}_{regime}_{level}", value)
            for level, value in zip(("low", "high"), row[1:3], strict=True)
        )
        phrases.append(f"{low}{unit} and {high}{unit} in {place}")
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
    return f"""
        Averaged over states, the low and the high spillover change value by
        {partial_spillovers(page, "mean_gain", study.value_gains.mean(axis=(2, 3)), "%")}.
        The joint venture changes a competing firm's value by
        {page.result("mean_gain_competition", firm.mean(), 1)}% and the cartel's by
        {page.result("mean_gain_cartel", cartel.mean(), 1)}%. There the competing firm loses in
        {page.result("states_with_a_loss", (firm < -NOISE).sum(), 0)} of {firm.size} states.
        Its change ranges from {page.result("least_gain_competition", firm.min())}% to
        {firm.max():z.1f}%, and the cartel's from {cartel.min():z.2f}% to {cartel.max():z.1f}%.
    """


def prices(page: Page, study: Comparison) -> str:
    last, limit = study.final("price"), study.limit("price")[:, -1]
    return f"""
        In period {study.periods} the expected price at the low and the high spillover is
        {partial_spillovers(page, "price", last)}. In the joint venture it is
        {page.result("rjv_cartel_price", last[1, -1])} in the cartel and
        {page.result("rjv_competition_price", last[0, -1])} in competition, and the cartel is the
        cheaper for the first {page.result("periods_cheaper", transients.periods_cheaper(study), 0)}
        periods. In the limit those two are {page.result("rjv_cartel_limit_price", limit[1])} and
        {page.result("rjv_competition_limit_price", limit[0])}.
    """


def mixing(approaches: pd.DataFrame) -> str:
    def date(periods: float) -> str:
        if np.isnan(periods):
            return "none"
        return f"{periods:,.0f}" if periods < 1e6 else f"about $10^{{{np.log10(periods):.0f}}}$"

    times = mixing_times(approaches)
    rivals, cartels = ("; ".join(map(date, times[regime])) for regime in REGIMES)
    missing = f"None means no unique limit, or none reached in $2^{{{DOUBLINGS}}}$ periods."
    return f"""
        Doubling the number of periods until less than {NEAR:.0%} of the probability is out of
        place takes us to these dates, as γ rises. In competition: {rivals}. In the cartel:
        {cartels}. {missing * bool(times.isna().any())}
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
        In period {study.periods} the low and the high spillover change welfare by
        {partial_spillovers(page, "welfare_gain", gains)}. The joint venture changes it by
        {page.result("welfare_gain_cartel", gains[1, -1])} in the cartel and by
        {page.result("welfare_gain_competition", gains[0, -1])} in competition.
    """


def welfare_levels(page: Page, study: Comparison) -> str:
    last, limit = study.final("welfare"), study.limit("welfare")[:, -1]
    regime, spillover = [*study.solutions][last.round(8).argmax()]
    return f"""
        By the complete measure, welfare in period {study.periods} is
        {page.result("rjv_cartel_welfare", last[1, -1])} in the RJV cartel and
        {page.result("rjv_competition_welfare", last[0, -1])} in RJV competition. The best
        environment is then **{regime} at γ = {spillover:g}**. In the limit the two joint ventures
        give {page.result("rjv_cartel_limit_welfare", limit[1])} and
        {page.result("rjv_competition_limit_welfare", limit[0])}.
    """


def starts(page: Page, study: Comparison, best: pd.DataFrame) -> str:
    """`best` is `tables.best_by_start`."""
    welfare = study.discounted("welfare")
    wins = (best["RJV cartel's lead"] > NOISE).to_numpy().reshape(welfare.shape[2:])
    middle = len(wins) // 2
    rivals, cartel = welfare[0], welfare[1, -1]
    return f"""
        By the complete measure the RJV cartel is the best of the eight from
        {page.result("starts_where_rjv_cartel_is_best", wins.sum(), 0)} of {wins.size} starts,
        among them {wins.trace()} of the {len(wins)} with equal costs. From ({middle}, {middle}) it
        gives {cartel[middle, middle]:.1f}, and competition at most
        {rivals[:, middle, middle].max():.1f}. From the paper's uniform start the two are
        {cartel.mean():.1f} and {rivals.mean(axis=(1, 2)).max():.1f}.
    """


def corner_gains(page: Page, grid: Grid) -> str:
    gains = np.array([study.value_gains for study in grid.values()])
    firm, cartel = np.fmin.reduce(gains[:, :, -1], axis=(0, 2, 3))
    return f"""
        Averaged over states and the four combinations, the low and the high spillover change value
        by {partial_spillovers(page, "mean_gain", gains.mean(axis=(0, 3, 4)), "%")}. In the worst
        state at any of them, the joint venture changes a competing firm's value by
        {page.result("least_gain_competition", firm, 1)}% and the cartel's by
        {page.result("least_gain_cartel", cartel, 1)}%.
    """


def freedom(page: Page, gains: np.ndarray) -> str:
    """`gains` is `beyond.freedom_gains`."""
    none, low, high, full = gains.max(axis=(1, 2))
    return f"""
        Free choice adds up to {page.result("largest_gain_from_freedom", none, 1)}% to the cartel's
        value without spillovers, {page.result("largest_gain_from_freedom_low", low, 1)}% at the
        low spillover and {page.result("largest_gain_from_freedom_high", high, 1)}% at the high
        one. In the joint venture, where it does not matter which laboratory succeeds, the most
        that it adds is {full:.1f}%.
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
        **{regime} at γ = {spillover:g}**.
    """


def cartel_ahead(page: Page, verdicts: pd.DataFrame) -> str:
    """`verdicts` is `beyond.claim_map`."""
    ahead = verdicts.loc[verdicts["claim"] == "Cartel's welfare higher", "margin"] > 0
    return f"""
        At the horizon the cartel gives more welfare than competition at
        {page.result("percent_of_map_with_cartel_ahead", 100 * ahead.mean(), 0)}% of the
        {ahead.size} points (α, δ, γ) that were solved.
    """
