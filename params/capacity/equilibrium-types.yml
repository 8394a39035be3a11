# cartels parameter file, version 1
# δ, the rows of each map
depreciations: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
# r, the columns of each map
discount_rates: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
persistences: [0.5, 0.7, 0.9]  # ρ, one map for each
capacity_hardness: 10.0  # η, the hardness of capacity
skip_blanks: true  # leave out the cells that the paper leaves blank
restarts: [20, 10, 10]  # random starts, for each ρ
seeds: 3  # how many seeds to compare, from `seed` up
seed: 0  # seed of the random starts and damping
