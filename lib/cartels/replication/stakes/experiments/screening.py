"""What one data set can support: a rejection of competition counts only if the model fits."""

from dataclasses import dataclass

from cartels.stakes.conduct import MISFIT_LEVEL, conduct_test
from cartels.stakes.estimation import Estimate
from cartels.stakes.identification import WEAK
from cartels.stakes.persistence import LAG_LEVEL, LEFT_OVER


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
    doubts = {
        "the instruments are weak": result.strength.min(axis=None) < WEAK,
        "the shocks are still autocorrelated": result.autocorrelation["after"].max() > LEFT_OVER,
        "last period's shifters move today's prices": result.lag_p_value < LAG_LEVEL,
        "shocks and shifters share a cycle": result.cycle > 0,
        "no constant stakes fit the data": result.fit_p_value < MISFIT_LEVEL,
        "no stake's interval lies above zero": not (result.stakes["low"] > 0).any(),
    }
    return Screen(competition, competition < 1 - level, list(filter(doubts.get, doubts)))
