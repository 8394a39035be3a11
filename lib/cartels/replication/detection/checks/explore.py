"""Whether the explorer's grid is fine enough for its comparisons. Nothing here is scored."""

from cartels.detection.paths import ROUGH
from cartels.replication.detection.experiments.penalties import Outcomes, outcome
from cartels.replication.detection.sections import Explore
from cartels.report import Diagnostic


def diagnostics(settings: Explore, found: Outcomes) -> list[Diagnostic]:
    """The error along every path, and the position with the most of it again on a finer grid."""
    errors = {at: o.landmarks.residual / o.still.value.abs().max() for at, o in found.items()}
    worst = found[max(errors, key=errors.__getitem__)]
    p, x, c, m, k = (3 * count // 2 for count in settings.nodes)
    finer = outcome(worst.model, (p, x, c, m, k), settings.seed)
    moved = max(
        (ours.price - other.price).abs().max()
        for ours, other in [(worst.still, finer.still), (worst.shaken, finer.shaken)]
    )
    climb = worst.landmarks.monopoly - worst.still.competitive_price[0]
    return [
        Diagnostic.at_most(
            "Largest Bellman residual on a path at constant cost, over V",
            max(errors.values()),
            ROUGH,
        ),
        Diagnostic.at_most(
            "At that position, the most that a price moves with half as many nodes again in each "
            "state, over the gap between the monopoly and non-collusive prices",
            moved / climb,
            0.05,
        ),
    ]
