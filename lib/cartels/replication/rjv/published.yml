# Samano, Santugini & Zaccour (2016). The paper prints claims and figures, and almost no numbers.
claims:
  Full sharing maximises welfare:
    says: In the long run a research joint venture gives more welfare than any lesser degree of sharing.
    where: Abstract
  Allow a full-sharing cartel:
    says: If firms may collaborate, long-run welfare is highest when they both share all findings and choose investments jointly.
    where: Introduction; Claim 4.5
  Sharing raises welfare:
    says: There is evidence that letting firms collaborate and share their innovations has positive effects on welfare.
    where: Section 6
  Spillovers raise firms' value:
    says: The present value of profits rises with the spillover, the chance that an innovation is shared.
    where: Abstract; Claim 4.1(i)
  Gains depend on costs:
    says: Spillovers are worth more to a competing firm when the two firms' costs are further apart, and to a cartel when they are higher.
    where: Abstract; Claim 4.1(ii)
  Concentration raises innovation:
    says: More concentration brings more innovation, as Schumpeter held, if concentration means collaboration in research.
    where: Section 6

exhibits:
  Table 1: {section: values, about: Levels of coordination and of information sharing}
  Table 2: {section: values, about: Parameter values}
  Section 3.1: {section: values, about: "The price game, the two algorithms, complements or substitutes"}
  Proposition 3.1: {section: values, about: A firm's reaction function}
  Proposition 3.2: {section: values, about: The cartel's cubic and its roots}
  Figure 1: {section: values, about: Gains in discounted profits from spillovers}
  Claim 4.1: {section: values, about: Spillovers raise the present value of profits}
  Section 4.2: {section: transients, about: One recurrent class and a unique limit}
  Figure 2: {section: transients, about: The outside good's expected share}
  Claim 4.2: {section: transients, about: The outside share is lower under competition}
  Figure 3: {section: transients, about: Expected profits per period}
  Figure 5: {section: transients, about: Expected prices}
  Claim 4.4: {section: transients, about: Long-run prices by regime and spillover}
  Section 4.3: {section: transients, about: Markups}
  Figure 11: {section: transients, about: Transient distribution of the R&D cartel}
  Figure 12: {section: transients, about: Transient distribution of the RJV cartel}
  Figure 4: {section: welfare, about: Gains in consumer surplus}
  Claim 4.3: {section: welfare, about: Consumers gain more as the spillover rises}
  Figure 6: {section: welfare, about: Gains in welfare}
  Claim 4.5: {section: welfare, about: The cartel's welfare advantage is largest in a joint venture}
  Section 6: {section: welfare, about: "The conclusions, with those of the abstract"}
  Figure 7: {section: sensitivity, about: Gains in value at other α and δ}
  Figure 8: {section: sensitivity, about: The outside share at other α and δ}
  Figure 9: {section: sensitivity, about: Gains in consumer surplus at other α and δ}
  Figure 10: {section: sensitivity, about: Prices at other α and δ}
  Section 5: {section: sensitivity, about: "The role of γ, and welfare at other α and δ"}
  Section 3.2: {section: beyond, about: The cartel invests equally in both firms}

table_2:
  discount_factor: 0.925
  market_size: 5
  cost_shock_probability: 0.1
  investment_cost: 1
  max_cost: 18
  low_spillover: 0.3
  high_spillover: 0.7
  investment_efficacy: 2.5
  price_sensitivity: 0.5
  quality: 4

figure_3: {profit_ratio: 2}  # "almost" this, competition over cartel, at no and low spillover
figure_5: {periods_cheaper: 20}  # "or so": how long the RJV cartel undercuts RJV competition
