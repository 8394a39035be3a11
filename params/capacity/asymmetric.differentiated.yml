# cartels parameter file, version 1
# What is a cartel worth when the goods are less alike?
# Poorer substitutes soften competition, so a cartel has less to add. We also ask whether a drop in
# demand still makes it more attractive.
substitutability: 0.7
