# cartels parameter file, version 1
# Can a large firm and a small rival enforce the most profitable prices? Firm 2 has less demand
# than firm 1, and twice its cost. Neither firm can pay the other to keep to an agreement.
intercepts: [12.0, 6.0]
costs: [1.0, 2.0]
shocked_intercepts: [12.0, 9.0]
