"""Table 2, Figure 1 and the remarks around them."""

import math
from statistics import NormalDist

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.posterior import FEWEST_EFFECTIVE_DRAWS, Posterior
from cartels.replication.regimes.checks.bands import BECAUSE, RANGE, in_one_setting, inside, within
from cartels.replication.regimes.checks.common import NO_IMAGE, judge
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.paper import label, printed, typeset
from cartels.replication.regimes.experiments.readings import WRITTEN
from cartels.replication.regimes.experiments.summaries import QUANTILES, Estimate
from cartels.report import Check, Claims
from cartels.report.published import published

RESULTS = Claims("Section 2 (results)")
NARROW = (
    "It is one discrepancy: the paper's β₁ is less spread out than in any rerun, and other "
    "coefficients move with it. A band of three standard deviations would just reach it."
)
MEANS, SPREADS = "printed-means", "printed-spreads"  # the ids of the checks that score Table 2
MIDDLE = ["mean", "40%", "median", "60%"]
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
    remarks = {
        name: [*_results(run, own, fit), *_figure_1(run)] for name, (run, own) in runs.items()
    }
    return [*in_one_setting(table_2), *_extremes(), *in_one_setting(lower_tail), *judge(remarks)]


def standard_error(column: str) -> float:
    """The error in a column of Table 2, in posterior standard deviations, if draws are normal.

    It is that of the shortest run that we would accept. No verdict rests on it.
    """
    factor = {"mean": 1, "s.d.": math.sqrt(0.5)}.get(column)
    if factor is None:
        level, normal = QUANTILES[column], NormalDist()
        factor = math.sqrt(level * (1 - level)) / normal.pdf(normal.inv_cdf(level))
    return factor / math.sqrt(FEWEST_EFFECTIVE_DRAWS)


def cells() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The cells of Table 2 that can be checked, and how near a run that mixes well would come."""
    paper = printed("table_2").rename(index=label).drop(columns=EXTREMES)
    errors = {column: standard_error(column) * paper["s.d."] for column in paper}
    return paper, 0.0005 + 3 * pd.DataFrame(errors)


def matches(table: Estimate) -> Estimate:
    """For each row of our Table 2, how many cells match. Close calls may go either way."""
    paper, allowed = cells()
    margin = allowed - (table.value[paper.columns] - paper).abs()
    close = margin.abs() <= table.drift[paper.columns]
    return Estimate((margin >= 0).sum(axis=1), close.sum(axis=1))


def table_2(bands: pd.DataFrame) -> list[Check]:
    """Where the posterior lies, how widely it spreads, and the cells, against `bands` of reruns."""
    say = Claims("Table 2").having(supports="The printed posterior", shown_in="Table C")
    of = f"coefficients, within {BECAUSE}"
    return [
        say.always("The printed means are those of reruns", inside(bands, "mean"), of, id=MEANS),
        say.always(
            "The printed standard deviations are those of reruns",
            inside(bands, "s.d."),
            f"coefficients, within {RANGE}",
            id=SPREADS,
            gap=NARROW,
        ),
        *(
            within(
                "Table 2",
                f"{typeset(row)}, {column}",
                value,
                bands.loc[(row, column)],
                0.001,
                role="detail",
                counted_in=MEANS if column in MIDDLE else SPREADS,
                shown_in="Table C",
            )
            for (row, column), value in cells()[0].stack().items()
        ),
    ]


def lower_tail(bands: pd.DataFrame) -> list[Check]:
    """The number by which the paper sets its β₃ apart from Porter's."""
    tail, chance = published("regimes")["lower_tail"].values()
    return [
        within(
            RESULTS.exhibit,
            f"The probability that β₃ is at most {tail}",
            chance,
            bands.loc["lower tail", "chance"],
            0.001,
            note="The paper prints 0.25%, a slip for the 2.5% of its Table 2.",
            supports="Larger shift than Porter's",
        )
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


def _extremes() -> list[Check]:
    because = "The most extreme draw depends on a seed, which the paper does not give."
    return [
        Claims("Table 2").unknown(
            f"{typeset(row)}, {column}",
            because,
            published=printed("table_2").rename(index=label).loc[row, column],
            role="detail",
        )
        for row in cells()[0].index
        for column in EXTREMES
    ]


def _results(posterior: Posterior, table: Estimate, fit: MaximumLikelihood) -> list[Check]:
    # The intercepts are left out, since ours absorb a season and the paper's do not.
    names = printed("table_2").index.drop(["demand_intercept", "supply_intercept"])
    ours = table.value.loc[names.map(label)].set_axis(names)
    centre, reach = fit.estimates[names], 1.96 * fit.standard_errors[names]
    return [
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
