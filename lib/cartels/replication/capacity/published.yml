# Paha (2013). For comparison only: no solver reads this file.
claims:
  Slumps can favour cartels:
    says: A drop in demand makes a cartel's members poorer, yet can raise what the cartel adds, where capacity was binding.
    where: Abstract; Section 4, answers 4 and 5
  Durability and speed amplify slumps:
    says: That effect is stronger if plants are long-lived, and if demand falls far and fast.
    where: Abstract; Section 4, answer 6(a)
  Short-lived plants reverse the effect:
    says: Where plants wear out quickly, a drop in demand often lowers the larger firm's gain, and so tends to make a cartel less attractive.
    where: Section 3.3; Section 4, answer 6(b)
  Symmetry favours cartels:
    says: The larger of two firms has less to gain from a cartel, so equal capacities make one likelier.
    where: Sections 1 and 3.3; Section 4, answers 1 and 5
  Three market structures:
    says: Depreciation and the discount rate decide whether rivals end up equal, somewhat unequal or in a race for dominance.
    where: Section 3.2; Section 4, answer 6
  Patience can break cartels:
    says: Patient firms race for dominance, and the unequal capacities that result can make collusion unsustainable.
    where: Abstract; Section 4, answers 6(c) and 7

exhibits:
  Section 1: {section: stage-game, about: "Counts from 41 European cartel cases"}
  Table 1: {section: stage-game, about: How demand moves}
  Figure 1: {section: stage-game, about: Marginal cost under soft capacity constraints}
  Table 2: {section: stage-game, about: How capacity moves}
  Section 2.4: {section: stage-game, about: Who gains from Nash bargaining}
  Section 3.1: {section: stage-game, about: Demand at a price of zero}
  Figure 2: {section: stage-game, about: Prices and profits in the stage game}
  Footnote 9: {section: stage-game, about: The stage game under joint profit maximisation}
  Figure 3: {section: stage-game, about: The short-run gain from collusion}
  Section 3.2: {section: equilibrium-types, about: Where each type of equilibrium is found}
  Table 3: {section: equilibrium-types, about: Types of equilibrium at ρ = 0.5}
  Table 4: {section: equilibrium-types, about: Types of equilibrium at ρ = 0.7}
  Table 5: {section: equilibrium-types, about: Types of equilibrium at ρ = 0.9}
  Figure 4: {section: asymmetric, about: Long-run capacities in the asymmetric industry}
  Footnote 14: {section: asymmetric, about: The range of the Herfindahl index}
  Figure 5: {section: asymmetric, about: The value of collusion in the asymmetric industry}
  Section 3.3: {section: beyond, about: The larger firm gains less at all parameters}
  Footnote 8: {section: asymmetric, about: The conclusions under joint profit maximisation}
  Figure 6: {section: symmetric, about: Long-run capacities in the symmetric industry}
  Figure 7: {section: symmetric, about: The value of collusion in the symmetric industry}
  Figure 8: {section: preemption, about: Long-run capacities and values after a preemption race}
  Section 3.5: {section: preemption, about: Patience can make collusion unstable}
  Figure 9: {section: robustness, about: The value of collusion as capacity hardens}
  Section 3.6: {section: robustness, about: "The conclusions at other δ, r, η and ρ"}
  Figure 10: {section: robustness, about: Long-run capacities as demand grows more persistent}
  Figure 11: {section: robustness, about: The value of collusion as demand grows more persistent}
  Appendix A: {section: robustness, about: The equilibria found in 100 restarts}
  Appendix B: {section: beyond, about: Persistence and the number of equilibria}
  Footnote 11: {section: beyond, about: Preemption at r = 0.01 and the cap on capacity}
  Footnote 18: {section: beyond, about: Where cartels are stable}

saturation: {1: 16.84, 5: 21.05, 9: 25.26}  # by demand state: one firm's sales at price zero
total_saturation: {1: 33.68, 5: 42.11, 8: 48.42}
plants_needed: {1: 6.7, 5: 8.4, 8: 9.7}
border: {1: 7, 5: 9, 8: 10}  # a drop raises the gain from collusion up to this many plants
border_exceptions: {1: 1, 5: 0, 8: 0}
four_falls_percent: 4
herfindahl_range: [0.5, 0.755]
favoured_plants: 4  # roughly what firms aim at in industry A, and where Ω is low
modes: {kA: "(3, 4), (4, 4)", kB: "(3, 3)"}

restarts:  # Appendix A: the equilibria found, and the largest distances within one
  A, competition: {equilibria: 1, investment: 6.0e-7, value: 1.0e-7}
  S, competition: {equilibria: 1, investment: 6.0e-6, value: 1.0e-6}
  P, competition: {equilibria: 1, investment: 7.0e-7, value: 9.0e-7}
  A, cartel: {equilibria: 1, investment: 3.0e-7, value: 1.0e-6}
  S, cartel: {equilibria: 2, investment: 2.0e-6, value: 5.0e-7}
between_cartels: {investment: 0.24, value: 0.027}
equilibria_by_persistence: {0.5: 1, 0.7: 1, 0.9: 2}

starts: {0.5: 20, 0.7: 10, 0.9: 10}  # Appendix B: random starts in a cell, by ρ
types:  # Tables 3 to 5: by ρ, then by δ, for r = 0.01, 0.02, ..., 0.1; null is a blank cell
  0.5:
    0.01: [null, A S, A S, A S, A S, A S, A S, S, S, S]
    0.02: [null, P A S, A, A S, A S, A S, S, A S, S, S]
    0.03: [null, P, P A, A, A, A, A S, A S, S, S]
    0.04: [null, P S, P A, P A, A, A, A, A S, S, S]
    0.05: [null, P, P, P, A, A, A, A, A S, S]
    0.06: [null, P, P, P, P A, A, A, A, A, A]
    0.07: [null, P, P, P, P, A, A, A, A, A]
    0.08: [null, P, P, P, P, P, P/A, A, A, A]
    0.09: [null, P, P, P, P, P, P/A, A, A, A]
    0.1: [null, P, P, P, P, P, P/A, A, A, A]
  0.7:
    0.01: [null, null, null, null, null, A S, A S, A S, S, S]
    0.02: [null, null, null, null, null, A S, A S, A S, S, S]
    0.03: [null, null, null, null, null, A, A S, A S, A S, S]
    0.04: [null, null, null, null, null, A, A, A, A S, S]
    0.05: [P, P, P, P.1 P.2, P/A, A, A, A, A, A S]
    0.06: [P, P, P, P, P.1 P.2, A, A, A, A, A]
    0.07: [P, P, P, P.1 P.2, P.1 A, A, A, A, A, A]
    0.08: [P, P, P, P, P, P/A P/S, A, A, A, A]
    0.09: [P, P, P, P, P, P, P/A, A, A, A]
    0.1: [P, P, P, P, P, P, P/A, A, A, A]
  0.9:
    0.01: [null, null, null, null, null, A S, A S, A S, A S, S.1 S.2]
    0.02: [null, null, null, null, null, A S, A S, A S, A S, S.1 S.2]
    0.03: [null, null, null, null, null, A, A, A S, A S, A S]
    0.04: [null, null, null, null, null, A.1 A.2, A, A, A S, A S]
    0.05: [P.1 P.2, P, P, P, P/A.1 P/A.2 A, A, A, A, A, A]
    0.06: [P, P, P, P, P, A, A.1 A.2, A, A, A]
    0.07: [P, P, P, P, P, A, A.1 A.2, A, A, A]
    0.08: [P, P, P, P, P, P A, A, A.1 A.2, A, A]
    0.09: [P.1 P.2, P, P, P, P, P A, P/A, A.1 A.2, A, A]
    0.1: [P.1 P.2, P, P, P, P, P, P/A, A, A, A]
