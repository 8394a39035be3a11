# cartels parameter file, version 1
# What is the whole of Table 2 if the shocks to demand and supply are uncorrelated?
correlated_shocks: false
