"""What a notebook shows and records: prose, exhibits, checks and their verdicts."""

from cartels.report.checks import Check, Diagnostic, Verdict, verdict_on
from cartels.report.claims import Claim, Claims, across
from cartels.report.page import Page
from cartels.report.text import listed, literal

__all__ = [
    "Check",
    "Claim",
    "Claims",
    "Diagnostic",
    "Page",
    "Verdict",
    "across",
    "listed",
    "literal",
    "verdict_on",
]
