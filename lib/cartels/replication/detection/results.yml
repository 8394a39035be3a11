explore:
  arrival_most_alert: Period in which price reaches its long-run level, with the most alert buyers
  arrival_least_alert: Period in which price reaches its long-run level, with the least alert buyers
  price_least_damages: The cartel's long-run price at constant cost, under the lowest damages
  price_most_damages: The cartel's long-run price at constant cost, under the highest damages
price-paths:
  transition_length: Periods that price takes to get three quarters of the way to the monopoly price
  transition_speed: Average rise in price per period, during the cartel's climb
  stationary_correlation: Correlation of a settled cartel's price with cost, in levels
  early_passthrough: Share of a cost shock passed on at once, in the cartel's first ten periods
  late_passthrough: Share of a cost shock passed on at once, in the later half of the cartel's periods shown
deterministic-cost:
  cartel_value: Expected discounted profit of a new cartel, net of penalties
  competitive_value: Expected discounted profit of the industry without a cartel
  peak_price: The cartel's highest price at constant cost
  steady_price: The cartel's long-run price at constant cost (mean of the path's last quarter)
variance:
  cartel_variance: Variance of a settled cartel's price changes
  monopoly_variance: Variance of the price changes of a monopolist with nothing to fear
  competitive_variance: Variance of price changes without a cartel
  passthrough: Share of a cost shock that a settled cartel passes on at once
accuracy:
  collocation_residual: Largest Bellman error on the path at constant cost, in money, on the paper's grid
  converged_residual: Largest Bellman error on the path at constant cost, in money, on the fine grid
  converged_gain: Gain in expected discounted profit from forming a cartel, on the fine grid
  claims_that_hold: Number of the patterns in the paper's Results 1 to 4 that appear on the fine grid
  converged_overshoot: How far price peaks above its highest long-run level, on the fine grid
  percent_alive_at_25: Per cent of cartels that reach their 25th period uncaught
  percent_alive_at_101: Per cent of cartels that reach their 101st period uncaught
  variance_ratio_at_10: Variance of a cartel's first ten price changes, as a share of that without a cartel
  passthrough_at_10: Share of a cost shock passed on at once in the first ten periods, by cartels still uncaught
  price_with_damages: The cartel's long-run price if it owes only damages, of 1.5 times the overcharge
  price_with_revenue_fine: The cartel's long-run price if it owes only a fine, of 40% of revenue
