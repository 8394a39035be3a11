"""Table 2, Figure 1 and the remarks around them."""

import math
from statistics import NormalDist

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.posterior import FEWEST_EFFECTIVE_DRAWS, Posterior
from cartels.replication.regimes.checks.common import NO_IMAGE, judge
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.paper import label, printed, typeset
from cartels.replication.regimes.experiments.readings import WRITTEN
from cartels.replication.regimes.experiments.summaries import QUANTILES, Estimate
from cartels.report import Check, Claims
from cartels.report.published import published

RESULTS = Claims("Section 2 (results)")
NARROW = (
    "With uncorrelated shocks, what remains is one discrepancy: the paper's β₁ is less spread out "
    "than ours. See the last notebook."
)
SAMPLING = f"rounding, and three standard errors of {FEWEST_EFFECTIVE_DRAWS} effective draws"
EXTREMES = ["min", "max"]  # these depend on the seed
UNQUOTED = "The paper quotes only two of Porter's estimates, and we do not hold his article."


def checks(
    posterior: Posterior,
    table: Estimate,
    fit: MaximumLikelihood,
    readings: dict[str, Posterior] | None = None,
) -> list[Check]:
    """`table` is the posterior's `summaries.distribution`; `readings` are `readings.sample`'s."""
    runs = {WRITTEN: (posterior, table)}
    runs |= {
        name: (run, summaries.distribution(run.draws)) for name, run in (readings or {}).items()
    }
    return judge(
        {
            name: [*rows(table), *_cells(table), *_results(run, table, fit), *_figure_1(run)]
            for name, (run, table) in runs.items()
        }
    )


def standard_error(column: str) -> float:
    """The error in a column of Table 2, in posterior standard deviations, if draws are normal.

    The paper reports no Monte Carlo error, so we allow that of the shortest run we would accept.
    """
    factor = {"mean": 1, "s.d.": math.sqrt(0.5)}.get(column)
    if factor is None:
        level, normal = QUANTILES[column], NormalDist()
        factor = math.sqrt(level * (1 - level)) / normal.pdf(normal.inv_cdf(level))
    return factor / math.sqrt(FEWEST_EFFECTIVE_DRAWS)


def cells() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The cells of Table 2 that can be checked, and their tolerances."""
    paper = printed("table_2").rename(index=label).drop(columns=EXTREMES)
    errors = {column: standard_error(column) * paper["s.d."] for column in paper}
    return paper, 0.0005 + 3 * pd.DataFrame(errors)


def matches(table: Estimate) -> Estimate:
    """For each row of our Table 2, how many cells match. Close calls may go either way."""
    paper, within = cells()
    margin = within - (table.value[paper.columns] - paper).abs()
    close = margin.abs() <= table.drift[paper.columns]
    return Estimate((margin >= 0).sum(axis=1), close.sum(axis=1))


def rows(table: Estimate) -> list[Check]:
    """Table 2, scored by row."""
    say = Claims("Table 2").having(supports="The printed posterior", gap=NARROW)
    (counts, drifts), width = matches(table), cells()[0].shape[1]
    rule = f"the mean, the s.d. and all seven quantiles match, within {SAMPLING}"
    return [
        say.that(
            f"{typeset(row)}: cells that match",
            count == width,
            count,
            rule,
            published=str(width),
            drift=drifts[row],
        )
        for row, count in counts.items()
    ]


def above_porter(posterior: Posterior) -> Check:
    paper = published("regimes")
    below = summaries.chance(
        posterior.draws["collusion_effect"] <= paper["porter"]["collusion_effect"]
    )
    return RESULTS.that(
        "Porter's β₃ lies in the posterior's lower tail",
        below.value <= paper["lower_tail"]["probability"],
        below.value,
        "the probability of a value below his is at most 2.5%",
        drift=below.drift,
        supports="Larger shift than Porter's",
    )


def _cells(table: Estimate) -> list[Check]:
    paper, within = cells()
    because = "The most extreme draw depends on a seed, which the paper does not give."
    return [
        Check.number(
            "Table 2",
            f"{typeset(row)}, {column}",
            published=value,
            ours=table.value.loc[row, column],
            within=within.loc[row, column],
            because=SAMPLING,
            drift=table.drift.loc[row, column],
            role="detail",
        )
        for (row, column), value in paper.stack().items()
    ] + [
        Claims("Table 2").unknown(
            f"{typeset(row)}, {column}",
            because,
            published=printed("table_2").rename(index=label).loc[row, column],
            role="detail",
        )
        for row in paper.index
        for column in EXTREMES
    ]


def _results(posterior: Posterior, table: Estimate, fit: MaximumLikelihood) -> list[Check]:
    tail, chance = published("regimes")["lower_tail"].values()
    below = summaries.chance(posterior.draws["collusion_effect"] <= tail)
    # The intercepts are left out, since ours absorb a season and the paper's do not.
    names = printed("table_2").index.drop(["demand_intercept", "supply_intercept"])
    ours = table.value.loc[names.map(label)].set_axis(names)
    centre, reach = fit.estimates[names], 1.96 * fit.standard_errors[names]
    return [
        Check.number(
            RESULTS.exhibit,
            f"The probability that β₃ is at most {tail}",
            published=chance,
            ours=below.value,
            within=3 * math.sqrt(chance * (1 - chance) / FEWEST_EFFECTIVE_DRAWS),
            because=SAMPLING.removeprefix("rounding, and "),
            drift=below.drift,
            note="It repeats a cell of Table 2, where the printed 0.25% stands for 2.5%.",
            role="detail",
        ),
        above_porter(posterior),
        RESULTS.unknown(
            "Except for β₃, the posterior is fairly close to Porter's estimates",
            f"{UNQUOTED} One of the two, α₁, lies outside the prior's range, as the paper says.",
        ),
        RESULTS.always(
            "The posterior is close to our own maximum-likelihood estimates",
            (ours["2.5%"] <= centre + reach) & (ours["97.5%"] >= centre - reach),
            "slopes and shifts, whose two 95% intervals must overlap",
            role="ours",
        ),
        RESULTS.unknown(
            "There were 6.84 firms on average",
            "The public data do not count the firms. We use the number as given.",
            role="input",
        ),
    ]


def _figure_1(posterior: Posterior) -> list[Check]:
    say, probabilities = Claims("Figure 1"), posterior.probabilities
    doubt = _rises(probabilities * (1 - probabilities))
    changes = _rises((probabilities > 0.5).astype(int).diff().abs())
    return [
        say.unknown("The plotted probabilities", NO_IMAGE),
        say.unknown(
            "The predicted regimes are fairly consistent with Porter's",
            "We do not hold his predicted regimes. The page compares ours with the reported ones.",
        ),
        say.that(
            "Regimes change more often in the later weeks",
            changes,
            "more often" if changes else "no more often",
            "more predicted changes in the second half of the weeks than in the first",
        ),
        say.that(
            "The regime is less certain in the later weeks",
            doubt,
            "less certain" if doubt else "no less certain",
            "the posterior variance of I is higher in the second half of the weeks",
        ),
        say.unknown(
            "The uncertain weeks are those with eight firms",
            "The public data do not count the firms.",
        ),
    ]


def _rises(values: pd.Series) -> bool:
    half = len(values) // 2
    return bool(values.iloc[half:].sum() > values.iloc[:half].sum())
