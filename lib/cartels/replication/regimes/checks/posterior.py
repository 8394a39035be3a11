"""Table 2, Figure 1 and the remarks around them."""

import math
from statistics import NormalDist

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.posterior import FEWEST_EFFECTIVE_DRAWS, Posterior
from cartels.replication.regimes import tables
from cartels.replication.regimes.checks.common import NO_IMAGE
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.summaries import QUANTILES, Estimate
from cartels.report import Check, Verdict
from cartels.report.published import published

RESULTS = "Section 2 (results)"
STUCK = (
    "None of our samplers gives Table 2. Most of it resembles a chain whose β1 stayed near the "
    "2SLS estimate, though that is our inference: see the last notebook."
)
SAMPLING = f"rounding, and three standard errors of {FEWEST_EFFECTIVE_DRAWS} effective draws"


def checks(posterior: Posterior, table: Estimate, fit: MaximumLikelihood) -> list[Check]:
    """`table` is `tables.distribution(posterior)`."""
    return [*_table_2(table), *_results(posterior, fit), *_figure_1(posterior, fit)]


def standard_error(column: str) -> float:
    """The error in a column of Table 2, in posterior standard deviations, if draws are normal.

    The paper reports no Monte Carlo error, so we allow that of the shortest run we would accept.
    """
    factor = {"mean": 1, "s.d.": math.sqrt(0.5)}.get(column)
    if factor is None:
        level, normal = QUANTILES[column], NormalDist()
        factor = math.sqrt(level * (1 - level)) / normal.pdf(normal.inv_cdf(level))
    return factor / math.sqrt(FEWEST_EFFECTIVE_DRAWS)


def _table_2(table: Estimate) -> list[Check]:
    paper, cells = tables.printed("table_2").rename(index=tables.label), []
    for (row, column), value in paper.stack().items():
        if column in ("min", "max"):
            because = "The most extreme draw depends on a seed, which the paper does not give."
            cells.append(Check.not_checkable("Table 2", f"{row}, {column}", because=because))
            continue
        ours, drift = table.at(row, column)
        within = 0.0005 + 3 * standard_error(column) * paper.loc[row, "s.d."]
        cells.append(
            Check.number(
                "Table 2",
                f"{row}, {column}",
                published=value,
                ours=ours,
                within=within,
                because=SAMPLING,
                drift=drift,
                note="See the check of the whole table." if abs(ours - value) > within else "",
            )
        )
    matched = sum(cell.verdict == Verdict.REPRODUCED for cell in cells)
    judged = sum(cell.verdict != Verdict.NOT_CHECKABLE for cell in cells)
    whole = Check.claim(
        "Table 2",
        "The table is the posterior of the paper's likelihood and priors",
        holds=matched >= 0.95 * judged,
        ours=f"{matched} of {judged} cells match",
        rule="95% of the cells that can be checked match",
        note=STUCK,
        overall=True,
    )
    return [whole, *cells]


def _results(posterior: Posterior, fit: MaximumLikelihood) -> list[Check]:
    paper, effect = published("regimes"), posterior.draws["collusion_effect"]
    tail, chance = paper["lower_tail"]["collusion_effect"], paper["lower_tail"]["probability"]
    below_tail = summaries.chance(effect <= tail)
    below_porter = summaries.chance(effect <= paper["porter"]["collusion_effect"])
    # The intercepts are left out, since ours absorb a season and the paper's do not.
    others = tables.printed("table_2").index.difference(
        ["demand_intercept", "supply_intercept", "collusion_effect"]
    )
    distances = (posterior.draws[others].mean() - fit.estimates[others]) / fit.standard_errors
    farthest = distances.abs().idxmax()
    drift = summaries.mean(posterior.draws[farthest]).drift
    return [
        Check.number(
            RESULTS,
            f"The probability that β3 is at most {tail}",
            published=chance,
            ours=below_tail.value,
            within=3 * math.sqrt(chance * (1 - chance) / FEWEST_EFFECTIVE_DRAWS),
            because=SAMPLING.removeprefix("rounding, and "),
            drift=below_tail.drift,
            note="The paper prints 0.25%, which its own table shows to be 2.5%. " + STUCK,
        ),
        Check.claim(
            RESULTS,
            "Porter's β3 lies in the posterior's lower tail",
            holds=below_porter.value <= chance,
            ours=below_porter.value,
            rule="the probability of a value below his is at most 2.5%",
            drift=below_porter.drift,
        ),
        Check.claim(
            RESULTS,
            "Except for β3, the posterior is close to maximum likelihood",
            holds=abs(distances[farthest]) <= 2,
            ours=abs(distances[farthest]),
            rule="no posterior mean is over 2 standard errors from our ML estimate",
            drift=drift / fit.standard_errors[farthest],
            note="The priors pull β1 far above its ML estimate, and the other supply coefficients "
            "grow with it: see the last notebook.",
        ),
        Check.not_checkable(
            RESULTS,
            "There were 6.84 firms on average",
            because="The public data do not count the firms. We use the number as given.",
        ),
    ]


def _figure_1(posterior: Posterior, fit: MaximumLikelihood) -> list[Check]:
    probabilities = posterior.probabilities
    predicted, close_calls = probabilities > 0.5, summaries.collusive_periods(posterior).drift
    agreement = (predicted == (fit.probabilities > 0.5)).mean()
    doubt = _later_over_earlier(probabilities * (1 - probabilities))
    changes = _later_over_earlier(predicted.astype(int).diff().abs())
    return [
        Check.not_checkable("Figure 1", "The plotted probabilities", because=NO_IMAGE),
        Check.claim(
            "Figure 1",
            "The predicted regimes agree with Porter's",
            holds=agreement >= 0.9,
            ours=agreement,
            rule="the same regime in at least 90% of weeks",
            drift=close_calls / len(predicted) + 1e-6,
            reading="Our maximum-likelihood regimes stand in for Porter's, which we do not hold",
        ),
        Check.claim(
            "Figure 1",
            "Regimes change more often in the later weeks",
            holds=changes > 1,
            ours="more often" if changes > 1 else "no more often",
            rule="more predicted changes in the second half of the weeks than in the first",
        ),
        Check.claim(
            "Figure 1",
            "The regime is less certain in the later weeks",
            holds=doubt > 1,
            ours="less certain" if doubt > 1 else "no less certain",
            rule="the posterior variance of I is higher in the second half of the weeks",
        ),
        Check.not_checkable(
            "Figure 1",
            "The uncertain weeks are those with eight firms",
            because="The public data do not count the firms.",
        ),
    ]


def _later_over_earlier(values: pd.Series) -> float:
    half = len(values) // 2
    return float(values.iloc[half:].sum() / values.iloc[:half].sum())
