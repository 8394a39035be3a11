# cartels parameter file, version 1
depreciation: 0.08  # δ, chance of losing a plant
discount_rate: 0.08  # r, discount rate
demand_persistence: 0.5  # ρ, chance that demand stays
investment_efficacy: 0.0625  # α, efficacy of investing
capacity_hardness: 10.0  # η, hardness of capacity
substitutability: 0.9  # θ, 0 for independent goods
demand_intercept: 4.0  # a, intercept of demand
demand_slope: 0.1  # b, slope of inverse demand
demand_range: 0.2  # market size Γ runs over 1 ± this
demand_levels: 9  # D, number of demand states
plant_size: 5.0  # capacity of one plant
capacity_levels: 6  # M, the most plants that a firm can have
cartel_pricing: "bargaining"  # Nash bargaining (16), or the joint profit of footnotes 8 and 9
cheat_sales: "linear"  # a cheat's sales: linear as in (3), or capped at monopoly demand
falls: 4  # τ, falls in demand in a row
restarts: 100  # random starts
seed: 0  # seed of the random starts and damping
