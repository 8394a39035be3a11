# Harrington & Chen, CIRJE Discussion Paper F-359 (August 2005). For comparison only.
claims:
  Two phases:
    says: A new cartel's price first rises and responds relatively little to cost; later it responds to cost.
    where: Abstract; Result 1; Section 4
  Low price variance:
    says: A settled cartel's price varies much less from period to period than under competition or monopoly.
    where: Abstract; Result 3; Section 4
  Slow pass-through:
    says: Cost shocks reach a cartel's price over several periods, rather than at once.
    where: Abstract; Result 3; Section 4

exhibits:
  Figure 1: {section: price-paths, about: Price paths at the benchmark}
  Figure 2: {section: price-paths, about: Price paths when cost varies more}
  Figure 3: {section: price-paths, about: Price paths when buyers adapt quickly}
  Figure 4: {section: price-paths, about: Price paths of a patient cartel}
  Result 1: {section: price-paths, about: A transition phase and a stationary phase}
  Result 2: {section: price-paths, about: What shortens the transition}
  Section 2: {section: price-paths, about: Remarks on the model}
  Section 3.1: {section: price-paths, about: Values and claims in the text on price paths}
  Table 1: {section: variance, about: Price variance with and without collusion}
  Table 2: {section: variance, about: Price variance against cost variance}
  Table 3: {section: variance, about: Price changes regressed on cost changes}
  Result 3: {section: variance, about: Low variance and gradual pass-through}
  Section 3.1 (variance): {section: variance, about: Claims in the text on Tables 1 to 3}
  Figure 5: {section: deterministic-cost, about: The benchmark cartel when cost stays put}
  Figure 6: {section: deterministic-cost, about: Overshooting and the variance of cost}
  Figure 7: {section: deterministic-cost, about: Overshooting and buyers' memory}
  Figure 8: {section: deterministic-cost, about: Price competition and a patient cartel}
  Result 4: {section: deterministic-cost, about: What makes price overshoot}
  Section 3.2: {section: deterministic-cost, about: Values and claims in the text on overshooting}
  Appendix: {section: accuracy, about: Cases I to VIII and the robustness of the approximation}
  Footnote 13: {section: accuracy, about: The cause of the steady-state cycle}
  Converged solution: {section: accuracy, about: Whether the results hold on a fine grid}

tables:
  Table 1:  # least, greatest and average variance in ten runs: with collusion, then without
    "Benchmark": [0.0616, 0.0994, 0.078, 0.7945, 1.1958, 0.9667]
    "σ² = 1": [0.0225, 0.0374, 0.0289, 0.3338, 0.6685, 0.4854]
    "σ² = 3": [0.1265, 0.1668, 0.1441, 1.3022, 1.8679, 1.5755]
    "σ² = 4": [0.2199, 0.2828, 0.2546, 1.1591, 3.4468, 1.9802]
    "γ = 3": [0.0633, 0.0853, 0.0753, 0.7264, 1.3753, 1.0152]
    "γ = 2.25": [0.0597, 0.1035, 0.0774, 0.6175, 1.2552, 0.955]
    "ξ = λ = 0.25": [0.0517, 0.0898, 0.0633, 0.7073, 1.2636, 0.9404]
    "ξ = 0.75, λ = 0.9": [0.0246, 0.0366, 0.0314, 0.7473, 1.367, 1.053]
    "w₀ = 0, w₁ = 1": [0.1857, 0.2195, 0.2066, 1.4383, 2.2561, 1.818]
    "α₁ = 0.2": [0.0659, 0.1102, 0.0826, 0.7537, 1.2683, 1.0087]
    "α₂ = 3": [0.098, 0.1208, 0.1091, 0.6048, 1.1991, 0.9343]
    "β = 0.9": [0.0623, 0.1418, 0.0862, 0.8099, 1.3123, 1.0152]
    "δ = 0.9": [0.0591, 0.0794, 0.0702, 0.8814, 1.1546, 1.0007]
  Table 2:  # the collusive variance, and σ² divided by it
    "σ² = 1": [0.029, 34]
    "Benchmark": [0.078, 26]
    "σ² = 3": [0.144, 21]
    "σ² = 4": [0.255, 16]
  Table 3:  # estimate and t-statistic for lags 0 to 3, then adjusted R²
    "Benchmark": [0.14, 9.17, 0.09, 6.04, 0.03, 2.23, 0.05, 3.17, 0.5355]
    "σ² = 1": [0.07, 5.09, 0.07, 5.06, 0.07, 4.91, 0.05, 3.87, 0.5169]
    "σ² = 3": [0.12, 7.18, 0.08, 4.63, 0.04, 2.62, 0.07, 4.23, 0.5481]
    "σ² = 4": [0.17, 9.41, 0.11, 6.26, 0.02, 1.10, 0.05, 2.45, 0.5826]
    "γ = 3": [0.13, 8.53, 0.09, 5.81, 0.06, 4.06, 0.04, 2.44, 0.5243]
    "γ = 2.25": [0.12, 8.14, 0.05, 3.24, 0.06, 3.81, 0.02, 1.25, 0.4277]
    "ξ = λ = 0.25": [0.10, 6.42, 0.08, 5.41, 0.07, 4.22, 0.06, 3.88, 0.4935]
    "ξ = 0.75, λ = 0.9": [0.06, 4.86, 0.05, 4.10, 0.04, 2.96, 0.03, 2.75, 0.3699]
    "w₀ = 0, w₁ = 1": [0.19, 7.39, 0.05, 2.05, 0.04, 1.62, 0.06, 2.46, 0.4355]
    "α₁ = 0.2": [0.14, 10.79, 0.10, 7.70, 0.06, 4.21, 0.05, 3.48, 0.6585]
    "α₂ = 3": [0.18, 9.64, 0.06, 3.23, 0.05, 2.83, 0.01, 0.39, 0.5011]
    "β = 0.9": [0.09, 5.88, 0.08, 5.73, 0.07, 4.97, 0.06, 3.74, 0.5021]
    "δ = 0.9": [0.10, 6.31, 0.03, 1.53, 0.03, 1.70, 0.05, 3.03, 0.4101]

quoted:
  top in 1a: 20  # periods of collusion: the cartel forms in period 41, and these end in 60, 65 and 70
  transition in 1g: 25
  transition in 1a: 30
  overshooting runs: 5  # of the eight in Figure 1
  cournot intercept: 25
  cournot passthrough: 0.75
  least chance: 0.05
  greatest chance: 0.5
  competitive price at 20: 40
  monopoly price at 20: 60
  variance multiple: 0.5625
  monopoly: 65
  competing: 3680
  first value: 3950
  late value: 4370
  first chance: 0.13
  late chance: 0.05
  steady: 65  # this and the next three are for (w₀, w₁) = (0, 1)
  arrival: 20
  expectation on arrival: 1.25
  peak: 68

states: {I: 3750, II: 3500, III: 3500, IV: 3200, V: 2800, VI: 4375, VII: 4000, VIII: 4000}
