"""The figures, tables and sentences that released notebooks on the railroad cartel call."""
