# Few price changes and an impatient cartel make for quick solutions.
price-paths:
  base: {price_step: 0.5, discount_factor: 0.4, runs: 8, periods: 30, formation: 5}
  changed:
    <<: &model
      demand_intercept: 110
      demand_slope: 0.9
      min_cost: 22
      max_cost: 38
      cost_drift: 0.1
      cost_variance: 3
      price_intercept: 22
      price_passthrough: 0.8
      damage_multiple: 3
      damage_persistence: 0.5
      fixed_fine: 1000
      revenue_fine: 0.8
      discount_factor: 0.6
      likelihood_memory: 0.3
      belief_memory: 0.5
      detection_floor: 0.1
      detection_scale: 0.2
      detection_power: 3
      max_price_change: 2
      price_step: 0.25
      buyer_spread: standard deviation
    method: converged
    runs: 9
    periods: 32
    formation: 6
    seed: 1
deterministic-cost:
  base: {price_step: 0.5, discount_factor: 0.4, periods: 20, method: converged, nodes: [8, 4, 4, 7, 4]}
  changed:
    <<: *model
    method: collocation
    modifications_method: collocation
    nodes: [7, 4, 4, 5, 5]
    periods: 24
    constant_cost: 28
    initial_expectation: 0.5
    initial_likelihood: 0.4
variance:
  base: {price_step: 0.5, discount_factor: 0.4, runs: 10, periods: 20}
  changed: {<<: *model, method: converged, runs: 11, periods: 22, seed: 1}
accuracy:
  base: {price_step: 0.5, discount_factor: 0.4, nodes: [8, 4, 4, 7, 4], runs: 2}
  changed: {<<: *model, nodes: [9, 4, 4, 7, 4], runs: 3, seed: 1}
explore:
  base: {price_step: 0.25, nodes: [8, 4, 4, 7, 4], damage_multiples: [], detection_scales: [0]}
  changed:
    <<: *model
    price_step: 0.5
    nodes: [12, 4, 4, 7, 4]
    damage_multiples: [3]
    detection_scales: [0.1]
    seed: 1
