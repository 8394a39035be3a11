# cartels parameter file, version 1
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
scale_values: [0.01, 0.1, 1.0]  # the slider's values of covariance_scale
degrees_values: [10.0, 18.0]  # the slider's values of covariance_degrees
iterations: 10500  # of each chain
burn_in: 500  # first iterations, which are discarded
chains: 2  # at each position of the sliders
seed: 0  # of the random numbers
