# cartels parameter file, version 1
investment_efficacy: 2.5  # α, how effective investment is
cost_shock_probability: 0.1  # δ, the chance that both costs rise by one
discount_factor: 0.925  # β
investment_cost: 1  # d, the cost of a unit of investment
market_size: 5  # m, the number of consumers
price_sensitivity: 0.5  # λ, the utility lost per unit of price
quality: 4  # θ, the quality of both goods
max_cost: 18  # M, the highest marginal cost
low_spillover: 0.3  # the low γ
high_spillover: 0.7  # the high γ
periods: 100  # the horizon; the paper names none
