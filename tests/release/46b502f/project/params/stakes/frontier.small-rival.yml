# cartels parameter file, version 1
# Can a large firm and a small, costly rival enforce joint profit maximisation without side
# payments? See the critical discount factors under Figure 3.
intercepts: [12.0, 6.0]
costs: [1.0, 2.0]
shocked_intercepts: [12.0, 9.0]
