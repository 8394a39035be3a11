# cartels parameter file, version 1
# Does the cartel still break if cheating pays less?
# The paper's cheat can drive its rival's sales below zero. Here it can sell no more than a
# monopolist, and the firms race for dominance as before.
cheat_sales: capped
