explore:
  base: {stake_values: [0], patience_values: [0.3]}
  changed:
    slopes: [[-2.0, 0.9], [1.0, -1.95]]
    intercepts: [11, 9.8]
    costs: [1.2, 1.1]
    stake_of_1: 0.5
    stake_of_2: 0.5
    patience: 0.5
    stake_values: [0.2]
    patience_values: [0.4]
equilibria:
  base: {outside_share: 0.4}
  changed:
    slopes: [[-2.0, 0.5, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]
    intercepts: [11, 9, 11]
    costs: [1.1, 1.5, 1.2]
    owners: [2, 1, 3]
    theta: 0.5
    coalition: [1, 3]
    outside_share: 0.6
frontier:
  base: {markets: 1}
  changed:
    slopes: [[-2.0, 0.9], [1.0, -1.95]]
    intercepts: [11, 9.8]
    costs: [1.2, 1.1]
    shocked_intercepts: [10, 12]
    theta: 0.5
    patient: 0.8
    impatient: 0.3
    unequal: [0.7, 0.3]
    markets: 2
    seed: 1
estimation:
  base:
    data_file: stores.csv
    market_column: store
    market_label: 1
    deflator_column: cpi
    drop_incomplete: true
    draws: 99
    sample_sizes: [100]
    replications: 2
    tracked_periods: 30
    wars: [[3, 28]]
  refused: {drop_incomplete: false}
  changed:
    data_file: duopoly.csv
    cost_shifters: [wage, income]
    demand_shifters: [local_demand, income]
    common_shifters: [income]
    margin_column: margin
    period_column: week
    product_column: brand
    firm_column: maker
    price_column: net price
    quantity_column: net quantity
    logged_columns: [quantity]
    log_shifters: [wage]
    deflator_column: ""
    deflated_shifters: [wage]
    market_column: outlet
    market_label: 2
    first_period: 3
    last_period: 100
    coalition: [B, C]
    draws: 199
    prewhiten: false
    block_length: 9
    level: 0.9
    seed: 1
    slopes: [[-2.0, 0.5, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]
    intercepts: [11, 9, 11]
    costs: [1.1, 1.5, 1.2]
    owners: [2, 1, 3]
    theta: 0.5
    cost_shift: 0.3
    demand_shift: 0.8
    cost_noise: 0.1
    demand_noise: 0.1
    sample_sizes: [120]
    replications: 3
    weak_scale: 0.2
    persistence: 0.5
    tracked_periods: 31
    wars: [[2, 28]]
