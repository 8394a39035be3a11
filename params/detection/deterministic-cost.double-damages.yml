# cartels parameter file, version 1
# What does doubling damages do to the cartel's price?
# A cartel that is caught repays 3 times its overcharge here, where the paper's repays 1.5 times.
# Figure 5 sets the two side by side, on a fine grid.
damage_multiple: 3
method: converged  # the paper's grid is too coarse for a comparison this close
modifications_method: collocation  # Figures 6 to 8 ask other questions, and are quick on that grid
