# cartels parameter file, version 1
# Firms 1 and 2 merge into AB. How much more would AB and its rival C gain from half stakes in each
# other? Compare the rows of Table A for Bertrand competition and for the matrix θ.
owners: [AB, AB, C]
theta: 0.5
coalition: [AB, C]
