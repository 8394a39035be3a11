# cartels parameter file, version 1
# Which weeks were collusive if a price war tends to last, instead of being drawn afresh each week?
markov: true
