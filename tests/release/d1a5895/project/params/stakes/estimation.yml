# cartels parameter file, version 1
# The paper gives no numbers: these are our example's.
# Your data: a row for each period and product, with the columns period, product, firm, price
# and quantity, and those named here.
data_file: null  # a CSV or xlsx file; null for the simulated example
cost_shifters: ["wage"]  # Z_00, columns that move costs
demand_shifters: ["local_demand"]  # Z_1, columns that move one firm's demand
common_shifters: []  # Z_01, columns that move all firms' demand
margin_column: null  # φ, the column of price less unit cost, for time-varying stakes
coalition: null  # firms to test as a coalition; null for the first two
draws: 999  # bootstrap draws
block_length: 1  # periods that are resampled together; raise it if shocks persist
level: 0.95  # the intervals' confidence level
seed: 0  # the seed of all random draws
# The simulations.
slopes: [[-2.0, 0.6, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]  # B′, ∂q_a/∂p_b at [a][b]
intercepts: [10.0, 9.0, 11.0]  # δ, mean demand at zero prices
costs: [1.0, 1.5, 1.2]  # γ, mean marginal costs
owners: null  # each product's firm; null for one product each
theta: [[1.0, 0.3, 0.6], [0.1, 1.0, 0.8], [0.5, 0.0, 1.0]]  # θ, the true stakes
cost_shift: 0.4  # A_00, a standard normal shifter's effect on its product's cost
demand_shift: 0.9  # A_1, the same for demand
cost_noise: 0.05  # the standard deviation of η_0
demand_noise: 0.2  # the standard deviation of η_1
sample_sizes: [200, 800, 3200]  # T in the Monte Carlo
replications: 200  # samples of each size
weak_scale: 0.1  # weak shifters over ordinary ones
tracked_periods: 520  # periods of war and peace
wars: [[101, 130], [261, 275], [401, 440]]  # each price war's first and last period
