"""Figure 2, Table 3 and the paper's two conclusions."""

import math

import numpy as np
import pandas as pd

from cartels.regimes.posterior import Posterior
from cartels.replication.regimes.checks.common import NO_IMAGE, judge
from cartels.replication.regimes.checks.posterior import SAMPLING, standard_error
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.readings import WRITTEN
from cartels.report import Check, Claims
from cartels.report.published import published

# The printed sampler gives about this many effective draws of Δ in 50,000.
EFFECTIVE_SWITCHES = 4000
# Table 3 is one distribution, so its cells are pooled, as for a χ² test.
CLASSES = ((12, 17), (18, 21), (22, 25), (26, 29), (30, 33), (34, 48))
STEEP = "Where Σ is free, the priors pull β₁ up, and β₃ with it: see the last notebook."
SURE = 0.99


def checks(posterior: Posterior, readings: dict[str, Posterior] | None = None) -> list[Check]:
    """`readings` are those of `readings.sample`."""
    return judge(
        {
            name: [*_figure_2(run), *conclusions(run), *_table_3(run), *_changes(run)]
            for name, run in {WRITTEN: posterior, **(readings or {})}.items()
        }
    )


def conclusions(posterior: Posterior) -> list[Check]:
    """The checks behind three main claims.

    With one regime, the draws of I change at random and β₃ may follow its prior, so neither a
    count of changes nor an interval is evidence unless the data tell the regimes apart.
    """
    ours = summaries.intervals(posterior.draws, ["monopoly_gap", "price_effect"])
    distinct = posterior.probabilities.max() > SURE and posterior.probabilities.min() < 1 - SURE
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


def _figure_2(posterior: Posterior) -> list[Check]:
    ends = published("regimes")["monopoly_gap"]
    ours = summaries.intervals(posterior.draws, ["monopoly_gap"])
    spread = (ends[1] - ends[0]) / (2 * 1.96)  # the standard deviation that the interval implies
    return [Claims("Figure 2").unknown("The plotted density", NO_IMAGE)] + [
        Check.number(
            "Figure 2",
            f"The {end} end of the 95% HPD interval of Λ",
            published=value,
            ours=ours.value.loc["monopoly_gap", end],
            within=0.00005 + 3 * standard_error("2.5%") * spread,
            because=SAMPLING,
            drift=ours.drift.loc["monopoly_gap", end],
            note=STEEP,
        )
        for end, value in zip(("low", "high"), ends, strict=True)
    ]


def _table_3(posterior: Posterior) -> list[Check]:
    paper, draws = pd.Series(published("regimes")["table_3"]), posterior.draws["switches"]
    because = f"rounding, and three standard errors of {EFFECTIVE_SWITCHES:,} effective draws"
    note = (
        "The paper's mean lies between ours with Σ free and with Σ diagonal. The paper's narrower "
        "β₁ accounts for about half of the gap to the latter: see the last notebook."
    )
    mean = np.average(paper.index, weights=paper)
    variance = np.average((paper.index - mean) ** 2, weights=paper)
    ours = summaries.mean(draws)
    checks = [
        Check.number(
            "Table 3",
            "The mean number of changes",
            published=round(mean, 2),
            ours=ours.value,
            within=0.005 + 3 * math.sqrt(variance / EFFECTIVE_SWITCHES),
            because=because,
            drift=ours.drift,
            note=note,
            overall=True,
        )
    ]
    for low, high in CLASSES:
        cells, ours = paper.loc[low:high], summaries.chance(draws.between(low, high))
        error = math.sqrt(cells.sum() * (1 - cells.sum()) / EFFECTIVE_SWITCHES)
        within = 0.00005 * len(cells) + 3 * error
        checks.append(
            Check.number(
                "Table 3",
                f"The probability of {low} to {high} changes",
                published=round(cells.sum(), 4),
                ours=ours.value,
                within=within,
                because=because,
                drift=ours.drift,
                role="detail",
            )
        )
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
