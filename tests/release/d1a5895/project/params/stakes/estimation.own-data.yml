# cartels parameter file, version 1
# Do firms A and C coordinate, once we allow for income and for shocks that last a month? And are
# prices Pareto optimal in any week? To ask this of your own file, add data_file and rename the
# columns. The simulations, which do not use the file, are cut short.
cost_shifters: [wage]
demand_shifters: [local_demand]
common_shifters: [income]
margin_column: margin
coalition: [A, C]
block_length: 4
replications: 20
