# cartels parameter file, version 1
# B′, the effect of each price (column) on each product's sales (row)
slopes: [[-2.0, 1.05], [1.0, -1.95]]
intercepts: [10.0, 9.8]  # δ, demand at zero prices
costs: [1.0, 1.1]  # γ, marginal costs
shocked_intercepts: [13.0, 9.8]  # δ, the intercepts after the shock of Figure 2
theta: 1.0  # θ, the stakes whose prices are to be enforced
patient: 0.65  # β, the discount factor in Figure 4
impatient: 0.45  # β, the discount factor in Figure 5
unequal: [0.2, 0.8]  # each firm's β in Figure 6
markets: 24  # random markets for the propositions
seed: 0  # the seed of those markets
