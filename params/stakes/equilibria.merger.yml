# cartels parameter file, version 1
# How far do a merger and half stakes raise prices? Three firms sell one product each. The first two
# merge into AB, which competes with C. Then AB and C each price as if they owned half of the other.
# A stake of 0 is competition, and 1 is full collusion.
owners: [AB, AB, C]
theta: 0.5
coalition: [AB, C]
