# cartels parameter file, version 1
data_file: null  # a CSV, xlsx or Stata file; None for the railroad
price_column: "price"  # the price, in levels
period_column: ""  # whole numbers or dates, if any
cartel_column: "cartel"  # 1 in the cartel's periods, and 0 elsewhere
cartel_start: []  # or else the first period of each of its spells
cartel_end: []  # and the last period of each
cost_column: ""  # a cost, in levels, if any
controls: []  # shifters: other columns that move the price
season_column: ""  # labels of the seasons, if any
quantity_column: ""  # the quantity sold, if damages are wanted
compare_markets: false  # control for the file's other markets
logged_columns: []  # columns that already hold natural logs
log_shifters: []  # shifters to take the log of
deflator_column: ""  # a price index to divide prices by, if any
deflated_shifters: []  # shifters to divide by it too
market_column: ""  # the column that tells markets apart, if any
market_label: ""  # the market to use, as that column names it
first_period: ""  # the first period to use; empty for the earliest
last_period: ""  # the last period to use; empty for the latest
drop_incomplete: false  # leave out periods with a blank or no sales
