stage-game:
  base: {capacity_levels: 3, demand_levels: 2, plant_size: 8}
  changed:
    <<: &market
      capacity_hardness: 5
      demand_intercept: 5
      demand_slope: 0.2
      substitutability: 0.8
      capacity_levels: 2
      demand_levels: 4
      plant_size: 6
      demand_range: 0.1
      cartel_pricing: joint profit
      cheat_sales: capped
      discount_rate: 0.05
      demand_persistence: 0.7
      depreciation: 0.05
      investment_efficacy: 0.1
    investment: 2
asymmetric: &industry
  base: {capacity_levels: 3, demand_levels: 3, plant_size: 8, restarts: 2, falls: 1}
  changed: {<<: *market, falls: 2, restarts: 3, seed: 1}
symmetric: *industry
preemption: *industry
explore:
  base:  # several equilibria at δ = 0.01 and r = 0.06, and price wars at r = 0.2
    {capacity_levels: 5, demand_levels: 3, depreciation: 0.01, discount_rate: 0.06, depreciations: [0.01], discount_rates: [0.2], restarts: 1}
  changed: {<<: *market, depreciations: [0.02], discount_rates: [0.1], restarts: 5, seed: 1}
robustness:
  base: {hardnesses: [10], persistences: [0.5], restarts: 2}
  changed:
    {depreciation: 0.09, discount_rate: 0.09, hardnesses: [5], persistences: [0.7], restarts: 3, seed: 1}
equilibrium-types:
  base: {depreciations: [0.01], discount_rates: [0.01, 0.03], persistences: [0.5], restarts: [2], seeds: 1}
  changed:
    depreciations: [0.08]
    discount_rates: [0.08]
    persistences: [0.6]
    capacity_hardness: 5
    skip_blanks: false
    restarts: [10]
    seeds: 2
    seed: 1
beyond:
  base:
    depreciations: [0.01, 0.07]
    discount_rates: [0.02]
    persistences: [0.5]
    hardnesses: [10]
    restarts: 3
    larger_levels: [8]
    path_levels: 0
  changed:
    depreciations: [0.08]
    discount_rates: [0.08]
    persistences: [0.7]
    hardnesses: [5]
    restarts: 10
    larger_levels: [7]
    path_levels: 8
    seed: 1
