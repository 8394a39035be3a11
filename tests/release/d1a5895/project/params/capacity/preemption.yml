# cartels parameter file, version 1
depreciation: 0.08  # δ, chance of losing a plant
discount_rate: 0.02  # r, discount rate
demand_persistence: 0.5  # ρ, chance that demand stays
investment_efficacy: 0.0625  # α, efficacy of investing
capacity_hardness: 10  # η, hardness of capacity
demand_intercept: 4  # a, intercept of demand
demand_slope: 0.1  # b, slope of inverse demand
substitutability: 0.9  # θ, 0 for independent goods
capacity_levels: 6  # M, the most plants that a firm can have
demand_levels: 9  # D, number of demand states
plant_size: 5  # capacity of one plant
demand_range: 0.2  # market size Γ runs over 1 ± this
cartel_pricing: "bargaining"  # Nash bargaining (16), or the joint profit of footnotes 8 and 9
falls: 4  # τ, falls in demand in a row
restarts: 100  # random starts
seed: 0  # seed of the random starts and damping
