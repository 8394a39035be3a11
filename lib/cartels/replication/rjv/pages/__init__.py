"""The figures, tables and sentences that are shared, or too intricate for a notebook's cell."""
