# cartels parameter file, version 1
investment_efficacy: 2.5  # α, how effective investment is
cost_shock_probability: 0.1  # δ, the chance that both costs rise by one
discount_factor: 0.925  # β, the discount factor
investment_cost: 1.0  # d, the cost of a unit of investment
market_size: 5.0  # m, the number of consumers
price_sensitivity: 0.5  # λ, the utility lost per unit of price
quality: 4.0  # θ, the quality of both goods
max_cost: 18  # M, the highest marginal cost
spillover: 1.0  # γ, the chance that an innovation is shared; the paper advises 1
periods: 100  # the last period, our long run; the paper names none
# the slider's gaps between the starting costs; any above M counts as M
starting_gaps: [0, 2, 4, 6, 10, 14]
spillovers: [0.0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.0]  # the slider's values of γ
shock_probabilities: [0.05, 0.1, 0.2, 0.3]  # the slider's values of δ
