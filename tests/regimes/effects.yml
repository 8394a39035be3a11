# simulated.csv is 48 periods from `regimes.simulate` at the parameters in conftest.py, and
# shorter.csv its first 40.
data:
  base: &market {data_file: simulated.csv, demand_shifters: [income], supply_shifters: [fuel]}
  changed: &columns
    data_file: shorter.csv
    price_column: net price
    quantity_column: net quantity
    demand_shifters: [income, rain]
    supply_shifters: [fuel, rain]
    season_column: half
    regime_column: reported
    period_column: t
posterior: &estimation
  base: &short
    {<<: *market, iterations: 150, burn_in: 50, chains: 2, covariance_scale: 0.01, slopes_scale: 0.1}
  changed:
    <<: &sampling
      <<: *columns
      elasticity_location: -3
      slope_location: 2
      slopes_scale: 0.01
      slopes_degrees: 1000
      firms: 1000
      demand_shifter_mean: 20
      coefficient_variance: 1
      covariance_scale: 0.1
      covariance_degrees: 20
      correlated_shocks: false
      elastic_demand: false
      unit_free: true
      iterations: 160
      burn_in: 40
      chains: 3
      seed: 1
    sampler: printed
    markov: true
inference: *estimation
beyond: {base: *short, changed: *sampling}
