"""Appendix A: how many equilibria the restarts find, and how far apart they are."""

from collections.abc import Mapping

from cartels.capacity.results import distance
from cartels.capacity.search import Search
from cartels.replication.capacity.checks.readings import READINGS, WARS_LAST
from cartels.replication.capacity.experiments.variants import CAPPED, WRITTEN
from cartels.report import Check, Claims, across
from cartels.report.published import published

RUNS = {WRITTEN: " as printed", WARS_LAST: "", CAPPED: " as printed, capped cheat"}
BOUND = "The printed figure is only a lower bound, as the paper's words allow."


def restart_claims(searches: Mapping[str, Search]) -> list[Check]:
    say, printed = Claims("Appendix A"), published("capacity")
    checks = []
    for name, row in printed["restarts"].items():
        counts = {
            setting: say.counts(
                f"{name}: equilibria",
                len(searches[name + suffix].groups),
                row["equilibria"],
                id=f"equilibria-{name.lower().replace(', ', '-')}",
                shown_in="Table B",
            )
            for setting, suffix in (RUNS if "cartel" in name else {WRITTEN: ""}).items()
        }
        checks.append(across(counts, READINGS))
    first, second = (searches["S, cartel"].equilibria * 2)[:2]
    for what, bound in printed["between_cartels"].items():
        one, other = getattr(first, what), getattr(second, what)
        apart = min(distance(one, other), distance(other, one))
        statement = f"Smallest distance in {what} between kA and kB"
        itself = say.about(statement, apart, bound)
        checks.append(
            say.that(
                statement,
                apart >= bound,
                float(f"{apart:.3g}"),
                "at least the printed figure, which is given as a lower bound",
                published=bound,
                reading="" if itself.holds else f"{BOUND} {READINGS[WARS_LAST]}",
                under={"A lower bound": apart >= bound, "The distance itself": bool(itself.holds)},
                note="Solutions of one equilibrium hardly differ, so the printed figure is "
                "probably the distance itself. Read that way, it is "
                f"{itself.verdict}.",
            )
        )
    noise = "They measure a solver's noise, not the model. Our table sets ours beside them."
    return [*checks, say.unknown("The largest distances within one equilibrium", noise)]
