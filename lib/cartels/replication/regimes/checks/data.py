"""Table 1, and what the paper quotes from Porter."""

from scipy.stats import chi2

from cartels.regimes.classical import MaximumLikelihood, maximum_likelihood
from cartels.regimes.dataset import MarketData
from cartels.replication.regimes.experiments.paper import SLOPES, printed, typeset
from cartels.report import Check, Claims, across
from cartels.report.published import published

UNCORRELATED = "Uncorrelated shocks"
READINGS = {UNCORRELATED: "the covariance of the demand and supply shocks is held at zero"}
SAME_DATA, PORTERS = "same-data", "porters-estimates"  # ids of checks


def checks(
    data: MarketData, fit: MaximumLikelihood, uncorrelated: MaximumLikelihood | None = None
) -> list[Check]:
    """`fit` lets the shocks be correlated, as the likelihood (4) does."""
    uncorrelated = uncorrelated or maximum_likelihood(data, correlated_shocks=False)
    pairs = zip(porter(fit), porter(uncorrelated), strict=True)
    both = [across({"As written": one, UNCORRELATED: other}, READINGS) for one, other in pairs]
    return [*table_1(data), *both]


def table_1(data: MarketData) -> list[Check]:
    """One verdict on whether our data are the paper's, and its cells."""
    ours = data.table[data.columns.numeric].describe().T.rename(columns={"std": "s.d."})
    say = Claims("Table 1")
    cells = [
        say.rounds_to(
            f"{row}, {column}",
            ours.loc[row, column],
            value,
            places=0 if row == "quantity" else 4,
            role="detail",
            counted_in=SAME_DATA,
        )
        for (row, column), value in printed("table_1").stack().items()
    ]
    statement = "Our data have the paper's summary statistics"
    agree = [bool(cell.holds) for cell in cells]
    return [say.always(statement, agree, of="cells", overall=True, id=SAME_DATA), *cells]


def porter(fit: MaximumLikelihood) -> list[Check]:
    """The two numbers and the two findings that the paper takes from Porter."""
    say, quoted = Claims("Section 1"), published("regimes")["porter"]
    cells = [
        say.rounds_to(
            f"Porter's maximum-likelihood {typeset(SLOPES[name])}, as quoted",
            fit.estimates[name],
            value,
            places=3,
            role="detail",
            counted_in=PORTERS,
            shown_in="Table A",
        )
        for name, value in quoted.items()
    ]
    distance = max(abs(fit.estimates[n] - v) / fit.standard_errors[n] for n, v in quoted.items())
    low, high = fit.intervals.loc["demand_elasticity"]
    return [
        say.that(
            "Maximum likelihood gives the two estimates quoted from Porter",
            all(cell.holds for cell in cells),
            " and ".join(f"{fit.estimates[name]:.3f}" for name in quoted),
            "both round to the quoted values",
            published=" and ".join(f"{value:.3f}" for value in quoted.values()),
            id=PORTERS,
            shown_in="Table A",
            gap=f"Ours are within {distance:.1f} standard errors of them. They are Porter's "
            "results, not this paper's, and without his article or program we cannot say whether "
            "his data or his algorithm differ from ours.",
        ),
        *cells,
        say.that(
            "Maximum likelihood finds demand inelastic, against the theory",
            abs(fit.estimates["demand_elasticity"]) < 1,
            fit.estimates["demand_elasticity"],
            "the estimate of α₁ lies between −1 and 1",
            shown_in="Table A",
            note=f"Its robust 95% interval runs from {low:.2f} to {high:.2f}.",
        ),
        say.that(
            "A likelihood-ratio test rejects a single regime",
            fit.likelihood_ratio > chi2.isf(0.001, 2),
            fit.likelihood_ratio,
            "above the 0.1% point of χ² with 2 degrees of freedom, a rough guide since λ is not "
            "identified when there is one regime",
            note="This is Porter's test, which takes the weeks to be independent. The top of "
            "this page gives one that does not.",
        ),
    ]
