# cartels parameter file, version 1
# B′, the effect of each price (column) on each product's sales (row)
slopes: [[-2.0, 1.05], [1.0, -1.95]]
intercepts: [10.0, 9.8]  # δ, demand at zero prices
costs: [1.0, 1.1]  # γ, marginal costs
stake_of_1: 1.0  # θ₁₂, firm 1's stake in firm 2
stake_of_2: 1.0  # θ₂₁, firm 2's stake in firm 1
patience: 0.65  # β, both firms' discount factor
stake_values: [0.0, 0.2, 0.4, 0.6, 0.8, 1.0, 1.2]  # the stops of each stake
patience_values: [0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95]  # the stops of β
