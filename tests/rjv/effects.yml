values:
  base: &small {max_cost: 6}
  changed: &environments
    <<: &market
      discount_factor: 0.9
      investment_cost: 2
      market_size: 6
      price_sensitivity: 0.7
      quality: 3
      max_cost: 5
      low_spillover: 0.2
      high_spillover: 0.8
    investment_efficacy: 2
    cost_shock_probability: 0.2
transients:
  base: *small
  changed: &paths {<<: *environments, periods: 40}
welfare:
  base: *small
  changed: *paths
sensitivity:
  base: *small
  changed:
    <<: *market
    periods: 40
    low_efficacy: 1.5
    high_efficacy: 3
    low_shock_probability: 0.05
    high_shock_probability: 0.4
beyond:
  base: {max_cost: 6, efficacies: [2.5], shock_probabilities: [0.1]}
  changed: {<<: *paths, efficacies: [3], shock_probabilities: [0.2]}
