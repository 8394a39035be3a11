# Eisenstat, "Bayesian analysis of cartel stability and regime switching".
claims:
  More than one regime:
    says: Within the model, whose shocks are independent over time, the data hold more than one regime.
    where: Section 3.2
  Collusion raised the price:
    says: Within the model, prices in the collusive regime were above competitive ones.
    where: Section 3.1
  Below the monopoly price:
    says: Prices in the collusive regime are unlikely to have reached those of a monopolist who looks only at the present period.
    where: Section 3.1
  Larger shift than Porter's:
    says: With the theory in the priors, it is improbable that collusion lifted the supply curve as little as Porter found. The difference is hard to interpret.
    where: Section 2
  The printed posterior:
    says: Priors drawn from the theory give the estimates in the paper's Table 2.
    where: Section 2; Table 2

exhibits:
  Table 1: {section: data, about: Summary statistics}
  Section 1: {section: data, about: Porter's estimates and his test for two regimes}
  Table 2: {section: posterior, about: The posterior distribution}
  Section 2 (results): {section: posterior, about: The posterior beside Porter's estimates}
  Figure 1: {section: posterior, about: The probability of collusion in each week}
  Figure 2: {section: inference, about: The posterior of the gap to the monopoly price}
  Section 3.1: {section: inference, about: Collusive prices fell short of monopoly prices}
  Table 3: {section: inference, about: The number of regime changes}
  Section 3.2: {section: inference, about: There was more than one regime}
  Section 2 (method): {section: beyond, about: The priors and the sampler}

table_1:
  columns: [mean, s.d., min, max]
  rows:
    price: [0.2465, 0.0665, 0.1250, 0.4000]  # GR
    quantity: [25384, 11633, 4810, 76407]  # TQG
    lakes: [0.5732, 0.4954, 0, 1]  # LAKES
    reported: [0.6189, 0.4864, 0, 1]  # PO

porter: {demand_elasticity: -0.800, collusion_effect: 0.545}  # as Eisenstat quotes them

table_2:  # the paper heads the fourth column 0.25%
  columns: [mean, s.d., min, 2.5%, 20%, 40%, median, 60%, 80%, 97.5%, max]
  rows:
    demand_intercept: [7.965, 2.679, -3.698, 2.696, 5.699, 7.296, 7.973, 8.629, 10.213, 13.211, 17.380]
    demand_elasticity: [-1.160, 0.083, -1.509, -1.337, -1.232, -1.175, -1.153, -1.131, -1.085, -1.021, -1.000]
    "demand: lakes": [-0.387, 0.127, -0.867, -0.631, -0.494, -0.419, -0.387, -0.355, -0.281, -0.137, 0.110]
    supply_intercept: [-4.019, 2.670, -14.251, -9.259, -6.232, -4.683, -4.033, -3.370, -1.782, 1.174, 7.495]
    supply_slope: [0.259, 0.026, 0.194, 0.216, 0.237, 0.248, 0.255, 0.263, 0.283, 0.317, 0.335]
    "supply: dm1": [-0.198, 0.044, -0.435, -0.288, -0.234, -0.208, -0.197, -0.187, -0.162, -0.116, -0.040]
    "supply: dm2": [-0.227, 0.059, -0.483, -0.345, -0.276, -0.241, -0.226, -0.211, -0.178, -0.115, 0.002]
    "supply: dm3": [-0.390, 0.048, -0.610, -0.488, -0.429, -0.401, -0.389, -0.377, -0.350, -0.300, -0.223]
    "supply: dm4": [-0.132, 0.117, -0.552, -0.328, -0.221, -0.165, -0.141, -0.116, -0.055, 0.098, 0.731]
    collusion_effect: [0.624, 0.030, 0.495, 0.568, 0.599, 0.616, 0.624, 0.631, 0.649, 0.684, 0.758]

lower_tail: {collusion_effect: 0.568, probability: 0.025}  # printed as 0.25%, like that column

monopoly_gap: [0.5806, 2.8308]  # the 95% HPD interval of Λ

switches: {fewest: 12, likeliest: [22, 24]}

table_3:
  12: 0.0003
  13: 0.0000
  14: 0.0064
  15: 0.0001
  16: 0.0285
  17: 0.0004
  18: 0.0744
  19: 0.0009
  20: 0.1376
  21: 0.0012
  22: 0.1856
  23: 0.0014
  24: 0.1896
  25: 0.0018
  26: 0.1512
  27: 0.0011
  28: 0.1055
  29: 0.0008
  30: 0.0602
  31: 0.0004
  32: 0.0309
  33: 0.0003
  34: 0.0129
  35: 0.0001
  36: 0.0049
  37: 0.0001
  38: 0.0023
  39: 0.0001
  40: 0.0010
  41: 0.0000
  42: 0.0003
  43: 0.0000
  44: 0.0001
  45: 0.0001
  46: 0.0001
  48: 0.0001
