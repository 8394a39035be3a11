# cartels parameter file, version 1
depreciation: 0.08  # δ, the chance of losing a plant
discount_rate: 0.08  # r, the discount rate
hardnesses: [2.5, 10.0, 40.0]  # η in Figure 9
persistences: [0.5, 0.7, 0.9]  # ρ in Figures 10 and 11
restarts: 100  # random starts
seed: 0  # seed of the random starts and damping
