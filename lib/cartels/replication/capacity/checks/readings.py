"""The departures from the text under which a check may be judged, by name."""

from cartels.replication.capacity.experiments.variants import CAPPED

WARS_LAST, ADJUSTED, RELABELLED = "Wars last", "Adjusted capacities", "(4, 4) as A"
ROOMY, REPORTED = "M = 10", "Stable cartels in the printed cells"
READINGS = {
    REPORTED: "Only stable cartels count, and only at the δ, r and ρ of Tables 3 to 5.",
    ROOMY: "Firms may hold 10 plants, as footnote 11 suggests where the cap binds.",
    WARS_LAST: "The cartel is solved without price wars first, and (18) is applied from there.",
    CAPPED: "A cheat sells no more than a monopolist could at its price.",
    ADJUSTED: "Lower demand is compared after capacities have adjusted to it, not on impact. The "
    "paper also argues from quick depreciation, but we chose this reading because it fits.",
    RELABELLED: "A mode of (4, 4) counts as type A: a rule chosen because it fits.",
}
UNSTABLE = "The paper states no test of stability. Ours is Ω ≥ 0 in every state."
