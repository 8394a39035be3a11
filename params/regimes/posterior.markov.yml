# cartels parameter file, version 1
# When were the price wars, if a war tends to last? The paper draws each week's regime afresh. This
# run lets it depend on the week before.
markov: true
