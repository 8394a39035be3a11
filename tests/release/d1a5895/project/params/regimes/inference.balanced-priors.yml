# cartels parameter file, version 1
# Is monopoly pricing ruled out once the prior on Σ stops pulling the supply slope up?
covariance_degrees: 18
covariance_scale: 0.01
