"""Figure 2, Table 3 and the paper's two conclusions."""

import math

import numpy as np
import pandas as pd

from cartels.regimes.posterior import Posterior
from cartels.replication.regimes.checks.common import NO_IMAGE
from cartels.replication.regimes.checks.posterior import SAMPLING, standard_error
from cartels.replication.regimes.experiments import summaries
from cartels.report import Check
from cartels.report.published import published

# The printed sampler gives about this many effective draws of Δ in 50,000.
EFFECTIVE_SWITCHES = 4000
# Table 3 is one distribution, so its cells are pooled, as for a χ² test.
CLASSES = ((12, 17), (18, 21), (22, 25), (26, 29), (30, 33), (34, 48))
SMALLER_GAP = (
    "Λ depends on β3, which the priors pull up with β1. With β1 held near the paper's value, the "
    "interval excludes zero: see the last notebook."
)


def checks(posterior: Posterior) -> list[Check]:
    figure = Check.not_checkable("Figure 2", "The plotted density", because=NO_IMAGE)
    return [figure, *_monopoly(posterior), *_table_3(posterior), *_one_regime(posterior)]


def _monopoly(posterior: Posterior) -> list[Check]:
    ends = published("regimes")["monopoly_gap"]
    ours = summaries.intervals(posterior, ["monopoly_gap", "price_effect"])
    spread = (ends[1] - ends[0]) / (2 * 1.96)  # the standard deviation that the interval implies
    checks = [
        Check.number(
            "Figure 2",
            f"The {end} end of the 95% HPD interval of Λ",
            published=value,
            ours=ours.value.loc["monopoly_gap", end],
            within=0.00005 + 3 * standard_error("2.5%") * spread,
            because=SAMPLING,
            drift=ours.drift.loc["monopoly_gap", end],
            note=SMALLER_GAP,
        )
        for end, value in zip(("low", "high"), ends, strict=True)
    ]
    claims = {
        "monopoly_gap": ("Collusive prices were below the monopoly price", "Λ", SMALLER_GAP),
        "price_effect": ("Collusive prices were above competitive ones", "the price effect", ""),
    }
    return checks + [
        Check.claim(
            "Section 3.1",
            statement,
            holds=summaries.excludes_zero(posterior, name),
            ours=ours.value.loc[name, "low"],
            rule=f"the 95% HPD interval of {symbol} starts over 1% of its length above zero",
            drift=ours.drift.loc[name, "low"],
            note=note,
        )
        for name, (statement, symbol, note) in claims.items()
    ]


def _table_3(posterior: Posterior) -> list[Check]:
    paper, draws = pd.Series(published("regimes")["table_3"]), posterior.draws["switches"]
    because = f"rounding, and three standard errors of {EFFECTIVE_SWITCHES:,} effective draws"
    note = "Our distribution has the paper's shape, with fewer changes. No sampler closes the gap."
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
                note="As for the mean." if abs(ours.value - cells.sum()) > within else "",
            )
        )
    return checks


def _one_regime(posterior: Posterior) -> list[Check]:
    paper, draws = published("regimes")["switches"], posterior.draws["switches"]
    none, mode = summaries.chance(draws == 0), draws.mode()[0]
    low, high = paper["likeliest"]
    likely = {
        f"There were at least {paper['fewest']} changes": (draws >= paper["fewest"], 0.99),
        "An even number of changes is heavily favoured": (draws % 2 == 0, 0.9),
    }
    ends = posterior.probabilities.iloc[[0, -1]]
    checks = [
        Check.number(
            "Section 3.2",
            "The probability of no regime change",
            published=0,
            ours=none.value,
            within=0.00005,
            because="the rounding of Table 3",
            drift=none.drift,
        ),
        Check.claim(
            "Section 3.2",
            "The likeliest number of changes",
            holds=low <= mode <= high,
            published=f"{low} to {high}",
            ours=mode,
            rule="the posterior mode lies in that range",
        ),
        Check.claim(
            "Section 3.2",
            "The sample begins and ends in collusion",
            holds=bool((ends > 0.5).all()),
            ours=", ".join("collusion" if chance > 0.5 else "price war" for chance in ends),
            rule="collusion is the likelier regime in the first and the last week",
        ),
    ]
    for statement, (event, needed) in likely.items():
        chance, drift = summaries.chance(event)
        rule = f"posterior probability of at least {needed}"
        checks.append(
            Check.claim(
                "Section 3.2",
                statement,
                holds=chance >= needed,
                ours=chance,
                rule=rule,
                drift=drift,
            )
        )
    return checks
