# cartels parameter file, version 1
data_file: null  # a CSV or xlsx file; None for the railroad
price_column: "price"  # p, in levels
quantity_column: "quantity"  # Q, in levels
demand_shifters: ["lakes"]  # L, columns that move demand
supply_shifters: ["dm1", "dm2", "dm3", "dm4"]  # S, columns that move supply
season_column: ""  # M, labels of the seasons, if any
regime_column: ""  # PO, 1 where collusion was reported, if known
period_column: ""  # t, whole numbers or dates, if any
