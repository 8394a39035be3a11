# cartels parameter file, version 1
# By default some cells stay unsolved at M = 15 and 20, where path-following is slow. Given some
# minutes, do footnotes 11 and 18 fare any differently in those cells?
hardnesses: [10]
persistences: [0.5]
discount_rates: [0.01, 0.02, 0.03]
path_levels: 20
