# cartels parameter file, version 1
# The paper gives no numbers: these are our example's.
slopes: [[-2.0, 1.05], [1.0, -1.95]]  # B′, ∂q_a/∂p_b at [a][b]
intercepts: [10.0, 9.8]  # δ, demand at zero prices
costs: [1.0, 1.1]  # γ, marginal costs
shocked_intercepts: [13.0, 9.8]  # δ after the shock of Figure 2
patient: 0.65  # β in Figure 4
impatient: 0.45  # β in Figure 5
unequal: [0.2, 0.8]  # each firm's β in Figure 6
markets: 24  # random markets for the propositions
seed: 0  # the seed of those markets
