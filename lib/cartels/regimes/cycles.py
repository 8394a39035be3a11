"""Cycles that the data's seasons leave out. A cycle has two humps, and would pass for regimes."""

import numpy as np
import pandas as pd
from scipy.linalg import orth
from scipy.special import fdtrc

CALENDAR = (4, 7, 12, 13, 52, 365.25 / 7)  # lengths at which a pattern of any shape is looked for
TURNS = 3  # the fewest of any other wave, since a slower one could be a cartel's spells
CHANCE, MOST, SPARE = 0.01, 6, 10  # of a false cycle; cycles to look for; prices to leave free


def clock(periods: pd.Index) -> np.ndarray:
    """The time of each period in usual steps, so that a gap does not shift a cycle's phase."""
    steps = np.diff(periods.astype("int64") if periods.dtype.kind in "iuM" else range(len(periods)))
    return np.append(0, np.rint(steps / np.median(steps)).clip(1, len(steps))).cumsum().astype(int)


def add_cycles(price: np.ndarray, basis: np.ndarray, time: np.ndarray) -> tuple[np.ndarray, float]:
    """The orthonormal `basis` with the price's cycles, and the length of the plainest, or 0.

    A cycle must predict the price better than recent prices do, which lasting regimes do not.
    """
    plainest, span = 0.0, time[-1] - time[0] + 1
    lengths = [length for length in CALENDAR if 1.5 * length <= span]
    for _ in range(MOST):
        residuals = price - basis @ price @ basis
        options = [(length, int(length // 2), len(CALENDAR)) for length in lengths]
        for series in (residuals, np.diff(residuals, prepend=residuals[0])):  # slow and fast waves
            power = np.abs(np.fft.rfft(np.bincount(time - time[0], series), 32 * span))
            options.append((32 * span / (32 * TURNS + power[32 * TURNS :].argmax()), 1, 2 * span))
        known = _known(residuals, basis)
        chance, length, harmonics = min(
            (tries * _chance(residuals, known, _waves(time / length, harmonics)), length, harmonics)
            for length, harmonics, tries in options
        )
        if chance > CHANCE:
            break
        basis = orth(np.vstack([basis, _waves(time / length, harmonics)]).T, rcond=1e-8).T
        plainest = plainest or float(length)
    return basis, plainest


def _waves(turns: np.ndarray, harmonics: int) -> np.ndarray:
    angles = 2 * np.pi * np.outer(np.arange(1, harmonics + 1), turns)
    return np.vstack([np.cos(angles), np.sin(angles)])


def _known(residuals: np.ndarray, basis: np.ndarray) -> np.ndarray:
    """Orthonormal columns for the controls and recent residuals, from the second period on."""
    past = residuals[:-1] / np.linalg.norm(residuals)
    recent = np.convolve(past, 0.7 ** np.arange(12))[: len(past)]
    return orth(np.vstack([basis[:, 1:], past, recent]).T, rcond=1e-8)


def _chance(residuals: np.ndarray, less: np.ndarray, waves: np.ndarray) -> float:
    """The p-value of an F test of the `waves`, given the columns `less`."""
    more = orth(np.column_stack([less, waves.T[1:]]), rcond=1e-8)
    before, after = (np.sum((residuals[1:] - x @ (residuals[1:] @ x)) ** 2) for x in (less, more))
    added, spare = more.shape[1] - less.shape[1], len(more) - more.shape[1]
    if not added or spare < SPARE:
        return 1.0
    return float(fdtrc(added, spare, max(before / after - 1, 0) * spare / added))
