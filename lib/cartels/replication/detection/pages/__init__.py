"""Figures, tables and sentences that are shared, or too intricate for a cell."""
