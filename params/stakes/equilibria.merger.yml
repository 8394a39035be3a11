# cartels parameter file, version 1
# Firms 1 and 2 merge into AB. How much more would AB and its rival C gain from half stakes in each
# other? Compare the Bertrand row of Table A with the coalition's row in the usual run.
owners: [AB, AB, C]
theta: 0.5
coalition: [AB, C]
