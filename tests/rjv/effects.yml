values:
  base: &small {max_cost: 4, discount_factor: 0.7, investment_cost: 0.3}
  changed: &environments
    <<: &market
      discount_factor: 0.6
      investment_cost: 0.5
      market_size: 6
      price_sensitivity: 0.7
      quality: 3
      max_cost: 3
      low_spillover: 0.2
      high_spillover: 0.8
    investment_efficacy: 2
    cost_shock_probability: 0.2
transients:
  base: &short {<<: *small, periods: 6}
  changed: &paths {<<: *environments, periods: 8}
welfare:
  base: *short
  changed: {<<: *paths, starting_gap: 2}
sensitivity:
  base: *short
  changed:
    <<: *market
    periods: 8
    low_efficacy: 1.5
    high_efficacy: 3
    low_shock_probability: 0.05
    high_shock_probability: 0.4
beyond:
  base: {<<: *short, efficacies: [2.5], shock_probabilities: [0.1]}
  changed: {<<: *paths, efficacies: [3], shock_probabilities: [0.2]}
explore:
  base: {<<: *short, starting_gaps: [0], spillovers: [0], shock_probabilities: [0.1]}
  changed:
    investment_efficacy: 2
    cost_shock_probability: 0.2
    discount_factor: 0.6
    investment_cost: 0.5
    market_size: 6
    price_sensitivity: 0.7
    quality: 3
    max_cost: 3
    spillover: 0.5
    periods: 8
    starting_gaps: [2]
    spillovers: [0.5]
    shock_probabilities: [0.2]
