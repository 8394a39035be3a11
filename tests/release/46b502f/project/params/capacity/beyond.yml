# cartels parameter file, version 1
# δ, the rows of each map
depreciations: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
# r, the columns of each map
discount_rates: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
persistences: [0.5, 0.7, 0.9]  # ρ, one map for each
hardnesses: [2.5, 10.0, 40.0]  # η, one row of maps for each
restarts: 10  # random starts in each cell
larger_levels: [10, 15, 20]  # the larger values of M
path_levels: 10  # up to this M, paths from random starts; above it, continuation
seed: 0  # seed of the random starts and damping
