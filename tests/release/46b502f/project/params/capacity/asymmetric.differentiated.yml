# cartels parameter file, version 1
# If the two goods are poorer substitutes, competition is softer. How much less is a cartel worth,
# and does a drop in demand still make it more attractive?
substitutability: 0.7
