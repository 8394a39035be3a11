"""The names of the main claims in published.yml, and of the settings in which they are tried."""

SPAN = "Stakes span competition to collusion"
EFFICIENT = "Efficient cartels hold stakes"
ESTIMABLE = "Data reveal constant stakes"
WARS = "Stakes reveal price wars"

WRITTEN, MULTI_PRODUCT, LOGIT = "As written", "Multi-product firms", "Logit demand"
EXCLUDED, KNOWN = "Cost shifters out of demand", "Known slopes"
