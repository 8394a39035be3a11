# cartels parameter file, version 1
# By default, cells that cycle at M = 15 and 20 are continued from a smaller M. Given some minutes,
# do paths from random starts lead to the same equilibria?
hardnesses: [10]
persistences: [0.5]
discount_rates: [0.01, 0.02, 0.03]
path_levels: 20
