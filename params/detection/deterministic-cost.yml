# cartels parameter file, version 1
method: "collocation"  # collocation (the paper's coarse grid) or converged (slower and accurate)
nodes: null  # in P, X, c, m and L, if not the method's own
modifications_method: null  # for the paper's twelve changes to the model, if not `method`
damage_multiple: 1.5  # γ, the multiple of damages paid
damage_persistence: 0.75  # β, the share of damages carried over
fixed_fine: 0.0  # F, the fine on detection
revenue_fine: 0.0  # ρ, the fine as a share of revenue (ours)
discount_factor: 0.75  # δ, the discount factor
detection_floor: 0.05  # α₀, the least chance of detection
detection_scale: 0.45  # α₁, the most that surprise adds to the chance of detection
detection_power: 2.0  # α₂, buyers' tolerance of small surprises
likelihood_memory: 0.5  # ξ, buyers' memory for surprises
belief_memory: 0.75  # λ, buyers' memory for price changes
buyer_spread: "variance"  # how buyers' spread is read: variance or standard deviation
cost_variance: 2.0  # σ², the variance of cost shocks
cost_drift: 0.0  # μ, the mean of cost shocks
min_cost: 20.0  # the lowest unit cost
max_cost: 40.0  # the highest unit cost
demand_intercept: 100.0  # a, demand at a price of zero
demand_slope: 1.0  # b, the fall in demand per unit of price
price_intercept: 25.0  # w₀, the no-cartel price at zero cost
price_passthrough: 0.75  # w₁, the share of cost passed on without a cartel
max_price_change: 2.5  # the largest price change in a period
price_step: 0.05  # the step between possible price changes
periods: 140  # the length of a path
constant_cost: 30.0  # c⁰, the level at which cost stays
initial_expectation: 0.0  # m⁰, the price change first expected
initial_likelihood: 0.75  # L, how likely buyers find past prices
