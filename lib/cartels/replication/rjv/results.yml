# What each named result measures. Unless a line says otherwise, all starting costs are equally likely.
# The paper's measure of welfare is its consumer surplus plus profits. The complete measure also
# counts the option of buying from neither firm, and subtracts research spending.
# A percentage of a value leaves out the costs at which that is below a millionth of the largest.
explore:
  cartel_gain_from_least_gap: Change in discounted welfare from a cartel, at the smallest cost gap (%, complete measure)
  cartel_gain_from_any_start: Change in discounted welfare from a cartel, over all starting costs (%, complete measure)
values:
  mean_gain_competition_low: Gain in a competing firm's value from the low spillover (%, mean over all costs)
  mean_gain_competition_high: Gain in a competing firm's value from the high spillover (%, mean over all costs)
  mean_gain_cartel_low: Gain in the cartel's value from the low spillover (%, mean over all costs)
  mean_gain_cartel_high: Gain in the cartel's value from the high spillover (%, mean over all costs)
  mean_gain_competition: Gain in a competing firm's value from full sharing (%, mean over all costs)
  mean_gain_cartel: Gain in the cartel's value from full sharing (%, mean over all costs)
  states_with_a_loss: Number of pairs of costs at which full sharing lowers a competing firm's value
  least_gain_competition: Gain in a competing firm's value from full sharing, at the worst pair of costs (%)
transients:
  profit_ratio: Last period's industry profit in competition over the cartel's, with no sharing (ratio)
  price_competition_low: Expected price in the last period, in competition with the low spillover
  price_competition_high: Expected price in the last period, in competition with the high spillover
  price_cartel_low: Expected price in the last period, in the cartel with the low spillover
  price_cartel_high: Expected price in the last period, in the cartel with the high spillover
  rjv_cartel_price: Expected price in the last period, in the cartel with full sharing
  rjv_competition_price: Expected price in the last period, in competition with full sharing
  rjv_cartel_limit_price: Expected price in the limit as time goes on, in the cartel with full sharing
  rjv_competition_limit_price: Expected price in the limit as time goes on, in competition with full sharing
  periods_cheaper: Number of opening periods in which the cartel is cheaper than competition, with full sharing
welfare:
  welfare_gain_competition_low: Last period's welfare gain from the low spillover in competition (money, paper's measure)
  welfare_gain_competition_high: Last period's welfare gain from the high spillover in competition (money, paper's measure)
  welfare_gain_cartel_low: Last period's welfare gain from the low spillover in the cartel (money, paper's measure)
  welfare_gain_cartel_high: Last period's welfare gain from the high spillover in the cartel (money, paper's measure)
  welfare_gain_cartel: Last period's welfare gain from full sharing in the cartel (money, paper's measure)
  welfare_gain_competition: Last period's welfare gain from full sharing in competition (money, paper's measure)
  rjv_cartel_welfare: Last period's welfare in the cartel with full sharing (money, complete measure, net of research)
  rjv_competition_welfare: Last period's welfare in competition with full sharing (money, complete measure, net of research)
  rjv_cartel_limit_welfare: Welfare per period in the limit, in the cartel with full sharing (money, complete measure)
  rjv_competition_limit_welfare: Welfare per period in the limit, in competition with full sharing (money, complete measure)
  starts_where_rjv_cartel_is_best: Number of starting costs from which the full-sharing cartel is best (discounted, complete measure)
sensitivity:
  mean_gain_competition_low: Gain in a competing firm's value from the low spillover (%, mean over costs and industries)
  mean_gain_competition_high: Gain in a competing firm's value from the high spillover (%, mean over costs and industries)
  mean_gain_cartel_low: Gain in the cartel's value from the low spillover (%, mean over costs and industries)
  mean_gain_cartel_high: Gain in the cartel's value from the high spillover (%, mean over costs and industries)
  least_gain_competition: Gain in a competing firm's value from full sharing, at the worst costs and industry (%)
  least_gain_cartel: Gain in the cartel's value from full sharing, at the worst costs and industry (%)
  least_price_excess: Cartel's last price less competition's, with full sharing (least of the four industries)
  largest_price_excess: Cartel's last price less competition's, with full sharing (largest of the four industries)
beyond:
  largest_gain_from_freedom: Largest gain in the cartel's value from favouring one firm, with no sharing (%)
  largest_gain_from_freedom_low: Largest gain in the cartel's value from favouring one firm, with the low spillover (%)
  largest_gain_from_freedom_high: Largest gain in the cartel's value from favouring one firm, with the high spillover (%)
  sharing_gain_competition: Discounted welfare gain from full sharing in competition (money, complete measure)
  sharing_gain_equal_cartel: Discounted welfare gain from full sharing in a cartel that invests equally (money, complete measure)
  sharing_gain_free_cartel: Discounted welfare gain from full sharing in a cartel that invests freely (money, complete measure)
  cartel_gain_in_rjv: Discounted welfare gain from forming a cartel, with full sharing (money, complete measure)
  percent_of_map_with_cartel_ahead: Share of the mapped settings in which the cartel ends with more welfare (%, complete measure)
