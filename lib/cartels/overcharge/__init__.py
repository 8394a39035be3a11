"""What a cartel added to the price, from a price series and the cartel's dates."""

from cartels.overcharge.estimation import Overcharge, estimate
from cartels.overcharge.prices import Prices
from cartels.overcharge.reading import read_prices
from cartels.overcharge.screening import Markers, markers

__all__ = ["Markers", "Overcharge", "Prices", "estimate", "markers", "read_prices"]
