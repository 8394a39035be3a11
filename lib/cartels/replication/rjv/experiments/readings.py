"""The settings in which claims are tried: other ways to read the paper, and another start."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from cartels.errors import ConvergenceError
from cartels.replication.rjv.experiments.appendix import printed_cartel, printed_transitions
from cartels.replication.rjv.experiments.comparison import Comparison, Limit, compare

FIRST, LIMIT = "As written", "Exact limit"
HORIZONS = ("Short horizon", "Long horizon", LIMIT)  # the text allows each as well as ours
READINGS = {
    "Other measures": "prices are weighted by sales, consumer surplus counts the outside good, "
    "and welfare is net of investment",
    "Short horizon": "the figures end at half our horizon",
    "Long horizon": "the figures run to ten times our horizon",
    "Printed matrix": "transitions follow the Online Appendix instead of equation (2)",
    "Costs from 1": "costs run from 1 to M, as in the definition of equilibrium",
    "Printed condition": "the cartel does not invest where the Online Appendix's misprinted "
    "second-order condition fails",
}
ALL_READINGS = READINGS | {
    LIMIT: "the long run is the limiting distribution, as in Section 4.2, which no realistic "
    "horizon reaches and which reverses Claim 4.4(i)"
}
OTHER_MEASURES = {
    "price": "price_paid",
    "printed_surplus": "consumer_surplus",
    "printed_welfare": "welfare",
}


def readings(study: Comparison) -> dict[str, Comparison]:
    """`study` as written, and under each of READINGS that bears on it and has a solution."""
    settings, subjects = study.settings, {FIRST: study}
    if study.periods:
        subjects |= {
            "Other measures": replace(study, substitutes=OTHER_MEASURES),
            "Short horizon": replace(study, periods=study.periods // 2),
            "Long horizon": replace(study, periods=study.periods * 10),
            "Printed matrix": replace(study, transitions=printed_transitions),
        }
    # Adding one to every cost is the same as taking λ off the quality, with prices one higher.
    shifted = settings.replace(
        max_cost=max(settings.max_cost - 1, 2),
        quality=max(settings.quality - settings.price_sensitivity, -100),
    )
    subjects["Costs from 1"] = compare(shifted)
    with suppress(ConvergenceError):
        solutions = {
            key: printed_cartel(solution.model) if key[0] == "cartel" else solution
            for key, solution in study.solutions.items()
        }
        subjects["Printed condition"] = replace(study, solutions=solutions)
    return subjects


def limit_of(study: Comparison, **substitutes: str) -> Limit:
    """`study` with the limit for its long run, and with `substitutes` for some outcomes."""
    return Limit(study.settings, study.solutions, study.periods, substitutes=substitutes)


def with_limit(subjects: Mapping[str, Comparison]) -> dict[str, Comparison]:
    """The limit as the first reading, since it is the only long run that the paper describes."""
    return {FIRST: subjects[FIRST], LIMIT: limit_of(subjects[FIRST]), **subjects}


def variations(study: Comparison) -> dict[str, Comparison]:
    """Equal starting costs, which change no verdict, and the limit, which is a reading."""
    return {"Equal starting costs": replace(study, equal_start=True), LIMIT: limit_of(study)}
