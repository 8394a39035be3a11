"""The figures, tables and sentences that released notebooks on joint ventures call."""
