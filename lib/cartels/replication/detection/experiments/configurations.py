"""The thirteen configurations that the paper solves, and its eight grids."""

from cartels.detection.grid import Nodes

# The benchmark and its twelve modifications (section 3), in the order of Table 1.
CONFIGURATIONS: dict[str, dict[str, float]] = {
    "Benchmark": {},
    "σ² = 1": {"cost_variance": 1},
    "σ² = 3": {"cost_variance": 3},
    "σ² = 4": {"cost_variance": 4},
    "γ = 3": {"damage_multiple": 3},
    "γ = 2.25": {"damage_multiple": 2.25},
    "ξ = λ = 0.25": {"likelihood_memory": 0.25, "belief_memory": 0.25},
    "ξ = 0.75, λ = 0.9": {"likelihood_memory": 0.75, "belief_memory": 0.9},
    "w₀ = 0, w₁ = 1": {"price_intercept": 0, "price_passthrough": 1},
    "α₁ = 0.2": {"detection_scale": 0.2},
    "α₂ = 3": {"detection_power": 3},
    "β = 0.9": {"damage_persistence": 0.9},
    "δ = 0.9": {"discount_factor": 0.9},
}
IN_WORDS = {  # for figures
    "σ² = 1": "Cost variance 1",
    "σ² = 3": "Cost variance 3",
    "σ² = 4": "Cost variance 4",
    "γ = 3": "Damage multiple 3",
    "γ = 2.25": "Damage multiple 2.25",
    "ξ = λ = 0.25": "Short memory",
    "ξ = 0.75, λ = 0.9": "Long memory",
    "w₀ = 0, w₁ = 1": "Competing at cost",
    "α₁ = 0.2": "Alertness 0.2",
    "α₂ = 3": "Tolerance of surprise 3",
    "β = 0.9": "Damage carry-over 0.9",
    "δ = 0.9": "Discount factor 0.9",
}
# The comparisons behind Results 2 to 4, each in rising order.
BY_COST_VARIANCE = ["σ² = 1", "Benchmark", "σ² = 3", "σ² = 4"]
BY_MEMORY = ["ξ = λ = 0.25", "Benchmark", "ξ = 0.75, λ = 0.9"]
BY_PATIENCE = ["Benchmark", "δ = 0.9"]

# The appendix's table. The paper's results are those of Case I.
CASES: dict[str, Nodes] = {
    "I": (6, 5, 5, 5, 5),
    "II": (7, 4, 5, 5, 5),
    "III": (7, 5, 4, 5, 5),
    "IV": (8, 4, 4, 5, 5),
    "V": (7, 4, 4, 5, 5),
    "VI": (7, 5, 5, 5, 5),
    "VII": (8, 4, 5, 5, 5),
    "VIII": (8, 5, 4, 5, 5),
}
