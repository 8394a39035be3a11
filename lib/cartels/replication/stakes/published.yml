# Black, Crawford, Lu & White (2004), draft of 28 May. It has no tables and no computed numbers.
# Nor has it an abstract or a conclusion, so its main claims come from the introduction.
# Its result on consistent conjectures is not among them: that is true by its definitions.
claims:
  Stakes span competition to collusion:
    says: One table of stakes, each firm's in each rival, describes price competition, full collusion and the degrees between.
    where: Sections 1 and 2.2
  Efficient cartels hold stakes:
    says: The members of any efficient (Pareto-optimal) cartel price as if they held stakes in one another, provided that profits are concave and rise with rivals' prices. The stakes are Lagrange multipliers. Where a rival is about to cheat, firms also hold a negative stake in what it would earn by cheating.
    where: Section 1; Propositions 1 and 3 to 5
  Data reveal constant stakes:
    says: Constant stakes can be identified and estimated consistently, and show which firms coordinate. This takes linear demand and, for each firm, a variable that moves its demand alone.
    where: Sections 1, 3.3 and 4.2
  Stakes reveal price wars:
    says: Observed margins and estimated demand give a patient cartel's stakes in every period. Those stakes can tell coordination from price war.
    where: Sections 1 and 4.3
exhibits:
  Section 2.1: {section: equilibria, about: The equilibrium and its existence}
  Section 2.2: {section: equilibria, about: Stakes span Bertrand competition and full collusion}
  Section 2.3: {section: equilibria, about: Consistent conjectures}
  Section 4.1: {section: equilibria, about: Prices in closed form under linear demand}
  Figure 1: {section: frontier, about: Vitamin C prices}
  Section 3.2: {section: frontier, about: Remarks on Pareto-optimal coordination}
  Proposition 1: {section: frontier, about: Pareto optima solve each firm's constrained problem}
  Proposition 2: {section: frontier, about: Pareto optima are Nash bargains}
  Footnote 5: {section: frontier, about: The axioms of asymmetric Nash bargaining}
  Figure 2: {section: frontier, about: Adjusting to a shock in Bertrand proportions}
  Proposition 3: {section: frontier, about: Pareto optima are virtual-stakes equilibria}
  Figure 3: {section: frontier, about: The unconstrained frontier in price space}
  Figure 4(A): {section: frontier, about: The constrained frontier of fairly patient firms}
  Figure 4(B): {section: frontier, about: Where the constrained frontier ends}
  Figure 5: {section: frontier, about: The constrained frontier of impatient firms}
  Figure 6: {section: frontier, about: Constrained frontiers in profit space}
  Proposition 4: {section: frontier, about: Constrained optima solve each firm's problem}
  Proposition 5: {section: frontier, about: Constrained optima are virtual-stakes equilibria}
  Section 3.3: {section: frontier, about: What the multipliers mean}
  Section 4.2: {section: estimation, about: Estimating constant stakes}
  Section 4.3: {section: estimation, about: Time-varying stakes and the cost regression}
vitamin_c:  # read off Figure 1 in the paper's text, in per cent
  rise: 33
  fall: 50
