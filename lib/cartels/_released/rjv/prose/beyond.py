"""Sentences on the free cartel and on the map of the claims."""

from cartels.replication.rjv.pages.beyond import freedom_text as freedom
from cartels.replication.rjv.pages.beyond import policy_text as policy
from cartels.replication.rjv.pages.beyond import solvers_text as solvers

__all__ = ["freedom", "policy", "solvers"]
