"""Figure 2, Table 3 and the paper's two conclusions."""

import pandas as pd

from cartels.regimes.posterior import SURE, Posterior
from cartels.replication.regimes.checks.bands import in_one_setting, within
from cartels.replication.regimes.checks.common import NO_IMAGE, judge
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.paper import mean_changes
from cartels.replication.regimes.experiments.readings import WRITTEN
from cartels.replication.regimes.experiments.reruns import CLASSES
from cartels.report import Check, Claims
from cartels.report.published import published

STEEP = "Where Σ is free, the priors pull β₁ up, and β₃ with it: see the last notebook."
CHANGES = "mean-changes"  # the id of the check that scores Table 3


def checks(posterior: Posterior, readings: dict[str, Posterior] | None = None) -> list[Check]:
    """`readings` are those of `readings.sample`."""
    runs = {WRITTEN: posterior, **(readings or {})}
    return [
        Claims("Figure 2").unknown("The plotted density", NO_IMAGE),
        *in_one_setting(_figure_2),
        *judge({name: conclusions(run) for name, run in runs.items()}),
        *in_one_setting(_table_3),
        *judge({name: _changes(run) for name, run in runs.items()}),
    ]


def printed_numbers() -> pd.Series:
    """Figure 2's interval and Table 3's summaries, under the labels of `reruns.numbers`."""
    paper = published("regimes")
    chances, (low, high) = pd.Series(paper["table_3"]), paper["monopoly_gap"]
    found = {("gap", "low"): low, ("gap", "high"): high}
    found["changes", "mean"] = round(mean_changes(), 2)
    for low, high in CLASSES:
        found[f"{low} to {high} changes", "chance"] = round(chances.loc[low:high].sum(), 4)
    return pd.Series(found).rename_axis(["quantity", "statistic"])


def conclusions(posterior: Posterior) -> list[Check]:
    """The checks behind three main claims.

    With one regime, the draws of I change at random and β₃ may follow its prior, so neither a
    count of changes nor an interval is evidence unless the data tell the regimes apart. Even that
    needs shocks that are independent over time and prices that follow them, as the model assumes.
    """
    ours = summaries.intervals(posterior.draws, ["monopoly_gap", "price_effect"])
    distinct = posterior.distinct
    apart = f"each regime has weeks that belong to it with probability over {SURE}"
    above = "starts over 1% of its length above zero"
    say, (gap, effect) = Claims("Section 3.1"), ours.value["low"]
    return [
        say.that(
            "Collusive prices were below the monopoly price",
            summaries.excludes_zero(posterior, "monopoly_gap"),
            gap,
            f"the 95% HPD interval of Λ {above}",
            drift=ours.drift.loc["monopoly_gap", "low"],
            gap=STEEP,
            shown_in="Figure 2",
            supports="Below the monopoly price",
        ),
        say.that(
            "Collusive prices were above competitive ones",
            distinct and summaries.excludes_zero(posterior, "price_effect"),
            effect,
            f"the 95% HPD interval of the price effect {above}, and {apart}",
            drift=ours.drift.loc["price_effect", "low"],
            supports="Collusion raised the price",
        ),
        Claims("Section 3.2").that(
            "The posterior holds more than one regime",
            distinct,
            "two distinct regimes" if distinct else "no distinct regimes",
            apart,
            supports="More than one regime",
        ),
    ]


def _figure_2(bands: pd.DataFrame) -> list[Check]:
    return [
        within(
            "Figure 2",
            f"The {end} end of the 95% HPD interval of Λ",
            value,
            bands.loc[("gap", end)],
            0.0001,
            shown_in="Table A",
        )
        for end, value in printed_numbers()["gap"].items()
    ]


def _table_3(bands: pd.DataFrame) -> list[Check]:
    paper, checks = printed_numbers(), []
    for (quantity, statistic), value in paper.drop("gap", level="quantity").items():
        statement, unit = f"The probability of {quantity}", 0.0004  # about four cells are pooled
        more: dict[str, object] = {"role": "detail", "counted_in": CHANGES}
        if statistic == "mean":
            statement, unit = "The mean number of changes", 0.01
            more = {"id": CHANGES, "overall": True}
        band = bands.loc[(quantity, statistic)]
        checks.append(within("Table 3", statement, value, band, unit, shown_in="Table A", **more))
    return checks


def _changes(posterior: Posterior) -> list[Check]:
    say, paper = Claims("Section 3.2"), published("regimes")["switches"]
    draws, ends = posterior.draws["switches"], posterior.probabilities.iloc[[0, -1]]
    none, mode, (low, high) = summaries.chance(draws == 0), draws.mode()[0], paper["likeliest"]
    likely = {
        f"There were at least {paper['fewest']} changes": summaries.chance(
            draws >= paper["fewest"]
        ),
        "An even number of changes is heavily favoured": summaries.chance(draws % 2 == 0),
    }
    return [
        say.rounds_to("The probability of no regime change", none.value, 0, 4, drift=none.drift),
        say.that(
            "The likeliest number of changes",
            low <= mode <= high,
            mode,
            "the posterior mode lies in that range",
            published=f"{low} to {high}",
            shown_in="Table 3",
        ),
        say.that(
            "The sample begins and ends in collusion",
            (ends > 0.5).all(),
            ", ".join("collusion" if chance > 0.5 else "price war" for chance in ends),
            "collusion is the likelier regime in the first and the last week",
        ),
        *(
            say.largely(statement, chance, "its posterior probability", drift=drift)
            for statement, (chance, drift) in likely.items()
        ),
    ]
