"""What the data can support."""

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.single_regime import RegimeTest, regime_test
from cartels.replication.regimes.pages import cautions
from cartels.report import Page


def evidence(page: Page, fit: MaximumLikelihood | None, test: RegimeTest | None = None) -> str:
    """The likelihood ratio, and what the `test`, by default of the page's market, makes of it."""
    return cautions.evidence(page, fit, test or regime_test(page.settings.market()))
