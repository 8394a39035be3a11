"""What one data set can support: a rejection of competition counts only if the model fits."""

from dataclasses import dataclass

from cartels.stakes.conduct import conduct_test
from cartels.stakes.result import Estimate, doubts

CLAUSES = {
    "weak demand": "the instruments are weak",
    "weak stakes": "the instruments are weak",
    "autocorrelation": "the shocks are still autocorrelated",
    "lags": "last period's shifters move today's prices",
    "cycle": "shocks and shifters share a cycle",
    "misfit": "no constant stakes fit the data",
}


@dataclass(frozen=True)
class Screen:
    competition: float  # the p-value of Bertrand competition
    rejected: bool  # whether competition is
    doubts: list[str]  # why a rejection would not show coordination, each as a clause

    @property
    def found(self) -> bool:
        return self.rejected and not self.doubts


def screen(result: Estimate, level: float) -> Screen:
    """`level` is that of the intervals, so the test's is 1 − `level`."""
    competition = conduct_test(result, 0).p_value
    clauses = list(dict.fromkeys(CLAUSES[name] for name in doubts(result)))
    if not (result.stakes["low"] > 0).any():
        clauses.append("no stake's interval lies above zero")
    return Screen(competition, competition < 1 - level, clauses)
