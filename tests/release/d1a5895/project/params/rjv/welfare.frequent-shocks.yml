# cartels parameter file, version 1
# Does a research cartel serve society better when a shock raises costs in every second period,
# so that a competing firm that falls behind may give up?
cost_shock_probability: 0.5
