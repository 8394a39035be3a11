# cartels parameter file, version 1
data_file: null  # a CSV, xlsx or Stata file; None for the railroad
price_column: "price"  # p, in levels
quantity_column: "quantity"  # Q, in levels
demand_shifters: ["lakes"]  # L, columns that move demand
supply_shifters: ["dm1", "dm2", "dm3", "dm4"]  # S, columns that move supply
season_column: ""  # M, labels of the seasons, if any
regime_column: ""  # PO, 1 where collusion was reported, if known
period_column: ""  # t, whole numbers or dates, if any
logged_columns: []  # columns that already hold natural logs
log_shifters: []  # shifters to take the log of
deflator_column: ""  # a price index to divide prices by, if any
deflated_shifters: []  # shifters to divide by it too
market_column: ""  # the column that tells markets apart, if any
market_label: ""  # the market to use, as that column names it
first_period: ""  # the first period to use; empty for the earliest
last_period: ""  # the last period to use; empty for the latest
drop_incomplete: false  # leave out periods with a blank or no sales
weak_priors: false  # for your own market: priors that fit any units and inelastic demand
correlated_shocks: true  # whether the shocks to demand and supply may be correlated
elasticity_location: -1.05  # centre of the prior on the elasticity of demand (13)
slope_location: 0.5  # centre of the prior on the slope of supply (13)
slopes_scale: 50.0  # squared scale of the t prior on both slopes (13)
slopes_degrees: 5.0  # degrees of freedom of the t prior on both slopes (13)
firms: 6.84  # f, the number of firms in the prior on supply (14)
demand_shifter_mean: -2.0  # prior mean of each demand shifter's effect (16)
coefficient_variance: 100.0  # prior variance of intercepts and shifts (14) to (17)
covariance_scale: 1.0  # scale of the prior on the shocks' covariance (18)
covariance_degrees: 10.0  # degrees of freedom of the prior on that covariance (18)
iterations: 70000  # of each chain
burn_in: 20000  # first iterations, which are discarded
chains: 4  # independent chains, started far apart
seed: 0  # of the random numbers
sampler: "collapsed"  # collapsed, printed, or printed with Jacobian
markov: false  # whether a regime depends on the one before
