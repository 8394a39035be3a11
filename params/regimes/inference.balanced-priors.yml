# cartels parameter file, version 1
# Is monopoly pricing ruled out under a weaker prior on the shocks? The paper's prior on their
# covariance pulls the slope of supply up, and the cartel's markup with it. This run divides that
# prior's scale by 100 and gives it 18 degrees of freedom, one for each of supply's other
# coefficients.
covariance_degrees: 18
covariance_scale: 0.01
