"""Section 3.4: the symmetric industry."""

from functools import partial

import numpy as np

from cartels.capacity.long_run import Distribution, limiting_distribution
from cartels.capacity.states import DEMAND, binding, falls_in, rises_in
from cartels.replication.capacity.checks import main_claims
from cartels.replication.capacity.checks.industries import long_run_claims, value_claims
from cartels.replication.capacity.checks.readings import READINGS, WARS_LAST
from cartels.replication.capacity.experiments.industry import (
    Industry,
    capacities,
    concentration,
    lead,
    shown,
    shown_demands,
    solve_industry,
)
from cartels.replication.capacity.experiments.variants import RESTARTS, WRITTEN, variants
from cartels.replication.capacity.sections import SAMPLES
from cartels.report import Check, Claims, across
from cartels.report.published import published

POOLED = {"Mirror states pooled": "A state and its mirror image, such as (4, 3), count as one."}


def checks(industry: Industry, seed: int) -> list[Check]:
    short_lived = solve_industry(SAMPLES["A"], restarts=RESTARTS, seed=seed)
    tried = variants(industry, seed)
    return [
        *_competition(industry, short_lived),
        *_cartels(industry, short_lived),
        *main_claims.in_each(main_claims.durability, tried, variants(short_lived, seed)),
        *main_claims.in_each(partial(main_claims.speed_and_symmetry, "Figure 7"), tried),
        *_values(industry),
    ]


def _competition(industry: Industry, short_lived: Industry) -> list[Check]:
    say, long_run = Claims("Figure 6"), industry.long_run
    kind, held = long_run.type(), capacities(long_run)
    return [
        say.that("The type of competition", kind == "S", kind, "the mode at d = 9", published="S"),
        say.exceeds(
            "Durable capacity responds less to demand",
            np.ptp(capacities(short_lived.long_run)),
            np.ptp(held),
            "range of mean capacity over d, industry A against S",
        ),
        say.exceeds(
            "Capacity declines mainly below d = 5",
            held[4] - held[0],
            held[8] - held[4],
            "fall in mean capacity from d = 5 to 1, against 9 to 5",
            shown_in="Figure A",
        ),
        say.always(
            "Firms grow less equal as demand falls below d = 5",
            np.diff(concentration(long_run)[:5]) < 0,
            "steps in demand, by the Herfindahl index",
            shown_in="Figure A",
        ),
        *long_run_claims(say, industry),
    ]


def _cartels(industry: Industry, short_lived: Industry) -> list[Check]:
    say, printed = Claims("Figure 6"), published("capacity")["modes"]
    runs = [limiting_distribution(cartel) for cartel in industry.cartels.values()]
    other = limiting_distribution(short_lived.cartel)
    counted = say.having(role="detail")
    frequent = {
        name: say.that(
            "The most frequent states of kA",
            (ours := _two_commonest(runs[0], pooled=name in POOLED)) == printed["kA"],
            ours,
            "the two most frequent over all demand states",
            published=printed["kA"],
        )
        for name in (WRITTEN, *POOLED)
    }
    modes = {runs[-1].mode(d) for d in shown_demands(industry.model)}
    ours = ", ".join(map(str, sorted(modes)))
    return [
        counted.counts(
            "Competitive equilibria",
            len(industry.competitive.groups),
            1,
            counted_in="equilibria-s-competition",
        ),
        counted.counts(
            "Collusive equilibria",
            len(industry.collusive.groups),
            2,
            reading=READINGS[WARS_LAST],
            counted_in="equilibria-s-cartel",
        ),
        across(frequent, POOLED),
        say.that(
            "The modal state of kB",
            ours == printed["kB"],
            ours,
            "in each demand state shown",
            published=printed["kB"],
        ),
        say.always(
            "Both cartels are more symmetric than the cartel of industry A",
            [concentration(run) < concentration(other) for run in runs],
            "demand states",
        ),
        say.always(
            "Both cartels vary capacity less than the cartel of industry A",
            [np.ptp(capacities(run)) < np.ptp(capacities(other)) for run in runs],
            "cartels, by the range of mean capacity over d",
        ),
    ]


def _values(industry: Industry) -> list[Check]:
    say, model, cartels = Claims("Figure 7"), industry.model, list(industry.cartels.values())
    helped = np.mean([industry.chance_that_a_drop_helps(c) for c in cartels], axis=0)
    modest = shown(binding(model) & (lead(model) <= 0), model)
    return [
        *value_claims(say, industry),
        say.always(
            "A drop in demand lowers competitive and collusive values",
            [rises_in(found.value, DEMAND) for found in (industry.competition, *cartels)],
            shown_in="Figure B",
        ),
        say.sometimes(
            "A drop may raise Ω where capacity binds and the firm is not the larger",
            [shown(falls_in(c.incremental_value, DEMAND), model)[modest] for c in cartels],
            "states shown",
        ),
        say.exceeds(
            "A drop is especially likely to raise Ω at d ≥ 5",
            helped[4:].mean(),
            helped[:4].mean(),
            "long-run chance that it raises the smaller Ω, for drops into d ≥ 5 against d < 5",
        ),
        say.always("Value and Ω are lower in kA than in kB", cartels[0].value < cartels[-1].value),
    ]


def _two_commonest(run: Distribution, *, pooled: bool) -> str:
    chances = np.triu(run.probability.sum(axis=DEMAND))
    chances += pooled * np.triu(chances, 1)
    states = (divmod(int(n), len(chances)) for n in sorted(chances.ravel().argsort()[-2:]))
    return ", ".join(f"({s1 + 1}, {s2 + 1})" for s1, s2 in states)
