# cartels parameter file, version 1
depreciation: 0.08  # δ, the chance of losing a plant
discount_rate: 0.08  # r, the discount rate
demand_persistence: 0.5  # ρ, the chance that demand stays where it is
investment_efficacy: 0.0625  # α, how readily investment yields a plant
capacity_hardness: 10.0  # η, the hardness of capacity
substitutability: 0.9  # θ, how alike the two goods are
demand_intercept: 4.0  # a, the intercept of demand
demand_slope: 0.1  # b, the slope of inverse demand
demand_range: 0.2  # how far the market's size moves either way, as a share
demand_levels: 9  # D, the number of demand states
plant_size: 5.0  # the capacity of one plant
capacity_levels: 6  # M, the most plants that a firm can have
cartel_pricing: "bargaining"  # how a cartel sets prices: bargaining or joint profit
cheat_sales: "linear"  # a cheat's sales: linear in its price, or capped at a monopolist's
depreciations: [0.02, 0.04, 0.06, 0.08, 0.1]  # δ, on its slider
discount_rates: [0.02, 0.03, 0.04, 0.06, 0.08, 0.09, 0.1]  # r, on its slider
restarts: 10  # random starts in each industry
seed: 0  # seed of the random starts and damping
