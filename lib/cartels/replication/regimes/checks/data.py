"""Table 1, and what the paper quotes from Porter."""

from scipy.stats import chi2

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.dataset import MarketData
from cartels.replication.regimes import tables
from cartels.report import Check
from cartels.report.published import published


def checks(data: MarketData, fit: MaximumLikelihood) -> list[Check]:
    return [*_table_1(data), *_porter(fit)]


def _table_1(data: MarketData) -> list[Check]:
    ours = tables.summary_statistics(data)
    return [
        Check.rounded(
            "Table 1",
            f"{row}, {column}",
            published=value,
            ours=ours.loc[row, column],
            unit=1 if row == "quantity" else 0.0001,
        )
        for (row, column), value in tables.printed("table_1").stack().items()
    ]


def _porter(fit: MaximumLikelihood) -> list[Check]:
    checks = []
    for name, value in published("regimes")["porter"].items():
        distance = abs(fit.estimates[name] - value) / fit.standard_errors[name]
        checks.append(
            Check.rounded(
                "Section 1",
                f"Porter's maximum-likelihood {tables.SLOPES[name]}, as quoted",
                published=value,
                ours=fit.estimates[name],
                unit=0.001,
                note=f"The gap is {distance:.1f} standard errors. We do not hold Porter's article "
                "or program, so we cannot say whether his data or his algorithm differ from ours.",
            )
        )
    elasticity = fit.estimates["demand_elasticity"]
    return [
        *checks,
        Check.claim(
            "Section 1",
            "Maximum likelihood finds demand inelastic, against the theory",
            holds=abs(elasticity) < 1,
            ours=elasticity,
            rule="α1 lies between −1 and 1",
        ),
        Check.claim(
            "Section 1",
            "A likelihood-ratio test rejects a single regime",
            holds=fit.likelihood_ratio > chi2.isf(0.001, 2),
            ours=fit.likelihood_ratio,
            rule="above the 0.1% point of χ² with 2 degrees of freedom, a rough guide since λ "
            "is not identified when there is one regime",
        ),
    ]
