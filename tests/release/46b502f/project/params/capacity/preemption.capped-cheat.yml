# cartels parameter file, version 1
# The paper's cheat can drive its rival's sales below zero. If it can sell no more than a
# monopolist, does the race for dominance still break the cartel?
cheat_sales: capped
