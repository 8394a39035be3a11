# cartels parameter file, version 1
data_file: null  # your data; none for the simulated example
cost_shifters: ["wage"]  # Z₀₀: columns that move costs
demand_shifters: ["local_demand"]  # Z₁: columns that move one firm's demand
common_shifters: []  # Z₀₁: columns that move all firms' demand
margin_column: null  # φ: the column of price less unit cost
period_column: "period"  # t, whole numbers or dates
product_column: "product"  # the product's name
firm_column: "firm"  # the name of its owner
price_column: "price"  # p, in levels
quantity_column: "quantity"  # q, in levels
logged_columns: []  # columns that already hold natural logs
log_shifters: []  # shifters to take the log of
deflator_column: ""  # a price index to divide prices by, if any
deflated_shifters: []  # shifters to divide by it too
market_column: ""  # the column that tells markets apart, if any
market_label: ""  # the market to use, as that column names it
first_period: ""  # the first period to use; empty for the earliest
last_period: ""  # the last period to use; empty for the latest
drop_incomplete: false  # leave out periods with a blank or no sales
coalition: null  # firms to test as a coalition; none for the first two
draws: 999  # bootstrap draws
prewhiten: true  # allow for persistent shocks and a linear trend
block_length: 1  # the fewest periods that are resampled together
level: 0.95  # the intervals' confidence level
seed: 0  # the seed of all random draws
replications: 200  # simulated samples; 0 skips all that follows
sample_sizes: [200, 800, 3200]  # T, the simulated periods
# B′, the effect of each price (column) on each product's sales (row)
slopes: [[-2.0, 0.6, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]
intercepts: [10.0, 9.0, 11.0]  # δ, demand at zero prices
costs: [1.0, 1.5, 1.2]  # γ, marginal costs
owners: null  # the firm that sells each product; by default, firms 1, 2, ... sell one
# θ, each firm's stake (row) in each rival (column); or one stake for all
theta: [[1.0, 0.3, 0.6], [0.1, 1.0, 0.8], [0.5, 0.0, 1.0]]
cost_shift: 0.4  # A₀₀, a cost shifter's effect on cost
demand_shift: 0.9  # A₁, a demand shifter's effect on demand
cost_noise: 0.05  # the standard deviation of cost shocks
demand_noise: 0.2  # the standard deviation of demand shocks
weak_scale: 0.1  # weak shifters over ordinary ones
persistence: 0.9  # the autocorrelation of persistent shifters and shocks
tracked_periods: 520  # periods of war and peace
wars: [[101, 130], [261, 275], [401, 440]]  # each price war's first and last period
