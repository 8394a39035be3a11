# cartels parameter file, version 1
# Do two methods find the same equilibria in large industries?
# With room for 15 or 20 plants, the paper's iteration often cycles, and we usually carry over the
# equilibrium of a smaller industry. Here we follow paths from random starts too, and compare.
# slow: about 1 minute
hardnesses: [10]
persistences: [0.5]
discount_rates: [0.01, 0.02, 0.03]
path_levels: 20
