# What each named result measures. Competition is Bertrand's: no firm holds a stake.
explore: {}
equilibria:
  price rise with theta, %: Average price with the chosen stakes, % above competition, weighted by competitive sales
  price rise from merger, %: Average price with no stakes, % above that with a firm for each product, weighted by sales before the merger
  Bertrand profit: Total profit per period under competition, in money
  profit with theta: Total profit per period with the chosen stakes, in money
  joint profit: Total profit per period under full collusion, in money
  gain at half stakes, %: Total profit with stakes of one half and linear demand, % above competition
  gain at full stakes, %: Total profit under full collusion with linear demand, % above competition
  logit gain, %: Total profit under full collusion with logit demand, % above competition
  best gain from the coalition, %: Profit of the firm that the coalition helps most, member or not, % above competition
frontier:
  critical discount factor 1: Least discount factor at which firm 1 keeps to the prices of the chosen stakes
  critical discount factor 2: Least discount factor at which firm 2 keeps to the prices of the chosen stakes
  price 1: Price of firm 1 with the chosen stakes, in money per unit
  price 2: Price of firm 2 with the chosen stakes, in money per unit
  gain of patient firms, %: Total profit of patient firms that bargain as equals, % above competition
  gain of impatient firms, %: Total profit of impatient firms that bargain as equals, % above competition
  share covered by the fan, %: Profits on the frontier of equally patient firms, % of all that beat competition for both
  mean gain in the random markets, %: Profit of a cartel that keeps competitive profit shares, mean % gain in the random markets
estimation:
  periods: Number of periods in the data
  coordination found: Whether the data point to coordination (1) or not (0)
  p-value of competition: p-value of the hypothesis that the firms compete, with all stakes zero
  autocorrelation of shocks: Autocorrelation of demand shocks or of cost shocks, whichever is higher, before prewhitening
  least F statistic: Strength of the weakest instruments, as an F statistic (below 10 is weak)
  p-value of constant stakes: p-value of the hypothesis that some constant stakes fit the data
  p-value of no lags: p-value of the hypothesis that last period's shifters move no price
  mean stake: Mean estimated stake in a rival (0 is competition, 1 collusion), if coordination is found
  coverage of stakes, %: Bootstrap 95% intervals that cover the true stake in the longest simulated samples, %
  least-squares coverage, %: Least-squares 95% intervals that cover the true cost effect in the longest simulated samples, %
  size with persistence, %: Persistent simulated samples in which a 5% test rejects the true stakes after prewhitening, %
  periods classified correctly, %: Simulated periods that are rightly told apart as price war or coordination, %
