"""The panels and sentences that are too intricate for a notebook's cell."""
