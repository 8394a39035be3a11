# What each named result measures. "Dearer" is the regime with the higher price: collusion.
explore:
  supply_slope_error: Largest simulation error of the median supply slope, over the sliders
  supply_slope_spread: How far the sliders move the median supply slope
  price_effect_error: Largest simulation error of the median price gap, in percentage points
  price_effect_spread: How far the sliders move the median price gap, in percentage points
  price_effect: Price gap between the regimes at the given priors, in % (posterior median)
  price_effect_min: Smallest median price gap between the regimes over the sliders, in %
  price_effect_max: Largest median price gap between the regimes over the sliders, in %
  supply_slope: Slope of supply at the given priors, in logs (posterior median)
  supply_slope_min: Smallest median slope of supply over the sliders
  supply_slope_max: Largest median slope of supply over the sliders
  price_effect_margin: Half the widest 95% interval of the price gap, in percentage points
  slope_as_written: Median slope of supply under the paper's printed priors
  slope_uncorrelated: Median slope of supply with uncorrelated shocks

data:
  autocorrelation: &autocorrelation Autocorrelation of the log price that the shifters leave unexplained
  first_stage_f: &first_stage_f Strength of the weaker curve's instruments (first-stage F, weak below 10)
  regime_p_value: &regime_p_value P-value of our test of a single regime
  two_stage_elasticity: Price elasticity of demand, by two-stage least squares
  demand_elasticity: Price elasticity of demand, by maximum likelihood (two-stage if regimes are not shown)
  likelihood_ratio: &likelihood_ratio Twice the log-likelihood that a second regime adds
  price_effect: Price gap between the estimated regimes, in % (maximum likelihood)
  reported_price_effect: Price gap between the reported regimes, in % (two-stage least squares)
  collusive_periods: Periods in which the dearer regime is the likelier (maximum likelihood)

posterior:
  autocorrelation: *autocorrelation
  first_stage_f: *first_stage_f
  regime_p_value: *regime_p_value
  supply_slope: Slope of supply, in logs (posterior mean)
  collusion_effect: Shift of the supply curve under collusion, in log price (posterior mean)
  demand_elasticity: Price elasticity of demand (posterior mean)
  largest_gap: Largest distance of our means from the paper's, in its standard deviations
  supply_slope_sd: Posterior standard deviation of the slope of supply
  largest gap, As written: Largest distance from the paper's means with its printed priors, in its standard deviations
  largest gap, Uncorrelated shocks: Largest distance from the paper's means with uncorrelated shocks, in its standard deviations
  likelihood_ratio: *likelihood_ratio
  price_effect_median: &effect Price gap between the regimes, in % (posterior median)
  price_effect_low: &effect_low Low end of the 95% interval of the price gap between the regimes, in %
  price_effect_high: &effect_high High end of the 95% interval of the price gap between the regimes, in %
  collusive_periods: Periods in which the dearer regime is the likelier (posterior)
  periods_as_reported: Periods in which the likelier regime is the reported one
  war_length_median: &war Expected length of a spell of low prices, in periods (posterior median)
  war_length_low: &war_low Low end of the 95% interval of a low-price spell's expected length, in periods
  war_length_high: &war_high High end of the 95% interval of a low-price spell's expected length, in periods
  collusion_length_median: &peace Expected length of a spell of high prices, in periods (posterior median)
  collusion_length_low: &peace_low Low end of the 95% interval of a high-price spell's expected length, in periods
  collusion_length_high: &peace_high High end of the 95% interval of a high-price spell's expected length, in periods
  cells, As written: Cells of the paper's Table 2 that its printed priors match
  slope, As written: Mean slope of supply under the paper's printed priors
  cells, Uncorrelated shocks: Cells of the paper's Table 2 that uncorrelated shocks match
  slope, Uncorrelated shocks: Mean slope of supply with uncorrelated shocks

inference:
  autocorrelation: *autocorrelation
  first_stage_f: *first_stage_f
  regime_p_value: *regime_p_value
  monopoly_gap_median: A monopolist's log markup less the cartel's (posterior median)
  monopoly_gap_low: Low end of the 95% interval of the gap to a monopolist's log markup
  monopoly_gap_high: High end of the 95% interval of the gap to a monopolist's log markup
  inelastic: Posterior probability that demand is inelastic
  uncorrelated_gap_median: Median gap to a monopolist's log markup, with uncorrelated shocks
  uncorrelated_gap_low: Low end of the 95% interval of the gap to monopoly, with uncorrelated shocks
  uncorrelated_gap_high: High end of the 95% interval of the gap to monopoly, with uncorrelated shocks
  price_effect_median: *effect
  price_effect_low: *effect_low
  price_effect_high: *effect_high
  switches: Number of regime changes (posterior mean)
  no_switch: Posterior probability that the regime never changed
  even_switches: Posterior probability that the sample ends in the regime in which it began
  likelihood_ratio: *likelihood_ratio
  supply_slope_median: Slope of supply, in logs (posterior median)

beyond:
  autocorrelation: *autocorrelation
  first_stage_f: *first_stage_f
  regime_p_value: *regime_p_value
  likelihood_lost: Log-likelihood lost at the steepest supply slope drawn
  prior_reward: The priors' reward for the steepest supply slope drawn, in log-likelihood
  other cells, exact: Cells of Table 2, outside the supply slope's row, that uncorrelated shocks match
  other cells, exact, reweighted to the paper's β1: Other cells of Table 2 that match once the supply slope has the paper's distribution
  printed_effective_draws: Effective draws of the supply slope in one chain of the paper's sampler
  war_length_median: *war
  war_length_low: *war_low
  war_length_high: *war_high
  collusion_length_median: *peace
  collusion_length_low: *peace_low
  collusion_length_high: *peace_high
  price_effect_median: Price gap between regimes that may persist, in % (posterior median)
  price_effect_low: Low end of the 95% interval of the price gap between regimes that may persist, in %
  price_effect_high: High end of the 95% interval of the price gap between regimes that may persist, in %
  switches, Independent regimes: Mean number of regime changes if each period's regime is drawn afresh
  switches, Markov regimes: Mean number of regime changes if regimes may persist
  false_alarms: Simulated one-regime markets in which our test finds two regimes, in %
  likelihood_ratio: *likelihood_ratio
  supply_slope_min: Smallest median slope of supply, over the samplers and priors tried
  supply_slope_max: Largest median slope of supply, over the samplers and priors tried
  price_effect_min: Smallest median price gap between the regimes, over the samplers and priors tried, in %
  price_effect_max: Largest median price gap between the regimes, over the samplers and priors tried, in %
  false_regimes: One-regime markets like the railroad in which the model finds two, out of 40
  false_regimes_as_assumed: One-regime markets that fit the model's assumptions in which it finds two, out of 40
  false_regimes_as_sure: One-regime markets in which the model is as sure of two as on the railroad, out of 40
  false_price_effect: Median price gap between the false regimes, in %
overcharge:
  cartel_periods: Number of periods in which the cartel is taken to be active
  overcharge: Overcharge, in % of the price without the cartel
  overcharge_low: Low end of the overcharge's 95% interval, in %
  overcharge_high: High end of the overcharge's 95% interval, in %
  overcharge_p_value: One-sided p-value of the overcharge, against a cartel with no effect
  log_overcharge: Overcharge, as a rise in the log price
  damages: Damages before interest and pass-on, in units of price times quantity
  damages_low: Low end of the damages' 95% interval
  damages_high: High end of the damages' 95% interval
  damages_share: Damages, in % of what buyers spent during the cartel
  passthrough_outside: Rise in the price when the cost rises by 1%, outside the cartel, in %
  passthrough_inside: Rise in the price when the cost rises by 1%, inside the cartel, in %
  passthrough_p_value: One-sided p-value of the fall in pass-through
  passthrough_rank: Rank among the file's markets, where 1 has the largest fall in pass-through
  variance_ratio: Variance of changes in the log price inside the cartel, over that outside
  variance_rank: Rank among the file's markets, where 1 has the lowest variance ratio
