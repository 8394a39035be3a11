# cartels parameter file, version 1
# B′, the effect of each price (column) on each product's sales (row)
slopes: [[-2.0, 0.6, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]
intercepts: [10.0, 9.0, 11.0]  # δ, demand at zero prices
costs: [1.0, 1.5, 1.2]  # γ, marginal costs
owners: null  # the firm that sells each product; by default, firms 1, 2, ... sell one
# θ, each firm's stake (row) in each rival (column); or one stake for all
theta: [[1.0, 0.3, 0.6], [0.1, 1.0, 0.8], [0.5, 0.0, 1.0]]
coalition: [1, 2]  # firms that coordinate alone
outside_share: 0.5  # logit buyers who buy nothing at Bertrand prices
