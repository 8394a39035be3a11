"""What to call the regimes, and how to date them. Only the railroad has price wars on record."""

from typing import NamedTuple

import pandas as pd

from cartels.inputs.timeline import spelt
from cartels.report import Page, listed
from cartels.report.markup import varying

LISTED = 8  # the most spells that a sentence names


class Words(NamedTuple):
    dear: str  # the regime with the higher price
    dear_spell: str
    cheap_spell: str
    event: int  # the regime that figures shade and sentences date: 1 for the dearer
    reported: str  # that regime, as reported


RAILROAD = Words("collusion", "spell of collusion", "price war", 0, "reported price wars")
OTHER = Words(
    "the dearer regime", "spell of high prices", "spell of low prices", 1, "reported collusion"
)


def words_for(page: Page) -> Words:
    return OTHER if page.settings.data_file else RAILROAD


def dates(probabilities: pd.Series, words: Words) -> str:
    """When the regime `words.event` is the likelier, given the dearer one's `probabilities`."""
    inside = (probabilities > 0.5) == words.event
    name = words.dear_spell if words.event else words.cheap_spell
    if not inside.any():
        return f"No period is likely to belong to a {name}."
    runs = inside[inside].groupby((~inside).cumsum())
    spells = [periods for _, periods in runs]
    which = "periods"
    if len(spells) > LISTED:
        which = f"{len(spells)} stretches, of which the longest covers periods"
        spells = [max(spells, key=len)]
    spans = (" to ".join(map(spelt, spell.index[[0, -1]].unique())) for spell in spells)
    return f"A {name} is more likely than not in {varying(f'{which} {listed(spans)}')}."
