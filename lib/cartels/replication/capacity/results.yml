# What each named result measures. A firm's gain from a cartel is what it adds to the firm's value.
explore:
  mean gain of the larger firm: The larger firm's gain from a cartel at middling demand, money per period, mean over settings
  industries where a slump raises the gain: Settings in which a sudden slump raises the larger firm's gain from a cartel
  industries with a race: Settings in which firms race for dominance
stage-game:
  competitive price: Price under competition, in money per unit, mean over all states
  cartel price: Price in the cartel, in money per unit, mean over all states
  states with negative sales: States in which a cheated firm would sell less than nothing
  competitive value: A competing firm's discounted profits net of investment, mean over all states
  mean Ω: What a cartel adds to a firm's value, in money, unweighted mean over all states
  share of states where a drop raises the gain: Share of states where a drop in demand raises what a cartel adds to one period's profit
equilibrium-types:
  iteration: Settings that the paper's iteration solves
  path-following: Settings that only path-following solves
  unsolved: Settings in which no equilibrium is found
  cells with type S: Settings with an equilibrium in which firms most often end up equal
  cells with type A: Settings with an equilibrium in which firms most often end up one plant apart
  cells with type P: Settings with an equilibrium in which firms race for dominance
  unstable cells: Settings whose cartel is unstable, given the commonest competitive equilibrium
  exact: Cells of the paper's tables in which we find exactly its types of equilibrium
  overlap: Cells of the paper's tables in which we find at least one of its types of equilibrium
asymmetric: &industry
  competitive equilibria: Distinct equilibria found under competition
  starts reaching the one shown: Random starts that reach the commonest competitive equilibrium
  collusive equilibria: Distinct equilibria found for the cartel
  "Competition: plants": A firm's long-run plants under competition, mean over demand states
  "Competition: Herfindahl index": Concentration of plants under competition (0.5 if equal), mean over demand states
  "Cartel: plants": A firm's long-run plants in the cartel, mean over demand states
  "Cartel: Herfindahl index": Concentration of plants in the cartel (0.5 if equal), mean over demand states
  "Cartel: mean Ω": A firm's gain from the cartel, in money, mean over competition's long run
  "Cartel: least Ω": A firm's lowest gain from the cartel in any state, in money
  "Cartel: price wars": States with a price war in the cartel
  "Cartel: per cent of drops that raise the smaller Ω": Drops in demand that raise the smaller of the two gains from the cartel, %
  "Cartel kA: plants": A firm's long-run plants in the cartel with more plants, mean over demand states
  "Cartel kA: Herfindahl index": Concentration of plants in the cartel with more plants (0.5 if equal), mean over demand states
  "Cartel kA: mean Ω": A firm's gain from the cartel with more plants, in money, mean over competition's long run
  "Cartel kA: least Ω": A firm's lowest gain from the cartel with more plants in any state, in money
  "Cartel kA: price wars": States with a price war in the cartel with more plants
  "Cartel kA: per cent of drops that raise the smaller Ω": Drops in demand that raise the smaller of the two gains from the cartel with more plants, %
  "Cartel kB: plants": A firm's long-run plants in the cartel with fewer plants, mean over demand states
  "Cartel kB: Herfindahl index": Concentration of plants in the cartel with fewer plants (0.5 if equal), mean over demand states
  "Cartel kB: mean Ω": A firm's gain from the cartel with fewer plants, in money, mean over competition's long run
  "Cartel kB: least Ω": A firm's lowest gain from the cartel with fewer plants in any state, in money
  "Cartel kB: price wars": States with a price war in the cartel with fewer plants
  "Cartel kB: per cent of drops that raise the smaller Ω": Drops in demand that raise the smaller of the two gains from the cartel with fewer plants, %
  states with negative sales: States in which a cheated firm would sell less than nothing
symmetric: *industry
preemption: *industry
robustness:
  per cent raised by a drop, η = 2.5: States where a drop in demand raises the gain from a cartel, %, at hardness 2.5
  per cent raised by a drop, η = 10: States where a drop in demand raises the gain from a cartel, %, at hardness 10
  per cent raised by a drop, η = 40: States where a drop in demand raises the gain from a cartel, %, at hardness 40
  per cent raised by a drop, ρ = 0.5: States where a drop raises the gain from a cartel, %, at persistence 0.5
  per cent raised by a drop, ρ = 0.5, first: States where a drop raises the gain from a cartel, %, at persistence 0.5, commonest equilibrium
  per cent raised by a drop, ρ = 0.5, second: States where a drop raises the gain from a cartel, %, at persistence 0.5, next equilibrium
  per cent raised by a drop, ρ = 0.7: States where a drop raises the gain from a cartel, %, at persistence 0.7
  per cent raised by a drop, ρ = 0.7, first: States where a drop raises the gain from a cartel, %, at persistence 0.7, commonest equilibrium
  per cent raised by a drop, ρ = 0.7, second: States where a drop raises the gain from a cartel, %, at persistence 0.7, next equilibrium
  per cent raised by a drop, ρ = 0.9: States where a drop raises the gain from a cartel, %, at persistence 0.9
  per cent raised by a drop, ρ = 0.9, first: States where a drop raises the gain from a cartel, %, at persistence 0.9, commonest equilibrium
  per cent raised by a drop, ρ = 0.9, second: States where a drop raises the gain from a cartel, %, at persistence 0.9, next equilibrium
beyond:
  equilibria: Distinct competitive equilibria found over the whole grid
  path-following: Settings that only path-following solves
  unsolved: Settings in which no equilibrium is found
  cells with type S: Settings with an equilibrium in which firms most often end up equal
  cells with type A: Settings with an equilibrium in which firms most often end up one plant apart
  cells with type P: Settings with an equilibrium in which firms race for dominance
  unstable cells: Settings whose cartel is unstable, given the commonest competitive equilibrium
  continued to a larger M: Industries with room for more plants that are solved from a smaller one
  unsolved at a larger M: Industries with room for more plants whose cartel is not solved
  "Short-lived plants: change on impact": First effect of a drop in demand on the gain from a cartel, in money (short-lived plants)
  "Short-lived plants: periods of a higher gain": Periods for which a drop in demand favours a cartel (short-lived plants)
  "Durable plants: change on impact": First effect of a drop in demand on the gain from a cartel, in money (durable plants)
  "Durable plants: periods of a higher gain": Periods for which a drop in demand favours a cartel (durable plants)
  "Durable plants, kA: change on impact": First effect of a drop in demand on the gain from a cartel, in money (durable plants, larger cartel)
  "Durable plants, kA: periods of a higher gain": Periods for which a drop in demand favours a cartel (durable plants, larger cartel)
  "Durable plants, kB: change on impact": First effect of a drop in demand on the gain from a cartel, in money (durable plants, smaller cartel)
  "Durable plants, kB: periods of a higher gain": Periods for which a drop in demand favours a cartel (durable plants, smaller cartel)
