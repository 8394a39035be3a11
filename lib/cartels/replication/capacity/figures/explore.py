"""The explorer: market structure beside the worth of a cartel."""

from cartels.replication.capacity.experiments import explore
from cartels.replication.capacity.prose import explore as prose
from cartels.replication.capacity.sections import Explore
from cartels.report.charts import cells, lines
from cartels.report.explorer import Explorer, Position, Slider, command


def explorer(industries: explore.Industries, settings: Explore) -> Explorer:
    demands = range(1, settings.demand_levels + 1)
    sliders = [
        Slider(
            "depreciation",
            "Depreciation: the chance of losing a plant (δ)",
            settings.depreciations,
            settings.depreciation,
        ),
        Slider(
            "discount_rate",
            "Impatience: the discount rate (r)",
            settings.discount_rates,
            settings.discount_rate,
        ),
        Slider("demand", "Demand today, from slump to boom (d)", demands, settings.middle_demand),
    ]
    structure, worth = explore.frames(industries)
    panels = [
        cells(
            structure,
            x=explore.OWN,
            y=explore.OTHER,
            value=explore.CHANCE,
            title="How often rivals hold each capacity",
        ),
        lines(
            worth,
            x=explore.SHOCK,
            y=explore.GAIN,
            by=explore.FIRM,
            title="What a cartel is worth after a shock",
            levels={"no gain": 0},
            marks={"today": 0},
        ),
    ]
    fates = {point: prose.fate(found, settings.seed) for point, found in industries.items()}

    def says(at: Position) -> str:
        point = at["depreciation"], at["discount_rate"]
        return f"{prose.position(industries[point], at['demand'])} {fates[point]}"

    def run(at: Position) -> str:
        return command("capacity/asymmetric", dict(settings) | at)

    return Explorer(sliders, panels, says, run)
