# cartels parameter file, version 1
# The settings of Harrington & Chen (2005).
demand_intercept: 100  # a, demand at a price of zero
demand_slope: 1  # b, the fall in demand per unit of price
min_cost: 20  # the lower bound on unit cost c
max_cost: 40  # the upper bound on unit cost c
cost_drift: 0  # μ, the mean of cost shocks
cost_variance: 2  # σ², the variance of cost shocks
price_intercept: 25  # w₀, in the non-collusive price
price_passthrough: 0.75  # w₁, in the same price
damage_multiple: 1.5  # γ, the multiple of damages paid
damage_persistence: 0.75  # β, damages carried over
fixed_fine: 0  # F, the fine on detection
discount_factor: 0.75  # δ, the discount factor
likelihood_memory: 0.5  # ξ, weight on past surprises
belief_memory: 0.75  # λ, weight on past price changes
detection_floor: 0.05  # α₀, least chance of detection
detection_scale: 0.45  # α₁, what surprise can add to it
detection_power: 2  # α₂, how slowly suspicion sets in
max_price_change: 2.5  # the largest price change η in Φ
price_step: 0.05  # the spacing of the price changes in Φ
buyer_spread: variance  # what w₁²σ² is in buyers' beliefs
nodes: [31, 4, 9, 21, 8]  # of the fine grid, in P, X, c, m and L
runs: 60  # simulated runs of each configuration
seed: 0  # for the initial conditions and the cost shocks
