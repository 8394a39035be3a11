"""What one data set can support: a rejection of competition counts only if the model fits."""

from dataclasses import dataclass

from cartels.errors import InputError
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
    """Whether a data set points to coordination.

    Attributes:
        competition: The p-value of Bertrand competition.
        rejected: Whether competition is rejected.
        doubts: Why a rejection would not show coordination, each as a clause.
        found: Whether competition is rejected and no doubt arises. It is no proof of a cartel.
    """

    competition: float
    rejected: bool
    doubts: list[str]

    @property
    def found(self) -> bool:
        return self.rejected and not self.doubts


def screen(result: Estimate, level: float = 0.95) -> Screen:
    """Test Bertrand competition, and list the reasons to distrust a rejection.

    Args:
        result: From `estimate`.
        level: The confidence level of its intervals. The test's level is 1 − `level`.

    Returns:
        The `Screen`.

    Raises:
        InputError: If `level` is not at least 0.5 and below 1, or as `conduct_test` does.

    Example:
        >>> from cartels import stakes
        >>> stakes.screen(stakes.estimate(stakes.read_panel())).found
        True
    """
    if not 0.5 <= level < 1:
        raise InputError(f"level = {level!r}: expected a confidence level, such as 0.95.")
    competition = conduct_test(result, 0).p_value
    clauses = list(dict.fromkeys(CLAUSES[name] for name in doubts(result)))
    if not (result.stakes["low"] > 0).any():
        clauses.append("no stake's interval lies above zero")
    return Screen(competition, competition < 1 - level, clauses)
