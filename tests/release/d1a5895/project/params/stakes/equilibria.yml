# cartels parameter file, version 1
# The paper gives no numbers: these are our example's.
slopes: [[-2.0, 0.6, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]  # B′, ∂q_a/∂p_b at [a][b]
intercepts: [10.0, 9.0, 11.0]  # δ, demand at zero prices
costs: [1.0, 1.5, 1.2]  # γ, marginal costs
owners: null  # each product's firm, such as [1, 1, 2]; null for one product each
theta: [[1.0, 0.3, 0.6], [0.1, 1.0, 0.8], [0.5, 0.0, 1.0]]  # θ, row's stake in column
coalition: [1, 2]  # firms that coordinate alone
outside_share: 0.5  # logit buyers who buy nothing at Bertrand prices
