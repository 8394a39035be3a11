# cartels parameter file, version 1
# Does a research cartel serve society better when cost shocks are frequent?
# Here a shock raises both firms' costs in half of all periods, against one in ten in the paper.
# A competing firm that falls behind may then give up.
cost_shock_probability: 0.5
