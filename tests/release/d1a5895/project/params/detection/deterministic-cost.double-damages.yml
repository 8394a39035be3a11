# cartels parameter file, version 1
# What does doubling damages do to the price path? Figure 5 sets the answer beside the benchmark.
damage_multiple: 3
method: converged  # the paper's grid is too coarse for a comparison this close
