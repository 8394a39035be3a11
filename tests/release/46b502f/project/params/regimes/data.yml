# cartels parameter file, version 1
price_column: "price"  # p, in levels
quantity_column: "quantity"  # Q, in levels
demand_shifters: ["lakes"]  # L, columns that move demand
supply_shifters: ["dm1", "dm2", "dm3", "dm4"]  # S, columns that move supply
season_column: ""  # M, labels of the seasons, if any
regime_column: ""  # PO, 1 where collusion was reported, if known
period_column: ""  # t, whole numbers or dates, if any
logged_columns: []  # columns that already hold natural logs
log_shifters: []  # shifters to take the log of
deflator_column: ""  # a price index to divide prices by, if any
deflated_shifters: []  # shifters to divide by it too
market_column: ""  # the column that tells markets apart, if any
market_label: ""  # the market to use, as that column names it
first_period: ""  # the first period to use; empty for the earliest
last_period: ""  # the last period to use; empty for the latest
drop_incomplete: false  # leave out periods with a blank or no sales
data_file: null  # a CSV, xlsx or Stata file; None for the railroad
correlated_shocks: true  # whether the shocks to demand and supply may be correlated
