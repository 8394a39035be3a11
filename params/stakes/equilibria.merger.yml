# cartels parameter file, version 1
# What would a merged firm and its rival gain from half stakes in each other? Firms 1 and 2 merge
# into AB, which competes with C. Then each prices as if it owned half of the other. Table A gives
# every price and profit, with those stakes and without.
owners: [AB, AB, C]
theta: 0.5
coalition: [AB, C]
