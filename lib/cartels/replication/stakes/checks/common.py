"""The names of the main claims in published.yml, and of the settings in which they are tried."""

SPAN = "Stakes span all conduct"
CONJECTURES = "Conjectures are consistent"
EFFICIENT = "Efficient cartels hold stakes"
ESTIMABLE = "Data reveal constant stakes"
WARS = "Stakes reveal price wars"

WRITTEN, MULTI_PRODUCT, LOGIT = "As written", "Multi-product firms", "Logit demand"
EXCLUDED = "Cost shifters out of demand"
