# The north of regions.csv is 48 periods from `regimes.simulate` at the parameters in conftest.py,
# and one incomplete period. shorter.csv has its first 40.
data:
  base: &market
    data_file: regions.csv
    demand_shifters: [permits]
    supply_shifters: [fuel]
    market_column: region
    market_label: north
    deflator_column: cpi
    drop_incomplete: true
  changed: &columns
    data_file: shorter.csv
    price_column: net price
    quantity_column: net quantity
    demand_shifters: [permits, rain]
    supply_shifters: [fuel, rain]
    season_column: half
    regime_column: reported
    period_column: t
    logged_columns: [price]
    log_shifters: [permits]
    deflator_column: ""
    deflated_shifters: [fuel]
    market_column: district
    market_label: south
    first_period: 3
    last_period: 44
    correlated_shocks: false
  refused: &refused {drop_incomplete: false}
posterior: &estimation
  base: &short
    {<<: *market, iterations: 150, burn_in: 50, chains: 2, covariance_scale: 0.01, slopes_scale: 0.1}
  changed:
    <<: &sampling
      weak_priors: true
      <<:
      - *columns
      - &priors
        elasticity_location: -3
        slope_location: 2
        slopes_scale: 0.01
        slopes_degrees: 1000
        firms: 1000
        demand_shifter_mean: 20
        coefficient_variance: 1
        covariance_scale: 0.1
        covariance_degrees: 20
        iterations: 160
        burn_in: 40
        chains: 3
        seed: 1
    sampler: printed
    markov: true
  refused: *refused
inference: *estimation
beyond: {base: *short, changed: *sampling, refused: *refused}
explore:
  base: {iterations: 150, burn_in: 10, slopes_scale: 0.1, scale_values: [1], degrees_values: [10]}
  changed:
    <<: *priors
    correlated_shocks: false
    scale_values: [0.5]
    degrees_values: [12]
overcharge:
  base:
    data_file: regions.csv
    cartel_start: 10
    cartel_end: 25
    controls: [permits]
    market_column: region
    market_label: north
    deflator_column: cpi
    drop_incomplete: true
  changed:
    data_file: shorter.csv
    price_column: net price
    cartel_start: 12
    cartel_end: 22
    cost_column: net price
    controls: [permits, rain]
    season_column: half
    quantity_column: quantity
    logged_columns: [price]
    log_shifters: [permits]
    deflator_column: ""
    deflated_shifters: [permits]
    market_column: district
    market_label: south
    first_period: 3
    last_period: 44
  refused: {drop_incomplete: false, cartel_column: reported, period_column: t, compare_markets: true}
