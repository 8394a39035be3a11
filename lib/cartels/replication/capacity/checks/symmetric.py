"""Section 3.4: the symmetric industry."""

import numpy as np

from cartels.capacity.long_run import limiting_distribution
from cartels.replication.capacity.checks.common import WARS_LAST, Claims
from cartels.replication.capacity.checks.industries import LEVELS, long_run_claims, value_claims
from cartels.replication.capacity.experiments.industry import (
    DEMAND,
    Industry,
    binding,
    capacities,
    concentration,
    falls_in,
    lead,
    shown,
    shown_demands,
    solve_industry,
)
from cartels.replication.capacity.sections import SAMPLES
from cartels.report import Check
from cartels.report.published import published


def checks(industry: Industry, seed: int) -> list[Check]:
    model, cartels = industry.model, industry.cartels
    capacity, value = Claims("Figure 6"), Claims("Figure 7")
    brittle = solve_industry(SAMPLES["A"], restarts=10, seed=seed)
    held, demands = capacities(industry.long_run), shown_demands(model)
    first, last = (
        cartels.get("Cartel kA", industry.cartel),
        cartels.get("Cartel kB", industry.cartel),
    )
    both = {"kA": first, "kB": last}
    runs = {name: limiting_distribution(cartel) for name, cartel in both.items()}
    brittle_cartel = limiting_distribution(brittle.cartel)
    helped = np.mean([industry.chance_that_a_drop_helps(c) for c in both.values()], axis=0)
    modest = shown(binding(model) & (lead(model) <= 0), model)
    checks = long_run_claims(capacity, industry, "S", both)
    for name, modes in published("capacity")["modes"].items():
        ours, theirs = {runs[name].mode(d) for d in demands}, set(map(tuple, modes))
        checks.append(
            capacity.that(
                f"The modal states of {name}",
                ours == theirs,
                ", ".join(map(str, sorted(ours))),
                "the same set over the demand states shown",
                published=", ".join(map(str, sorted(theirs))),
                note="Our modal firms are always of equal size. The "
                "distances of Appendix A also suggest that the paper's kA is not quite ours.",
            )
        )
    return [
        *checks,
        capacity.counts("Competitive equilibria", len(industry.competitive.groups), 1),
        capacity.counts(
            "Collusive equilibria", len(industry.collusive.groups), 2, reading=WARS_LAST
        ),
        capacity.exceeds(
            "Durable capacity responds less to demand",
            np.ptp(capacities(brittle.long_run)),
            np.ptp(held),
            "range of mean capacity over d, industry A against S",
        ),
        capacity.exceeds(
            "Capacity declines mainly below d = 5",
            held[4] - held[0],
            held[8] - held[4],
            "fall in mean capacity from d = 5 to 1, against 9 to 5",
        ),
        capacity.always(
            "Both cartels are more symmetric than the cartel of industry A",
            [concentration(run) < concentration(brittle_cartel) for run in runs.values()],
            LEVELS,
        ),
        capacity.always(
            "Both cartels vary capacity less than the cartel of industry A",
            [np.ptp(capacities(run)) < np.ptp(capacities(brittle_cartel)) for run in runs.values()],
            "cartels, by the range of mean capacity over d",
        ),
        *value_claims(value, industry, both),
        value.mostly(
            "A drop raises Ω where capacity binds and the firm is not the larger",
            [shown(falls_in(c.incremental_value, DEMAND), model)[modest] for c in both.values()],
            "states shown",
        ),
        value.exceeds(
            "A drop is more likely to raise Ω than in industry A",
            helped.mean(),
            brittle.chance_that_a_drop_helps(brittle.cartel).mean(),
            "long-run chance that it raises the smaller of the two Ω, S against A",
        ),
        value.exceeds(
            "That is especially so at d ≥ 5",
            helped[4:].mean(),
            helped[:4].mean(),
            "the same chance, for drops into d ≥ 5 against d < 5",
        ),
        value.always("Value and Ω are lower in kA than in kB", first.value < last.value),
    ]
