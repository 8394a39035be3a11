# cartels parameter file, version 1
data_file: null  # a CSV or xlsx file; None for the railroad
price_column: "price"  # p, in levels
quantity_column: "quantity"  # Q, in levels
demand_shifters: ["lakes"]  # L, columns that move demand
supply_shifters: ["dm1", "dm2", "dm3", "dm4"]  # S, columns that move supply
season_column: ""  # M, labels of the seasons, if any
regime_column: ""  # PO, 1 where collusion was reported, if known
period_column: ""  # t, whole numbers or dates, if any
elasticity_location: -1.05  # centre of the t prior on α1, (13)
slope_location: 0.5  # centre of the t prior on β1, (13)
slopes_scale: 50  # squared scale of that prior, (13)
slopes_degrees: 5  # its degrees of freedom, (13)
firms: 6.84  # f, in the prior mean of β0, (14)
demand_shifter_mean: -2  # prior mean of each α2, (16)
coefficient_variance: 100  # prior variance of intercepts and shifts, (14) to (17)
covariance_scale: 1  # scale of the inverse-Wishart prior on Σ, (18)
covariance_degrees: 10  # its degrees of freedom, (18)
iterations: 70000  # of each chain
burn_in: 20000  # first iterations, which are discarded
chains: 4  # independent chains, started far apart
seed: 0  # of the random numbers
sampler: "collapsed"  # collapsed, printed, or printed with Jacobian
markov: false  # whether a regime depends on the one before
