# cartels parameter file, version 1
draws: 999  # bootstrap draws
block_length: 1  # periods that are resampled together
level: 0.95  # the intervals' confidence level
seed: 0  # the seed of all random draws
cost_shift: 0.4  # A_00: a cost shifter's effect on cost
demand_shift: 0.9  # A_1: a demand shifter's effect on demand
cost_noise: 0.05  # the standard deviation of η_0
demand_noise: 0.2  # the standard deviation of η_1
costs: [1.0, 1.5, 1.2]  # γ, marginal costs
owners: null  # the firm that sells each product; by default, firms 1, 2, ... sell one
slopes: [[-2.0, 0.6, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]  # B′: slopes[a][b] is ∂q_a/∂p_b
intercepts: [10.0, 9.0, 11.0]  # δ, demand at zero prices
# θ: theta[i][h] is firm i's stake in firm h; or one stake for all
theta: [[1.0, 0.3, 0.6], [0.1, 1.0, 0.8], [0.5, 0.0, 1.0]]
data_file: null  # a CSV or xlsx file; none for the example
cost_shifters: ["wage"]  # Z_00: columns that move costs
demand_shifters: ["local_demand"]  # Z_1: columns that move one firm's demand
common_shifters: []  # Z_01: columns that move all firms' demand
margin_column: null  # φ: the column of price less unit cost
coalition: null  # firms to test as a coalition; none for the first two
sample_sizes: [200, 800, 3200]  # T in the Monte Carlo
replications: 200  # samples of each size
weak_scale: 0.1  # weak shifters over ordinary ones
tracked_periods: 520  # periods of war and peace
wars: [[101, 130], [261, 275], [401, 440]]  # each price war's first and last period
