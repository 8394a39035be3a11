# cartels parameter file, version 1
# Do firms A and C coordinate, once we allow for income? The simulated example stands in for your
# data here. Its margins also show whether prices are ever those of an efficient cartel. To ask this
# of your own file, add data_file and rename the columns. The simulations, which do not use the
# file, are left out.
cost_shifters: [wage]
demand_shifters: [local_demand]
common_shifters: [income]
margin_column: margin
coalition: [A, C]
replications: 0
